// In the complex plane let x = a + s e run over S and y = c + t f over T, with |e| = |f| = 1, and z = x - y.
// Then 2 pi G = -Re log z, and 2 pi dG/dn(y) = Re(-i f / z). Each integration gives the next of
//   1 / z,   log z,   F_1 = z (log z - 1),   F_2 = z^2 (log z - 3/2) / 2,
// and a factor 1 / e or -1 / f. With [.]_s and [.]_t for the differences between the ends,
//   int int log z = -[[F_2]] / (e f),    int int 1 / z = -[[F_1]] / (e f),
//   int int (t / |T|) / z = -([F_1]_s at the end of T + [[F_2]] / (f |T|)) / (e f).
// The z fill a parallelogram with 0 at most on its rim, so we measure their argument from its centre.
#include <algorithm>
#include <cmath>

#include "reference/transmission/operators.hpp"

namespace infsup::reference::detail {
namespace {

struct Complex {
  Real re, im;

  Complex operator+(const Complex& b) const { return {re + b.re, im + b.im}; }
  Complex operator-(const Complex& b) const { return {re - b.re, im - b.im}; }
  Complex operator*(const Complex& b) const { return {re * b.re - im * b.im, re * b.im + im * b.re}; }
  Complex operator/(const Complex& b) const { return *this * Complex{b.re / b.norm(), -b.im / b.norm()}; }
  Real norm() const { return re * re + im * im; }
};

// The differences cancel like (distance / size)^3, for which the coordinates get further digits.
unsigned guarded_digits(const Corners& S, const Corners& T) {
  const auto size_of = [](const Arrow<Real>& v) { return static_cast<double>(v.length()); };
  const double a = size_of(S[1] - S[0]);
  const double b = size_of(T[1] - T[0]);
  return digits() + 5 +
         static_cast<unsigned>(3 * std::log10((size_of(S[0] - T[0]) + a + b) / std::min(a, b)));
}

}  // namespace

PairIntegrals segment_integrals(const Corners& S, const Corners& T) {
  const unsigned guarded = guarded_digits(S, T);
  const auto complex = [&](const Arrow<Real>& v) { return Complex{Real(v.x, guarded), Real(v.y, guarded)}; };
  const Complex x[2] = {complex(S[0]), complex(S[1])};
  const Complex y[2] = {complex(T[0]), complex(T[1])};
  const Complex E = x[1] - x[0];  // |S| e
  const Complex F = y[1] - y[0];  // |T| f
  const Complex centre = x[0] + x[1] - y[0] - y[1];
  const Real length_S = sqrt(E.norm());
  const Real length_T = sqrt(F.norm());
  const auto rounded = [](const Real& value) { return Real(value, digits()) / (2 * pi()); };
  if (centre.norm() == 0) return {rounded(E.norm() * (1.5 - log(length_S))), {}, {}};

  Complex F_1[2][2];
  Complex FF_2;
  for (int s = 0; s < 2; ++s) {
    for (int t = 0; t < 2; ++t) {
      const Complex z = x[s] - y[t];
      if (z.norm() == 0) continue;
      const Complex turned = z / centre;
      const Complex log_z{log(z.norm()) / 2, atan2(turned.im, turned.re)};
      F_1[s][t] = z * (log_z - Complex{1, 0});
      FF_2 = FF_2 + z * z * (log_z - Complex{1.5, 0}) * Complex{s == t ? 0.5 : -0.5, 0};
    }
  }
  const Complex FF_1 = F_1[1][1] - F_1[1][0] - F_1[0][1] + F_1[0][0];
  const Complex second_of_T = F_1[1][1] - F_1[0][1] + FF_2 / F;
  const Complex second_of_S = F_1[1][1] - F_1[1][0] - FF_2 / E;  // the roles exchanged
  const auto on_S = [&](const Complex& sum) { return rounded(-length_S * (sum / E).im); };
  const auto on_T = [&](const Complex& sum) { return rounded(length_T * (sum / F).im); };
  return {rounded(length_S * length_T * (FF_2 / (E * F)).re),
          {on_S(FF_1 - second_of_T), on_S(second_of_T)},
          {on_T(FF_1 - second_of_S), on_T(second_of_S)}};
}

}  // namespace infsup::reference::detail
