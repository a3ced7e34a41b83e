// Eigen's dense matrices over the reference's scalars.
#pragma once

#include <Eigen/Core>

#include "reference/numbers.hpp"

// Boost 1.74's own traits lack several members, and freeze the precision at its first value.
template <>
struct Eigen::NumTraits<infsup::reference::Real> : Eigen::GenericNumTraits<infsup::reference::Real> {
  using Real = infsup::reference::Real;
  using NonInteger = Real;
  enum {
    IsInteger = 0,
    IsSigned = 1,
    RequireInitialization = 1,
    ReadCost = 10,
    AddCost = 100,
    MulCost = 100
  };
  static Real epsilon() { return infsup::reference::epsilon(); }
  static Real dummy_precision() { return 1000 * epsilon(); }
  static int digits10() { return infsup::reference::digits(); }
  static int digits() { return static_cast<int>(mpfr_get_prec(Real(1).backend().data())); }
  static int min_exponent() { return static_cast<int>(mpfr_get_emin()); }
  static int max_exponent() { return static_cast<int>(mpfr_get_emax()); }
};

template <>
struct Eigen::NumTraits<infsup::reference::Rational> : Eigen::GenericNumTraits<infsup::reference::Rational> {
  using Real = infsup::reference::Rational;
  using NonInteger = Real;
  enum {
    IsInteger = 0,
    IsSigned = 1,
    RequireInitialization = 1,
    ReadCost = 10,
    AddCost = 100,
    MulCost = 100
  };
  static Real epsilon() { return 0; }
  static Real dummy_precision() { return 0; }
  static int digits10() { return 0; }
};

namespace infsup::reference {

using Matrix = Eigen::Matrix<Real, Eigen::Dynamic, Eigen::Dynamic>;
using Vector = Eigen::Matrix<Real, Eigen::Dynamic, 1>;
using RationalMatrix = Eigen::Matrix<Rational, Eigen::Dynamic, Eigen::Dynamic>;
using RationalVector = Eigen::Matrix<Rational, Eigen::Dynamic, 1>;

}  // namespace infsup::reference
