// Where the diffusion jumps inside a cell, samples of a grad u would give a few cells huge and erratic
// indicators, and a sliver of a good conductor would lock the polynomials of higher degree. So the form and
// the estimator both take the mean A of the diffusion in such a cell, and the estimator adds what that leaves
// out:
//   |A grad u|^2 (1 - harmonic mean of a / A)   on T.
// For layers across the flux, the last factor is the part of the resistance that the mean misses.
#pragma once

#include "fast/elliptic/local_forms.hpp"

namespace infsup::fast::detail {

template <int D>
struct MeanDiffusion {
  Tensor<D> mean{};
  double missed = 0;  // that factor; of a matrix, the largest along the diagonal
};

// Of all such cells of a mesh.
template <int D>
class MeanDiffusions {
 public:
  template <int P>
  MeanDiffusions(const Mesh<D>& mesh, const EllipticSetting<D, P>& setting)
      : adapted_(setting.adapted), cells_(adapted_.rough_cells()), means_(cells_.size()) {
    for_pieces(static_cast<Index>(cells_.size()), 256, [&](Index begin, Index end) {
      Sampler<D> sampler = setting.diffusion;
      for (Index k = begin; k < end; ++k) {
        const Rule<D>& rule = *adapted_.find(cells_[k]);
        const Samples a = sampler.at(mesh.corners(cells_[k]), rule.points);
        auto& [mean, missed] = means_[k];
        for (int i = 0; i < D; ++i) {
          double inverse = 0;
          for (int q = 0; q < rule.size(); ++q) {
            for (int j = 0; j < D; ++j) mean[i][j] += rule.weights[q] * setting.a.entry(a, q, i, j);
            inverse += rule.weights[q] / setting.a.entry(a, q, i, i);
          }
          missed = std::max(missed, 1 - 1 / (mean[i][i] * inverse));
        }
      }
    });
  }

  // Null for any other cell.
  const MeanDiffusion<D>* find(Index cell) const {
    return adapted_.is_rough(cell) ? &means_[std::ranges::lower_bound(cells_, cell) - cells_.begin()]
                                   : nullptr;
  }

 private:
  const CellRules<D>& adapted_;
  std::vector<Index> cells_;
  std::vector<MeanDiffusion<D>> means_;
};

}  // namespace infsup::fast::detail
