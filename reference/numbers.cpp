#include "reference/numbers.hpp"

#include <algorithm>
#include <string>

namespace infsup::reference {
namespace {
// Boost starts at 20 digits.
[[maybe_unused]] const bool starts_at_default_digits = (set_digits(default_digits), true);
}  // namespace

void set_digits(int decimal_digits) { Real::default_precision(decimal_digits); }

int digits() { return static_cast<int>(Real::default_precision()); }

Real epsilon() {
  const Real one = 1;
  return ldexp(one, 1 - static_cast<int>(mpfr_get_prec(one.backend().data())));
}

Real pi() {
  Real value = 0;
  mpfr_const_pi(value.backend().data(), MPFR_RNDN);
  return value;
}

Rational to_rational(const model::Number& number) {
  if (number.digits.empty()) return {number.value};
  const std::size_t e = number.digits.find_first_of("eE");
  std::string mantissa = number.digits.substr(0, e);
  long exponent = e == std::string::npos ? 0 : std::stol(number.digits.substr(e + 1));
  if (const std::size_t point = mantissa.find('.'); point != std::string::npos) {
    mantissa.erase(point, 1);
    exponent -= static_cast<long>(mantissa.size() - point);
  }
  std::erase(mantissa, '+');
  Rational value = 0;
  mpz_set_str(mpq_numref(value.backend().data()), mantissa.c_str(), 10);
  if (value == 0) return value;
  Rational power = 1;
  mpz_ui_pow_ui(mpq_numref(power.backend().data()), 10, std::abs(exponent));
  return exponent < 0 ? value / power : value * power;
}

Rational to_rational(const Real& x) {
  Rational value;
  mpfr_get_q(value.backend().data(), x.backend().data());
  return value;
}

Real to_real(const model::Number& number) {
  Real value = 0;
  if (number.digits.empty()) {
    mpfr_set_d(value.backend().data(), number.value, MPFR_RNDN);
  } else {
    mpfr_strtofr(value.backend().data(), number.digits.c_str(), nullptr, 10, MPFR_RNDN);
  }
  return value;
}

Real to_real(const Rational& x) {
  Real value = 0;
  mpfr_set_q(value.backend().data(), x.backend().data(), MPFR_RNDN);
  return value;
}

model::Number to_number(const Real& x) {
  const auto nearest = static_cast<double>(x);
  if (x == 0 || !isfinite(x)) return {nearest};
  return {nearest, x.str(digits() - 1, std::ios::scientific)};
}

}  // namespace infsup::reference
