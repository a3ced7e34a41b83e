// What the properties of the steps of Theorem 3, and of the bounds by halving, have in common.
#pragma once

#include "props/convergence/runs.hpp"

namespace infsup::props {

using reference::AxiomConstants;
using reference::RateHypotheses;

// Numbers of 24 bits, which `fast` gets exactly.
Rational rounded_down(const Real& x);
inline Rational rounded_up(const Real& x) { return -rounded_down(-x); }

// In quarters, and so exact in double precision. C_stab and C_dlr may vanish.
AxiomConstants draw_axioms(Case& c);
fast::AxiomConstants rounded(const AxiomConstants& axioms);
fast::RateHypotheses rounded(const RateHypotheses& hypotheses);

// The squared indicators of a partition.
using Indicators = std::function<std::vector<Real>(const Sequence& nodes)>;
// Algorithm 1 on intervals, for `steps` steps or until it has `most` intervals.
Run run_on_intervals(Sequence nodes, const Indicators& indicators, const Rational& theta, Index steps,
                     Index most);

}  // namespace infsup::props
