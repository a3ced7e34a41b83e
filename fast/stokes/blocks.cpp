#include "fast/stokes/blocks.hpp"

#include <numbers>

#include "fast/linalg/vectors.hpp"

namespace infsup::fast::detail {
namespace {

// Two steps are the quickest in 2D and 3D, for the smoother as for the mass matrix.
constexpr int jacobi_steps = 2;

// The step lengths: the inverses of the roots of Chebyshev's polynomial on [low, high].
double chebyshev_step(int k, double low, double high) {
  return 2 / (high + low + (high - low) * std::cos(std::numbers::pi * (k + 0.5) / jacobi_steps));
}

template <class T>
Buffer<T> inverses(const Buffer<double>& diagonal) {
  Buffer<T> result(diagonal.size());
  for_entries(diagonal.size(), [to = result.data(), from = diagonal.data()](Index i) {
    to[i] = from[i] > 0 ? 1 / from[i] : 0;
  });
  return result;
}

// z += length D^-1 residual, or z = length D^-1 r. Then the residual is r again, ready to lose the next
// product.
template <int W, class T>
void jacobi_step(T length, const Buffer<T>& inverse_diagonal, const T* r, T* residual, T* z, bool from_zero) {
  for_pieces(static_cast<Index>(inverse_diagonal.size()), vector_grain / W, [&](Index begin, Index end) {
    vectorized([=, d = inverse_diagonal.data(), load = as_lanes<W>(r), rest = as_lanes<W>(residual),
                x = as_lanes<W>(z)] {
      if (from_zero) {
        for (Index i = begin; i < end; ++i) x[i] = length * d[i] * (rest[i] = load[i]);
      } else {
        for (Index i = begin; i < end; ++i) {
          x[i] += length * d[i] * rest[i];
          rest[i] = load[i];
        }
      }
    });
  });
}

}  // namespace

template <int D, class T>
StokesBlocks<D, T>::StokesBlocks(const TaylorHood<D>& spaces, const Buffer<double>& stiffness_diagonal,
                                 const Buffer<double>& mass_diagonal, CoarseCorrection<D, 2>& coarse)
    : spaces_(spaces),
      coarse_(coarse),
      matrix_(spaces),
      inverse_stiffness_(inverses<T>(stiffness_diagonal)),
      inverse_mass_(inverses<T>(mass_diagonal)),
      residual_(spaces.pressure_offset()) {}

template <int D, class T>
void StokesBlocks<D, T>::smooth(const T* r, T* z, bool from_zero) {
  constexpr double high = largest_jacobi_eigenvalue<D>;
  if (!from_zero) for_entries(residual_.size(), [r, rest = residual_.data()](Index i) { rest[i] = r[i]; });
  for (int k = 0; k < jacobi_steps; ++k) {
    const bool first = from_zero && k == 0;
    if (!first) matrix_.subtract_laplacian(z, residual_.data());
    jacobi_step<W, T>(chebyshev_step(k, high / 12, high), inverse_stiffness_, r, residual_.data(), z, first);
  }
}

template <int D, class T>
void StokesBlocks<D, T>::solve_velocity(const T* r, T* z) {
  smooth(r, z, true);
  matrix_.subtract_laplacian(z, residual_.data());
  coarse_.template add<W>(spaces_.velocity, residual_.data(), z);
  smooth(r, z, false);
}

// The Schur complement's spectrum lies between the squared inf-sup constant and 1 times the mass matrix's.
// Half the mass matrix sits within it, and weighs the slow pressure modes more in the residual. On every
// simplex the mass matrix over its diagonal has the eigenvalues 1/2 and 1 + D/2.
template <int D, class T>
void StokesBlocks<D, T>::solve_pressure(const T* r, T* z) {
  for (int k = 0; k < jacobi_steps; ++k) {
    if (k > 0) matrix_.subtract_mass(z, residual_.data());
    jacobi_step<1, T>(chebyshev_step(k, 0.5, 1 + D / 2.0), inverse_mass_, r, residual_.data(), z, k == 0);
  }
  for_entries(inverse_mass_.size(), [z](Index i) { z[i] *= 2; });
}

template class StokesBlocks<2, float>;
template class StokesBlocks<3, float>;
template class StokesBlocks<2, double>;
template class StokesBlocks<3, double>;

}  // namespace infsup::fast::detail
