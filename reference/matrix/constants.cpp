#include "reference/matrix/constants.hpp"

namespace infsup::reference::detail {

LuConstants lu_constants(const Rational& C, const Rational& gamma) {
  if (gamma <= 0 || gamma > C) throw model::InputError("the constants of Theorem 18 need 0 < gamma <= C");
  const Rational r2 = gamma * gamma / (C * C);
  LuConstants c;
  c.C = C;
  c.gamma = gamma;
  c.alpha = r2 / (C * C);
  c.rho_squared = 1 - r2 * r2;
  c.K = 1 + 4 * r2;
  c.t = r2 / 18;
  c.q = 1 - r2 * r2 / 5;
  c.p = 72 / (36 - r2);
  c.c_D = C + C * C / gamma;
  c.c_U_inverse = 10 * C / (gamma * gamma);
  c.c_L = C * c.c_U_inverse;
  c.c_L_inverse = c.c_D * c.c_U_inverse;
  c.c_U = C * c.c_L_inverse;
  c.C_LU = c.c_L + c.c_U + c.c_L_inverse + c.c_U_inverse;
  return c;
}

Real growth(const LuConstants& constants, Index m) { return pow(Real(m), to_real(1 / constants.p)); }

}  // namespace infsup::reference::detail
