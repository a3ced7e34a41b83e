#include "props/convergence/runs.hpp"

#include <algorithm>

namespace infsup::props {

Sequence draw_estimators(Case& c, int most_steps) {
  const int steps = c.size(1, most_steps);
  const int period = c.one_of({1, 2, 3, most_steps});
  const int largest_factor = c.one_of({8, 16, 24, 64});
  Sequence eta2{Rational(1)};
  for (int k = 0; k < steps; ++k) {
    const Rational factor =
        k < period ? Rational(c.integer(1, largest_factor), 16) : eta2[k - period + 1] / eta2[k - period];
    eta2.push_back(eta2[k] * factor);
  }
  return c.note("eta^2", eta2);
}

Run draw_path(Case& c, int steps) {
  // As a complex number, the error is multiplied by a + ib.
  Run run{{}, {Rational(1)}, {}};
  for (int k = 0; k < steps; ++k) {
    const Rational a = c.rational(-2, 2, 4);
    const Rational b = c.boolean() ? c.rational(0, 1, 4) : Rational(0);
    run.step2.push_back(((1 - a) * (1 - a) + b * b) * run.error2[k]);
    run.error2.push_back((a * a + b * b) * run.error2[k]);
  }
  c.note("|u - u_k|^2", run.error2);
  c.note("|u_{k+1} - u_k|^2", run.step2);
  return run;
}

ReducingRun draw_reducing_run(Case& c) {
  const Rational kappa = c.note("kappa", Rational(c.integer(1, 63), 64));
  const Rational C_est = c.note("C_est", Rational(c.integer(1, 64), 8));
  Run run = draw_path(c, c.size(1, 10));
  run.eta2 = {Rational(c.integer(1, 32), 8)};
  for (std::size_t k = 0; k < run.step2.size(); ++k) {
    const Rational slack = c.boolean() ? Rational(c.integer(0, 7), 8) : Rational(0);
    run.eta2.push_back((1 - slack) * (kappa * run.eta2[k] + C_est * run.step2[k]));
  }
  c.note("eta^2", run.eta2);
  Rational worst = 0;
  for (std::size_t k = 0; k < run.eta2.size(); ++k) worst = std::max(worst, run.error2[k] / run.eta2[k]);
  Rational C_rel = reference::to_rational(ceil(64 * sqrt(reference::to_real(worst)))) / 64;
  if (C_rel * C_rel < worst) C_rel += Rational(1, 64);
  return {run, {kappa, C_est, c.note("C_rel", C_rel)}};
}

Window draw_window(Case& c, Index F) {
  const Index l = c.note("l", c.integer(0, F - 1));
  return {l, c.note("N", c.integer(1, F - l))};
}

std::vector<double> rounded_roots(const Sequence& squares) {
  std::vector<double> roots;
  for (const Rational& x : squares) roots.push_back(static_cast<double>(sqrt(reference::to_real(x))));
  return roots;
}

}  // namespace infsup::props
