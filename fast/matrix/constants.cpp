#include "fast/matrix/constants.hpp"

#include <cmath>

namespace infsup::fast::detail {

LuBounds lu_bounds(double C, double gamma, model::Index m) {
  const double r = gamma / C, log_C = std::log10(C), log_gamma = std::log10(gamma);
  LuBounds b;
  b.exponent_gap = r * r / 72;
  b.log10_D = 2 * log_C - log_gamma + std::log10(1 + r);  // C + C^2/gamma
  b.log10_U_inverse =
      1 + log_C - 2 * log_gamma + (0.5 - b.exponent_gap) * std::log10(m);  // 10 C m^(1/p) / gamma^2
  b.log10_L = log_C + b.log10_U_inverse;
  b.log10_L_inverse = b.log10_D + b.log10_U_inverse;
  b.log10_U = log_C + b.log10_L_inverse;
  return b;
}

}  // namespace infsup::fast::detail
