// A scalar system with a high contrast, written for differences:
//   (A u)_i = s_i u_i + sum_j a_ij (u_j - u_i),   with s_i the integral of c phi_i.
// A rounded diagonal would act on a conductor like a reaction of 1e-16 times its diffusion; here a constant
// meets the true reaction alone. Within a conductor the differences themselves lie below the rounding of u,
// so the solution is a sum x + low of two doubles.
#pragma once

#include "fast/fem/bodies.hpp"
#include "fast/linalg/krylov.hpp"
#include "fast/linalg/split_matrix.hpp"

namespace infsup::fast::detail {

// Up to this contrast the plain matrix serves.
inline constexpr double plain_contrast = 1e4;

class Differences {
 public:
  // The matrix keeps the entries of the fixed nodes, but for their diagonal. It must outlive this object.
  struct Form {
    const SplitMatrix& matrix;
    Buffer<double> row_sums;
  };

  // `positive` is the preconditioner's form. `load` has no part from the fixed values, and must outlive this.
  Differences(Form form, const Form& positive, const Buffer<double>& load, Bodies bodies);

  void apply(const double* x, double* y) const;
  // Of x + low.
  Buffer<double> residual(const Buffer<double>& x) const;
  std::span<const double> low() const { return low_; }
  // x + low grows by the correction.
  void add(const Buffer<double>& correction, Buffer<double>& x);

  // Adds to z Jacobi's step for the bodies' indicators, which a coarse mesh that cuts the bodies would miss.
  void correct_bodies(const double* r, double* z) const;
  // A^-1, by UMFPACK in the basis of the bodies.
  LinearMap factorize() const;

  // The norm of the residual that rounding may leave.
  double rounding_floor(const Buffer<double>& x) const;
  // That norm hardly sees an insulator, or the flux in a conductor. So this asks that the residual r be small
  // beside the fluxes, and the error z = B r beside the values.
  bool is_resolved(const Buffer<double>& x, const Buffer<double>& r, const Buffer<double>& z) const;
  // How far the load would move a body, if none of its parts cancelled.
  double uncancelled_shift() const { return uncancelled_shift_; }

 private:
  template <class Difference>
  void apply_to(const double* x, const Difference& difference, double* y) const;
  void visit_entries(const Form& form, const Bodies::Entry& entry) const;
  double step(const Buffer<double>& x, Index i, Index j) const { return (x[j] - x[i]) + (low_[j] - low_[i]); }

  Form form_;
  const SplitMatrix& positive_;
  const Buffer<double>& load_;
  Bodies bodies_;
  Buffer<double> energies_;  // of the bodies' basis; zero at the fixed nodes
  Buffer<double> low_;
  double uncancelled_shift_ = 0;
};

}  // namespace infsup::fast::detail
