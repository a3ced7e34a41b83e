// One symmetric V-cycle for a positive form on a Lagrange space: Gauss-Seidel on all of its nodes, around
// local multigrid on the P1 functions.
#pragma once

#include "fast/fem/space.hpp"
#include "fast/solver/multigrid.hpp"
#include "fast/solver/sparse.hpp"

namespace infsup::fast::detail {

template <int D, int P>
class Preconditioner {
 public:
  // Call this for the initial mesh and for each refinement of it. `fixed` is per node.
  void add_level(const Mesh<D>& mesh, const Space<D, P>& space, std::span<const CellWeights<D>> weights,
                 std::span<const char> fixed);

  // z = B r, where A is the form's matrix on the last level's space. z vanishes at the fixed nodes.
  template <int W>
  void apply(const Space<D, P>& space, const SparseMatrix& A, const double* r, double* z);

 private:
  Multigrid multigrid_;
  Buffer<double> work_;
  Buffer<double> vertex_residual_;
  Buffer<double> vertex_correction_;
};

}  // namespace infsup::fast::detail
