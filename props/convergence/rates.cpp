#include "props/convergence/rates.hpp"

#include <numeric>

#include "reference/adaptive.hpp"
#include "reference/parabolic/evolution.hpp"

namespace infsup::props {

Rational rounded_down(const Real& x) {
  int exponent = 0;
  const Real fraction = frexp(x, &exponent);
  return reference::to_rational(ldexp(floor(ldexp(fraction, 24)), exponent - 24));
}

AxiomConstants draw_axioms(Case& c) {
  AxiomConstants axioms;
  axioms.C_stab = c.note("C_stab", c.rational(0, 2, 4));
  axioms.C_red = c.note("C_red", c.boolean() ? c.rational(0, 4, 4) : Rational(0));
  axioms.q_red = c.note("q_red", Rational(c.integer(0, 3), 4));
  axioms.C_dlr = c.note("C_dlr", c.rational(0, 2, 4));
  axioms.C_ref = c.note("C_ref", 1 + c.rational(0, 2, 4));
  return axioms;
}

fast::AxiomConstants rounded(const AxiomConstants& axioms) {
  const auto& [C_stab, C_red, q_red, C_dlr, C_ref] = axioms;
  const fast::Sequence x = rounded(Sequence{C_stab, C_red, q_red, C_dlr, C_ref});
  return {x[0], x[1], x[2], x[3], x[4]};
}

fast::RateHypotheses rounded(const RateHypotheses& hypotheses) {
  const auto& [axioms, C_clos, theta, s, C_best] = hypotheses;
  const fast::Sequence x = rounded(Sequence{C_clos, theta, s, C_best});
  return {rounded(axioms), x[0], x[1], x[2], x[3]};
}

Run run_on_intervals(Sequence nodes, const Indicators& indicators, const Rational& theta, Index steps,
                     Index most) {
  Run run;
  for (Index l = 0;; ++l) {
    const std::vector<Real> eta2 = indicators(nodes);
    const std::vector<Index> marked = reference::mark(eta2, reference::to_real(theta));
    run.eta2.push_back(reference::to_rational(std::accumulate(eta2.begin(), eta2.end(), Real(0))));
    run.elements.push_back(static_cast<Index>(eta2.size()));
    run.marked.push_back(static_cast<Index>(marked.size()));
    if (l == steps || run.elements.back() >= most) return run;
    nodes = reference::detail::parabolic::bisect(nodes, marked);
  }
}

}  // namespace infsup::props
