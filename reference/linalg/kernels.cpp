// What reference/dense.hpp leaves to be compiled once.
#include "reference/dense.hpp"

namespace infsup::reference::detail {
namespace {

// sum += a b, without the allocation of a temporary.
void add_product(Real& sum, const Real& a, const Real& b) {
  mpfr_fma(sum.backend().data(), a.backend().data(), b.backend().data(), sum.backend().data(), MPFR_RNDN);
}

void add_product(Rational& sum, const Rational& a, const Rational& b) {
  if (a.is_zero()) return;
  thread_local Rational term;
  mpq_mul(term.backend().data(), a.backend().data(), b.backend().data());
  sum += term;
}

}  // namespace

template <class Dense>
Dense product_kernel(const Dense& A, const Dense& B) {
  if (A.cols() != B.rows()) throw std::invalid_argument("product of matrices whose sizes do not fit");
  Dense C(A.rows(), B.cols());  // numbers start as zero
  for (Index j = 0; j < B.cols(); ++j) {
    for (Index k = 0; k < A.cols(); ++k) {
      if (B(k, j).is_zero()) continue;
      for (Index i = 0; i < A.rows(); ++i) add_product(C(i, j), A(i, k), B(k, j));
    }
  }
  return C;
}

template <class Dense>
Dense triangular_kernel(const Dense& T, int mode, Dense B) {
  const Index n = T.rows(), step = (mode & Eigen::Lower) != 0 ? 1 : -1;
  if (T.cols() != n || B.rows() != n) throw std::invalid_argument("linear system whose sizes do not fit");
  const bool divides = (mode & Eigen::UnitDiag) == 0;
  for (Index k = step > 0 ? 0 : n - 1; 0 <= k && k < n; k += step) {
    if (divides && T(k, k).is_zero()) throw model::NumericalError("a linear system is singular");
    for (Index j = 0; j < B.cols(); ++j) {
      if (B(k, j).is_zero()) continue;
      if (divides) B(k, j) /= T(k, k);
      const typename Dense::Scalar factor = -B(k, j);
      for (Index i = k + step; 0 <= i && i < n; i += step) add_product(B(i, j), T(i, k), factor);
    }
  }
  return B;
}

template Matrix product_kernel(const Matrix&, const Matrix&);
template RationalMatrix product_kernel(const RationalMatrix&, const RationalMatrix&);
template Matrix triangular_kernel(const Matrix&, int, Matrix);
template RationalMatrix triangular_kernel(const RationalMatrix&, int, RationalMatrix);

}  // namespace infsup::reference::detail

template void Eigen::PartialPivLU<infsup::reference::Matrix>::compute();
template void Eigen::PartialPivLU<infsup::reference::RationalMatrix>::compute();
