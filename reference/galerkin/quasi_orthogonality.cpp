// The sum of the squared steps, bounded with the C(N) of halving.hpp. It is at most C(N) |u - u_l|^2. With
// u_{l+N+1} for u, (A4) bounds it by C(N) C_dlr^2 eta_l^2, and no exact solution is needed.
#include <algorithm>

#include "model/io/arguments.hpp"
#include "reference/audit.hpp"
#include "reference/convergence/sequences.hpp"
#include "reference/galerkin/halving.hpp"

namespace infsup::reference {

Sides<Real> quasi_orthogonality_by_halving(const Run& run, const Rational& C, const Rational& gamma, Index l,
                                           Index N) {
  const model::detail::Check check("quasi_orthogonality_by_halving");
  check.stability(C, gamma).between("l", l, 0).between("N", N, 0);
  check.sequence("error2", run.error2, l).sequence("step2", run.step2, l + N);
  return {to_real(detail::window_sum(run.step2, l, l + N)),
          detail::C_halving(to_real(C), to_real(gamma), N) * to_real(run.error2[l])};
}

Sides<Real> quasi_orthogonality_by_halving(const model::Hierarchy& hierarchy, Index l, Index N) {
  model::detail::Check("quasi_orthogonality_by_halving").window(hierarchy, l, N);
  const std::vector<model::AuditLevel> levels = audit(hierarchy).levels;
  Real sum = 0, gamma = to_real(levels[l].inf_sup);
  for (Index k = l + 1; k <= l + N + 1; ++k) {
    sum += pow(to_real(levels[k].step), 2);
    gamma = std::min(gamma, to_real(levels[k].inf_sup));
  }
  const Real C_a = to_real(levels.back().continuity), error = to_real(levels[l].error);
  return {sum, detail::C_halving(C_a, gamma, N) * error * error};
}

Sides<Real> sum_of_steps(const Run& run, const AxiomConstants& axioms, const Rational& C,
                         const Rational& gamma, Index l, Index N) {
  const model::detail::Check check("sum_of_steps");
  check.axioms(axioms).stability(C, gamma).between("l", l, 0).between("N", N, 0);
  check.sequence("eta2", run.eta2, l).sequence("step2", run.step2, l + N);
  const Rational distance2 = axioms.C_dlr * axioms.C_dlr * run.eta2[l];
  return {to_real(detail::window_sum(run.step2, l, l + N)),
          detail::C_halving(to_real(C), to_real(gamma), N) * to_real(distance2)};
}

}  // namespace infsup::reference
