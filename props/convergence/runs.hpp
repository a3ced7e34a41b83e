// Generated runs, which meet the hypotheses of section 3 by construction.
#pragma once

#include "props/convergence/claims.hpp"
#include "reference/convergence/lemma_5.hpp"

namespace infsup::props {

using reference::detail::EstimatorConstants;
using reference::detail::Run;
using reference::detail::Sequence;

// Positive squared estimators: geometric, stagnating, falling in stairs, or rising and falling.
Sequence draw_estimators(Case& c, int most_steps);

// Errors and steps of a path in the plane, without estimators. The first error is 1.
Run draw_path(Case& c, int steps);

struct ReducingRun {
  Run run;
  EstimatorConstants constants;  // C_rel is the least multiple of 1/64 that serves
};

// A path with estimators that meet estimator reduction, often with equality.
ReducingRun draw_reducing_run(Case& c);

// The levels l to l + N, with N >= 1, among 0 to F.
struct Window {
  Index l, N;
};
Window draw_window(Case& c, Index F);

// The square roots, rounded once.
std::vector<double> rounded_roots(const Sequence& squares);

}  // namespace infsup::props
