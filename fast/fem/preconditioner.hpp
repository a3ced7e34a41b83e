// One symmetric V-cycle for a positive form on a Lagrange space: Gauss-Seidel on all of its nodes, around
// local multigrid on the P1 functions.
#pragma once

#include "fast/fem/coarse_correction.hpp"
#include "fast/linalg/split_matrix.hpp"
#include "fast/linalg/vectors.hpp"

namespace infsup::fast::detail {

template <int D, int P>
class Preconditioner {
 public:
  // Call this for the initial mesh and for each refinement of it. `fixed` is per node; for `diffusions`, see
  // Multigrid.
  void add_level(const Mesh<D>& mesh, const Space<D, P>& space, std::span<const CellWeights<D>> weights,
                 std::span<const char> fixed, std::span<const double> diffusions = {}) {
    coarse_.add_level(mesh, space, weights, fixed, diffusions);
    work_ = Buffer<double>();
  }

  // z = B r, where A is the form's matrix on the last level's space. z vanishes at the fixed nodes.
  void apply(const Space<D, P>& space, const SplitMatrix& A, const double* r, double* z) {
    work_.resize(space.size());
    sweep_forward(A, r, z, work_.data());
    coarse_.template add<1>(space, work_.data(), z);
    for_entries(work_.size(), [w = work_.data()](Index i) { w[i] = 0; });
    sweep_backward(A, r, z, work_.data());
  }

 private:
  CoarseCorrection<D, P> coarse_;
  Buffer<double> work_;
};

}  // namespace infsup::fast::detail
