#include "model/expression/interval.hpp"

#include <limits>
#include <numbers>

namespace infsup::model::detail {
namespace {

constexpr double infinite = std::numeric_limits<double>::infinity();
constexpr Interval all_reals{-infinite, infinite};

Interval between(double a, double b) { return a < b ? Interval{a, b} : Interval{b, a}; }

// Whether a holds phase + k period for some k, or nearly so.
bool meets(const Interval& a, double phase, double period) {
  const double slack = 1e-15 * (a.largest() + period);
  return !(std::ceil((a.lo - slack - phase) / period) > std::floor((a.hi + slack - phase) / period));
}

// Of the sine or cosine, with these values at the ends and a maximum at `crest`.
Interval wave(const Interval& a, double left, double right, double crest) {
  constexpr double pi = std::numbers::pi;
  return {meets(a, crest + pi, 2 * pi) ? -1 : std::min(left, right),
          meets(a, crest, 2 * pi) ? 1 : std::max(left, right)};
}

Interval power_image(const Interval& a, double p) {
  if (p == 2) return {a.least() * a.least(), a.largest() * a.largest()};
  if (p != std::floor(p)) return between(std::pow(std::max(a.lo, 0.0), p), std::pow(std::max(a.hi, 0.0), p));
  const Interval moduli = between(std::pow(a.least(), p), std::pow(a.largest(), p));
  if (a.lo >= 0 || std::fmod(p, 2) == 0) return moduli;
  if (a.hi <= 0) return {-moduli.hi, -moduli.lo};
  return p < 0 ? all_reals : Interval{std::pow(a.lo, p), std::pow(a.hi, p)};
}

Interval product_image(const Interval& a, const Interval& b) {
  return hull(between(times(a.lo, b.lo), times(a.lo, b.hi)), between(times(a.hi, b.lo), times(a.hi, b.hi)));
}

Interval quotient_image(const Interval& a, const Interval& b) {
  if (b.lo < 0 && b.hi > 0) return a.largest() == 0 ? a : all_reals;
  const Interval inverse{1 / b.largest(), 1 / b.least()};
  return product_image(a, b.lo >= 0 ? inverse : Interval{-inverse.hi, -inverse.lo});
}

Interval angle_image(const Interval& y, const Interval& x) {
  if (std::signbit(y.lo) && !std::signbit(y.hi) && x.lo <= 0) return {-std::numbers::pi, std::numbers::pi};
  return hull(between(std::atan2(y.lo, x.lo), std::atan2(y.lo, x.hi)),
              between(std::atan2(y.hi, x.lo), std::atan2(y.hi, x.hi)));
}

Interval rounded_image(const Node& node, const Interval& a, const Interval& b) {
  const auto unit = [](double x) { return std::clamp(x, -1.0, 1.0); };
  // clang-format off
  switch (node.op) {
    case Op::negate: return {-a.hi, -a.lo};
    case Op::integer_power: return power_image(a, node.parameter);
    case Op::power: return power_image(a, b.lo);
    case Op::sqrt: return {std::sqrt(std::max(a.lo, 0.0)), std::sqrt(std::max(a.hi, 0.0))};
    case Op::abs: return {a.least(), a.largest()};
    case Op::exp: return {std::exp(a.lo), std::exp(a.hi)};
    case Op::log: return {std::log(std::max(a.lo, 0.0)), std::log(std::max(a.hi, 0.0))};
    case Op::sin: return wave(a, std::sin(a.lo), std::sin(a.hi), std::numbers::pi / 2);
    case Op::cos: return wave(a, std::cos(a.lo), std::cos(a.hi), 0);
    case Op::tan:
      return meets(a, std::numbers::pi / 2, std::numbers::pi) ? all_reals : between(std::tan(a.lo), std::tan(a.hi));
    case Op::asin: return {std::asin(unit(a.lo)), std::asin(unit(a.hi))};
    case Op::acos: return {std::acos(unit(a.hi)), std::acos(unit(a.lo))};
    case Op::atan: return {std::atan(a.lo), std::atan(a.hi)};
    case Op::sinh: return {std::sinh(a.lo), std::sinh(a.hi)};
    case Op::cosh: return {std::cosh(a.least()), std::cosh(a.largest())};
    case Op::tanh: return {std::tanh(a.lo), std::tanh(a.hi)};
    case Op::add: return {a.lo + b.lo, a.hi + b.hi};
    case Op::subtract: return {a.lo - b.hi, a.hi - b.lo};
    case Op::multiply: return product_image(a, b);
    case Op::divide: return quotient_image(a, b);
    case Op::atan2: return angle_image(a, b);
    case Op::min: return {std::min(a.lo, b.lo), std::min(a.hi, b.hi)};
    case Op::max: return {std::max(a.lo, b.lo), std::max(a.hi, b.hi)};
    default: return all_reals;
  }
  // clang-format on
}

}  // namespace

Interval image(const Node& node, const Interval& a, const Interval& b) {
  const Interval f = rounded_image(node, a, b);
  if (std::isnan(f.lo) || std::isnan(f.hi)) return all_reals;
  // The library's functions err by a unit in the last place or two. Signs and zeros stay as they are.
  constexpr double more = 1 + 0x1p-50, less = 1 - 0x1p-50;
  return {f.lo * (f.lo > 0 ? less : more), f.hi * (f.hi > 0 ? more : less)};
}

Derivatives derivatives(const Node& node, const Interval& a, double exponent, const Interval& f) {
  const double small = a.least(), large = a.largest(), top = f.largest();
  switch (node.op) {
    case Op::sqrt:
    case Op::power:
    case Op::integer_power: {
      const double p = node.op == Op::sqrt ? 0.5 : node.op == Op::power ? exponent : node.parameter;
      if (p == 2) return {2 * large, 2};
      if (p != std::floor(p) && a.lo < 0) return {infinite, infinite};
      return {std::abs(p) * std::pow(p < 1 ? small : large, p - 1),
              std::abs(p * (p - 1)) * std::pow(p < 2 ? small : large, p - 2)};
    }
    case Op::exp:
    case Op::cosh:
      return {top, top};
    case Op::sinh:
      return {top + 1, top};
    case Op::log:
      return {1 / small, 1 / (small * small)};
    case Op::sin:
    case Op::cos:
      return {1, top};
    case Op::tan:
      return {1 + top * top, 2 * top * (1 + top * top)};
    case Op::asin:
    case Op::acos: {
      const double slope = 1 / std::sqrt(std::max(0.0, 1 - large * large));
      return {slope, slope * slope * slope};
    }
    case Op::atan:
      return {1 / (1 + small * small), 1 / (1 + small * small)};
    case Op::tanh: {
      const double slope = 1 / (std::cosh(small) * std::cosh(small));
      return {slope, 2 * slope};
    }
    default:
      return {infinite, infinite};
  }
}

}  // namespace infsup::model::detail
