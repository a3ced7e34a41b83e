// Generated runs, which meet the hypotheses of section 3 by construction.
#pragma once

#include "fast/paper.hpp"
#include "props/convergence/claims.hpp"
#include "reference/convergence/lemma_5.hpp"

namespace infsup::props {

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

inline fast::Sequence rounded(const Sequence& x) { return {x.begin(), x.end()}; }
inline fast::Run rounded(const Run& run) {
  return {rounded(run.eta2), rounded(run.error2), rounded(run.step2), run.elements, run.marked};
}

// The square roots, rounded once.
std::vector<double> rounded_roots(const Sequence& squares);

}  // namespace infsup::props
