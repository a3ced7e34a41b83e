#include "fast/galerkin/halving.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include "fast/audit.hpp"
#include "fast/paper.hpp"
#include "model/io/arguments.hpp"

namespace infsup::fast {
namespace detail {

// Nothing cancels, whether K is near 1 or huge.
Halving::Halving(double C, double gamma) {
  const double K = C / gamma;
  c = std::sqrt(std::max(0.0, (C - gamma) / C) * (1 + gamma / C));
  step = K * K * std::min(4.0, K * K);
  delta = -std::log1p(-0.5 / (K * K * (1 + c))) / std::numbers::ln2;
}

double Halving::factor(model::Index n) const {
  double product = 1;
  for (; n > 1; n -= n / 2) product *= 1 + c;
  return product;
}

}  // namespace detail

Sides<double> quasi_orthogonality_by_halving(const Run& run, double C, double gamma, Index l, Index N) {
  const model::detail::Check check("quasi_orthogonality_by_halving");
  check.stability(C, gamma).between("l", l, 0).between("N", N, 0);
  check.sequence("error2", run.error2, l).sequence("step2", run.step2, l + N);
  return {std::accumulate(&run.step2[l], &run.step2[l + N] + 1, 0.0),
          detail::Halving(C, gamma).quasi_orthogonality(N) * run.error2[l]};
}

Sides<double> quasi_orthogonality_by_halving(const model::Hierarchy& hierarchy, Index l, Index N) {
  model::detail::Check("quasi_orthogonality_by_halving").window(hierarchy, l, N);
  const std::vector<model::AuditLevel> levels = audit(hierarchy).levels;
  double sum = 0, gamma = levels[l].inf_sup.value;
  for (Index k = l + 1; k <= l + N + 1; ++k) {
    sum += levels[k].step.value * levels[k].step.value;
    gamma = std::min(gamma, levels[k].inf_sup.value);
  }
  const double error = levels[l].error.value;
  return {sum, detail::Halving(levels.back().continuity.value, gamma).quasi_orthogonality(N) * error * error};
}

Sides<double> sum_of_steps(const Run& run, const AxiomConstants& axioms, double C, double gamma, Index l,
                           Index N) {
  const model::detail::Check check("sum_of_steps");
  check.axioms(axioms).stability(C, gamma).between("l", l, 0).between("N", N, 0);
  check.sequence("eta2", run.eta2, l).sequence("step2", run.step2, l + N);
  return {std::accumulate(&run.step2[l], &run.step2[l + N] + 1, 0.0),
          detail::Halving(C, gamma).quasi_orthogonality(N) * axioms.C_dlr * axioms.C_dlr * run.eta2[l]};
}

}  // namespace infsup::fast
