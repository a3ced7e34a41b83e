#include "reference/convergence/remark_20.hpp"

#include "model/io/arguments.hpp"

namespace infsup::reference {

Sides<Rational> remark_20(const Run& run, const Rational& C_rel, const Rational& C, const Rational& q,
                          Index l) {
  const model::detail::Check check("remark_20");
  check.between("l", l, 0).sequence("eta2", run.eta2, l).sequence("step2", run.step2, l);
  check.at_least("C_rel", C_rel, 0).at_least("C", C, 0).need(0 <= q && q < 1, "0 <= q < 1");
  return {detail::window_sum(run.step2, l, std::ssize(run.step2) - 1),
          2 * C_rel * C_rel * C * (1 + q) / (1 - q) * run.eta2[l]};
}

namespace detail {

Sides<Real> step_before_the_fact(const Run& run, const Real& C_a, const Real& gamma, Index l, Index k) {
  const Real factor = 2 * C_a / gamma;
  return {to_real(run.step2[k]), factor * factor * to_real(run.error2[l])};
}

Sides<Rational> steps_by_estimators(const Run& run, const Rational& C_rel, Index l) {
  const Index F = std::ssize(run.step2);
  return {window_sum(run.step2, l, F - 1),
          2 * C_rel * C_rel * (window_sum(run.eta2, l, F - 1) + window_sum(run.eta2, l + 1, F))};
}

}  // namespace detail
}  // namespace infsup::reference
