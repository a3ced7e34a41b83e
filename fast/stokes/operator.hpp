// The blocks of [K B^T; B 0] and the pressure's mass matrix M, applied cell by cell in precision T. They know
// no boundary conditions.
#pragma once

#include "fast/stokes/kernel.hpp"
#include "fast/stokes/spaces.hpp"

namespace infsup::fast::detail {

template <int D, class T>
class StokesOperator {
 public:
  // Keeps the cells' geometry. `spaces` must outlive it.
  explicit StokesOperator(const TaylorHood<D>& spaces);

  // y = [K B^T; B 0] x
  void apply(const T* x, T* y);
  // The same for a single use, which needs no memory for the geometry.
  static void apply_once(const TaylorHood<D>& spaces, const T* x, T* y);

  void subtract_laplacian(const T* u, T* y) const;  // y -= K u
  void add_divergence(const T* u, T* q);            // q += B u
  void subtract_mass(const T* p, T* q) const;       // q -= M p

  // What one pass reads besides its vectors.
  std::size_t laplace_bytes() const { return laplace_.size() * sizeof(laplace_[0]); }
  std::size_t divergence_bytes() const { return divergence_.size() * sizeof(divergence_[0]); }

 private:
  const TaylorHood<D>& spaces_;
  Dissection segments_;  // of the batches, as Ordering::cell_segments is of the cells
  Buffer<LaplaceBatch<D, T>> laplace_;
  Buffer<DivergenceBatch<D, T>> divergence_;
  Buffer<T> wide_pressure_;  // with the lanes of a velocity
  Buffer<T> wide_divergence_;
};

}  // namespace infsup::fast::detail
