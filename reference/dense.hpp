// Eigen's dense matrices over the reference's scalars, so that a formula reads D - C * A.lu().solve(B).
// Over Rational that is exact. Solving with a singular matrix, or inverting one, throws NumericalError.
#pragma once

#include <Eigen/LU>

#include "reference/numbers.hpp"

namespace infsup::reference {

using Matrix = Eigen::Matrix<Real, Eigen::Dynamic, Eigen::Dynamic>;
using Vector = Eigen::Matrix<Real, Eigen::Dynamic, 1>;
using RationalMatrix = Eigen::Matrix<Rational, Eigen::Dynamic, Eigen::Dynamic>;
using RationalVector = Eigen::Matrix<Rational, Eigen::Dynamic, 1>;

namespace detail {

template <class Expression>
concept OverOurScalars =
    std::is_same_v<typename Expression::Scalar, Real> ||
    std::is_same_v<typename Expression::Scalar, Rational>;
template <class Expression>
using DenseOf = Eigen::Matrix<typename Expression::Scalar, Eigen::Dynamic, Eigen::Dynamic>;

// A B, and T^-1 B for the triangle of T that Eigen's `mode` names.
template <class Dense>
Dense product_kernel(const Dense& A, const Dense& B);
template <class Dense>
Dense triangular_kernel(const Dense& T, int mode, Dense B);

// Entry by entry: Eigen keeps pointers into the target, which an assignment of the whole would free.
void overwrite(auto& target, auto source) {
  for (Index k = 0; k < source.size(); ++k)
    target.coeffRef(k % source.rows(), k / source.rows()).swap(source(k));
}

template <class Scalar>
struct Traits : Eigen::GenericNumTraits<Scalar> {
  enum { IsInteger = 0,
         IsSigned = 1,
         RequireInitialization = 1,
         ReadCost = 10,
         AddCost = 100,
         MulCost = 100 };
};

}  // namespace detail
}  // namespace infsup::reference

// Boost 1.74's own traits lack several members, and freeze the precision at its first value.
template <>
struct Eigen::NumTraits<infsup::reference::Real> : infsup::reference::detail::Traits<infsup::reference::Real> {
  static Real epsilon() { return infsup::reference::epsilon(); }
  static Real dummy_precision() { return 1000 * epsilon(); }
  static int digits10() { return infsup::reference::digits(); }
  static int digits() { return static_cast<int>(mpfr_get_prec(Real(1).backend().data())); }
  static int min_exponent() { return static_cast<int>(mpfr_get_emin()); }
  static int max_exponent() { return static_cast<int>(mpfr_get_emax()); }
};

template <>
struct Eigen::NumTraits<infsup::reference::Rational>
    : infsup::reference::detail::Traits<infsup::reference::Rational> {
  static Real epsilon() { return 0; }
  static Real dummy_precision() { return 0; }
  static int digits10() { return 0; }
};

// Eigen's two inner kernels are tuned for hardware numbers. For ours they are slow to compile, allocate for
// every term, and divide by a zero pivot in silence. So its products and decompositions get plain loops.
namespace Eigen::internal {

template <infsup::reference::detail::OverOurScalars A, class B>
struct generic_product_impl<A, B, DenseShape, DenseShape, GemmProduct> {
  using Dense = infsup::reference::detail::DenseOf<A>;
  static Dense of(const A& a, const B& b) { return infsup::reference::detail::product_kernel<Dense>(a, b); }
  static void evalTo(auto& c, const A& a, const B& b) { infsup::reference::detail::overwrite(c, of(a, b)); }
  static void addTo(auto& c, const A& a, const B& b) { c += of(a, b); }
  static void subTo(auto& c, const A& a, const B& b) { c -= of(a, b); }
};

template <infsup::reference::detail::OverOurScalars T, class B, int Side, int Mode>
struct triangular_solver_selector<T, B, Side, Mode, NoUnrolling, Dynamic> {
  static void run(const T& t, B& b) {
    using namespace infsup::reference::detail;
    if constexpr (Side == OnTheLeft) {
      overwrite(b, triangular_kernel<DenseOf<T>>(t, Mode, b));
    } else {
      auto row = b.transpose();
      overwrite(row, triangular_kernel<DenseOf<T>>(t.transpose(), Mode ^ (Lower | Upper), row));
    }
  }
};

// A vector takes the same ways.
template <infsup::reference::detail::OverOurScalars A, class B>
struct generic_product_impl<A, B, DenseShape, DenseShape, GemvProduct>
    : generic_product_impl<A, B, DenseShape, DenseShape, GemmProduct> {};
template <infsup::reference::detail::OverOurScalars T, class B, int Side, int Mode>
struct triangular_solver_selector<T, B, Side, Mode, NoUnrolling, 1>
    : triangular_solver_selector<T, B, Side, Mode, NoUnrolling, Dynamic> {};

}  // namespace Eigen::internal

extern template void Eigen::PartialPivLU<infsup::reference::Matrix>::compute();
extern template void Eigen::PartialPivLU<infsup::reference::RationalMatrix>::compute();
