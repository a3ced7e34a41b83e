// In a long channel a pressure that varies along it hardly moves the fluid: the inf-sup constant is about
// width over length. Such a mode hides in the residual and slows the iteration. It is smooth, so the initial
// mesh finds it, and can solve for it.
#pragma once

#include <memory>
#include <vector>

#include "fast/linalg/direct.hpp"
#include "fast/stokes/stokes.hpp"

namespace infsup::fast::detail {

template <int D>
class SlowModes {
 public:
  // From the initial mesh and its system.
  SlowModes(const TaylorHood<D>& spaces, StokesSystem<D>& system);

  // False on a compact domain.
  bool matter() const { return matter_; }
  // How much further the residual must fall than on a compact domain; at least 1.
  double amplification() const { return amplification_; }

  // Adds to z the initial mesh's inverse Schur complement of r, if there are slow modes and that mesh is
  // small enough to factor. Both are pressures on `spaces`.
  void correct(const TaylorHood<D>& spaces, const double* r, double* z) const;

 private:
  bool matter_ = false;
  double amplification_ = 1;
  std::unique_ptr<SparseLu> lu_;
  std::vector<Index> unknowns_;  // of each initial vertex's pressure
  std::size_t unknown_count_ = 0;
};

}  // namespace infsup::fast::detail
