#include "reference/convergence/remark_20.hpp"

namespace infsup::reference::detail {

Sides<Real> step_before_the_fact(const Run& run, const Real& C_a, const Real& gamma, Index l, Index k) {
  const Real factor = 2 * C_a / gamma;
  return {to_real(run.step2[k]), factor * factor * to_real(run.error2[l])};
}

AfterTheFact sum_after_the_fact(const Run& run, const Rational& C_rel, const Rational& C, const Rational& q,
                                Index l) {
  const Index F = std::ssize(run.step2);
  const Rational steps = window_sum(run.step2, l, F - 1);
  return {
      .triangle = {steps,
                   2 * C_rel * C_rel * (window_sum(run.eta2, l, F - 1) + window_sum(run.eta2, l + 1, F))},
      .sum = {steps, 2 * C_rel * C_rel * C * (1 + q) / (1 - q) * run.eta2[l]},
  };
}

}  // namespace infsup::reference::detail
