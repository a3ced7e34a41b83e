// The middle of a V-cycle on a Lagrange space: local multigrid on its P1 functions.
#pragma once

#include "fast/fem/multigrid.hpp"
#include "fast/fem/space.hpp"

namespace infsup::fast::detail {

template <int D, int P>
class CoarseCorrection {
 public:
  // Call this for the initial mesh and for each refinement of it. `fixed` is per node; for `diffusions`, see
  // Multigrid.
  void add_level(const Mesh<D>& mesh, const Space<D, P>& space, std::span<const CellWeights<D>> weights,
                 std::span<const char> fixed, std::span<const double> diffusions = {});

  // Adds to z the correction for the residual r. Both have W entries per node of the last level's space. The
  // fixed nodes of r do not count, and those of z do not change.
  template <int W, class Number>
  void add(const Space<D, P>& space, const Number* r, Number* z);

 private:
  Multigrid multigrid_;
  Buffer<double> residual_;  // by vertex
  Buffer<double> correction_;
};

}  // namespace infsup::fast::detail
