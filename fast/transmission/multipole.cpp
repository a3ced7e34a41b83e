#include "fast/transmission/multipole.hpp"

#include <algorithm>

#include "fast/linalg/threads.hpp"
#include "fast/transmission/panel_rules.hpp"

namespace infsup::fast::detail {

double Multipole::max_ratio(int dimension, double accuracy) {
  return dimension == 2 || accuracy < 1e-8 ? 0.35 : 0.5;
}

// ratio^(p + 1) bounds the error for charges on the rim of the balls. Panels spread them, which in 3D gains
// the measured factors below.
int Multipole::order_for(double ratio) const {
  const double gain = dimension_ == 2 ? 1 : 0.7;
  const double order =
      std::ceil(std::log((dimension_ == 2 ? 1 : 30) * accuracy_) / std::log(gain * ratio)) - 1;
  return static_cast<int>(std::clamp<double>(order, 3, max_expansion_order));
}

Multipole::Multipole(int dimension, const ClusterTree& tree, std::vector<std::vector<Index>> far,
                     double accuracy)
    : dimension_(dimension), accuracy_(accuracy), tree_(tree), far_(std::move(far)), orders_(far_.size()) {
  harmonics_ =
      (dimension == 2 ? circular_harmonics : solid_harmonics)(order_for(max_ratio(dimension, accuracy)));
  run_tasks(static_cast<Index>(far_.size()), [&](Index a) {
    std::vector<std::pair<int, Index>> sorted;
    for (const Index b : far_[a]) {
      sorted.emplace_back(-order_for(convergence_ratio(tree.clusters[a], tree.clusters[b])), b);
    }
    std::ranges::sort(sorted);
    for (std::size_t k = 0; k < sorted.size(); ++k) {
      far_[a][k] = sorted[k].second;
      orders_[a].push_back(static_cast<std::uint8_t>(-sorted[k].first));
    }
  });
}

std::size_t Multipole::translation_count() const {
  std::size_t count = 0;
  for (const auto& sources : far_) count += sources.size();
  return count;
}

void Multipole::panel_moments(const Panel& T, const Cluster& cluster, double* rows) const {
  const int size = harmonics_->size;
  // The sources of a local expansion lie at least radius / max_ratio from the centre.
  const double rho = 2 * cluster.radius / T.radius * (1 / max_ratio(dimension_, accuracy_) - 1);
  const int order =
      std::min(harmonics_->order / 2, static_cast<int>(-std::log(accuracy_) / (2 * std::log(rho)))) + 1;

  thread_local std::vector<lanes::Stored> scratch;
  scratch.assign(4 * size, lanes::Stored());
  lanes::Stored* Y = scratch.data() + 3 * size;
  lanes::Stored* sums = scratch.data();  // of lambda_j Y_i
  for (const PanelRule::Pack& pack : panel_rule(dimension_, order).packs) {
    const Vec3x4 x = (T.corners[0] - cluster.centre) + T.offset(pack.lambda_1, pack.lambda_2);
    harmonics_->evaluate((1 / cluster.radius) * x, Y);
    vectorized([&] {
      const Double4 w = T.measure * pack.weight;
      const Double4 weights[3] = {w * (1 - pack.lambda_1 - pack.lambda_2), w * pack.lambda_1,
                                  w * pack.lambda_2};
      for (int j = 0; j < dimension_; ++j) {
        for (int i = 0; i < size; ++i) sums[j * size + i].value += weights[j] * Y[i].value;
      }
    });
  }
  std::fill_n(rows, (dimension_ + 1) * size, 0.0);
  const Vec3 n = (1 / cluster.radius) * T.normal;
  const double normal[3] = {n.x, n.y, n.z};
  for (int j = 0; j < dimension_; ++j) {
    lanes::Stored* of_hat = sums + j * size;
    for (int i = 0; i < size; ++i) rows[i] += of_hat[i].value[0] = lanes::sum(of_hat[i].value);
    double* dipole = rows + (j + 1) * size;
    for (const auto [from, to, axis, factor] : harmonics_->derivative) {
      dipole[from] += normal[axis] * factor * of_hat[to].value[0];
    }
  }
}

void Multipole::gather(std::vector<double>& moments) const {
  const std::size_t size = harmonics_->size;
  for (auto depth = std::ssize(tree_.depths) - 2; depth >= 0; --depth) {
    run_tasks(tree_.depths[depth + 1] - tree_.depths[depth], [&](Index k) {
      const Index c = tree_.depths[depth] + k;
      const Index child = tree_.clusters[c].child;
      if (child < 0) return;
      const Harmonics::Source children[2] = {
          {&tree_.clusters[child], &moments[child * size], harmonics_->order},
          {&tree_.clusters[child + 1], &moments[(child + 1) * size], harmonics_->order}};
      harmonics_->translate(Shift::moments_to_parent, children, tree_.clusters[c], &moments[c * size]);
    });
  }
}

std::vector<double> Multipole::spread(const std::vector<double>& moments) const {
  const std::size_t size = harmonics_->size;
  std::vector<double> locals(coefficient_count());
  for (std::size_t depth = 1; depth + 1 < tree_.depths.size(); ++depth) {
    for_pieces(tree_.depths[depth + 1] - tree_.depths[depth], 4, [&](Index begin, Index end) {
      std::vector<Harmonics::Source> sources;
      for (Index c = tree_.depths[depth] + begin; c < tree_.depths[depth] + end; ++c) {
        const Cluster& target = tree_.clusters[c];
        const Harmonics::Source parent{&tree_.clusters[target.parent], &locals[target.parent * size],
                                       harmonics_->order};
        harmonics_->translate(Shift::local_to_child, {&parent, 1}, target, &locals[c * size]);
        sources.clear();
        for (std::size_t k = 0; k < far_[c].size(); ++k) {
          sources.push_back({&tree_.clusters[far_[c][k]], &moments[far_[c][k] * size], orders_[c][k]});
        }
        harmonics_->translate(Shift::moments_to_local, sources, target, &locals[c * size]);
      }
    });
  }
  return locals;
}

}  // namespace infsup::fast::detail
