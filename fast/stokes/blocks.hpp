// The approximate inverses of the Laplacian K and of the Schur complement, in precision T. Each is symmetric
// and positive definite.
#pragma once

#include "fast/fem/coarse_correction.hpp"
#include "fast/stokes/operator.hpp"

namespace infsup::fast::detail {

// A bound for K over its diagonal. It holds for each cell, and so for the mesh; flat cells come closest. This
// is tested on samples, not proved.
template <int D>
inline constexpr double largest_jacobi_eigenvalue = 1.5 * D;

template <int D, class T>
class StokesBlocks {
 public:
  // The diagonals are those of K, with zero at the fixed nodes, and of the mass matrix. `spaces` and `coarse`
  // must outlive it.
  StokesBlocks(const TaylorHood<D>& spaces, const Buffer<double>& stiffness_diagonal,
               const Buffer<double>& mass_diagonal, CoarseCorrection<D, 2>& coarse);

  StokesOperator<D, T>& matrix() { return matrix_; }

  // One V-cycle for K z = r. z vanishes at the fixed nodes.
  void solve_velocity(const T* r, T* z);
  void solve_pressure(const T* r, T* z);

  // Jacobi's method for K z = r, with the step lengths that make its error Chebyshev's polynomial.
  void smooth(const T* r, T* z, bool from_zero);

 private:
  static constexpr int W = velocity_lanes<D>;

  const TaylorHood<D>& spaces_;
  CoarseCorrection<D, 2>& coarse_;
  StokesOperator<D, T> matrix_;
  Buffer<T> inverse_stiffness_;  // of the diagonal, per node
  Buffer<T> inverse_mass_;
  Buffer<T> residual_;
};

}  // namespace infsup::fast::detail
