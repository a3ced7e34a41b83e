// The bounds that find small data hold for the formula's value in arbitrary precision.
#include "model/expression/enclosure.hpp"

#include <fmt/core.h>

#include "model/expression/evaluator.hpp"
#include "props/framework/property.hpp"

namespace infsup::props {
namespace {

std::string drawn_formula(Case& c, int depth) {
  if (depth == 0) return c.one_of({"x", "y", "z", "x", "y", "2", "0.375"});
  const char* form = c.one_of({"({0} + {1})",
                               "({0} - {1})",
                               "({0} * {1})",
                               "({0} / {1})",
                               "(-{0})",
                               "({0})^2",
                               "({0})^3",
                               "({0})^-1",
                               "({0})^-2",
                               "({0})^1.5",
                               "({0})^-0.5",
                               "2^({0})",
                               "sqrt({0})",
                               "abs({0})",
                               "exp({0})",
                               "log({0})",
                               "sin({0})",
                               "cos({0})",
                               "tan({0})",
                               "asin({0})",
                               "acos({0})",
                               "atan({0})",
                               "sinh({0})",
                               "cosh({0})",
                               "tanh({0})",
                               "atan2({0}, {1})",
                               "min({0}, {1})",
                               "max({0}, {1})",
                               "if({0} < {1}, x, y - 1)",
                               "if(x <= y, {0}, {1})"});
  const std::string left = drawn_formula(c, depth - 1);
  const std::string right = drawn_formula(c, c.integer(0, depth - 1));
  return fmt::format(fmt::runtime(form), left, right);
}

}  // namespace

INFSUP_PROPERTY(.name = "data-enclosure", .result = "data",
                .statement =
                    "inside a simplex or a box, a formula lies in its range and near its interpolant",
                .cases = 2000, .false_variants = {"half-the-rest"}) {
  const auto f = model::Expression::parse(c.note("formula", drawn_formula(c, c.integer(1, 3))));
  model::detail::Region region{c.integer(1, 4)};
  const double size = c.one_of({1.0, 0.125, 4.0, 0x1p-10});
  model::detail::AtCorners lambda{1};
  for (int k = 1; k < region.count; ++k) {
    lambda[k] = c.integer(1, 20) / 64.0;
    lambda[0] -= lambda[k];
  }
  model::Arguments<Real> x{};
  for (int i = 0; i < 3; ++i) {
    // The shifts keep the point off the switches, on which the bounds say nothing.
    const double centre = c.real(-2, 2) + (i + 1) * (i + 1) * 0x1p-30;
    for (int k = 0; k < region.count; ++k) {
      region.corners[k][i] = centre + size * c.real(-1, 1);
      x[i] += Real(lambda[k]) * region.corners[k][i];
    }
    if (region.count > 1) continue;
    region.radii[i] = size;
    x[i] += size * c.real(-0.99, 0.99);
  }

  Real value;
  try {
    value =
        model::detail::Evaluator<Real>(f, [](const model::Number& n) { return reference::to_real(n); })(x);
  } catch (const model::InputError&) {
    c.assume(false);
  }
  model::detail::Enclosure enclosure({&f, 1}, 0);
  enclosure.enclose(region);
  const model::detail::Bound& bound = enclosure[enclosure.results()[0]];
  // Parts that do not vary in the region are rounded to one double, and have no bound of their own.
  c.assume(bound.range.width() > 0 && abs(value) < 1e100);
  const Real slack = 1e-12 * (1 + abs(value));

  Real interpolant = 0;
  for (int k = 0; k < region.count; ++k) interpolant += Real(lambda[k]) * bound.values[k];
  c.require("range", bound.range.lo - slack <= value && value <= bound.range.hi + slack);
  c.require("rest", abs(value - interpolant) <= (c.variant("half-the-rest") ? 0.5 : 1) * bound.rest + slack);
}

}  // namespace infsup::props
