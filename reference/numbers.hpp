// The two scalars of the reference: exact rationals, and reals with a number of digits chosen at run time.
#pragma once

#include <boost/multiprecision/gmp.hpp>
#include <boost/multiprecision/mpfr.hpp>

#include "model/basics.hpp"
#include "reference/precision.hpp"

namespace infsup::reference {

using model::Index;
using Rational =
    boost::multiprecision::number<boost::multiprecision::gmp_rational, boost::multiprecision::et_off>;
using Real = boost::multiprecision::number<boost::multiprecision::mpfr_float_backend<0>,
                                           boost::multiprecision::et_off>;

// The distance from 1 to the next Real.
Real epsilon();
Real pi();

// Decimals are read without passing through a double.
Rational to_rational(const model::Number& number);
Rational to_rational(const Real& x);
Real to_real(const model::Number& number);
Real to_real(const Rational& x);
// With digits() significant digits.
model::Number to_number(const Real& x);

}  // namespace infsup::reference
