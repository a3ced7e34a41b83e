// Constants of (A1), (A2) and (A4) that serve every load, on the refinements of a user's run. With eta_0 the
// estimator without data, and d the difference of the two Galerkin solutions,
//   |eta_fine(S) - eta(S)| <= C_stab |d|   on sets S of kept elements,   C_stab = max eta_0(v; kept) / |v|,
//   eta_fine(new) <= sqrt(q) eta(refined) + C_new |d|,                   C_new  = max eta_0(v; new) / |v|,
//   |d| <= C_dlr eta(refined),                                           C_dlr  = max N(w - I w) / |A^T w|.
// The maxima are over the fine spaces. I maps to the coarse test space, and N is the norm that integration by
// parts pairs with the estimator. So C_dlr is an upper bound, which no load need attain.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "model/problem.hpp"

namespace infsup::fast::detail::axioms {

// By how much a refinement can multiply terms of the indicators of a fixed function, and where.
struct Growth {
  double factor = 0;
  model::Index element = -1;  // of the coarse mesh; -1 if the factor belongs to no single one
  std::vector<double> centre{};
};

struct WorstStep {
  struct Constants {
    double C_stab = 0, C_new = 0, C_dlr = 0;
    double accuracy = 0;  // relative
  };

  Growth q{};           // of all terms but the next
  Growth divergence{};  // Stokes only
  std::optional<Constants> constants{};
};

struct WorstCases {
  std::vector<WorstStep> steps{};
  std::string limit{};  // why the later steps have no constants
  // If it jumps inside an element, integration by parts leaves a term that C_dlr does not cover.
  bool diffusion_may_jump = false;
};

// Repeats the refinements by `markings`, and leaves out the first `skipped` of them. The constants are
// computed from the first step on, for as long as the work stays below `effort` times a fixed count.
WorstCases worst_cases(const model::Problem& problem, model::Settings settings,
                       const std::vector<std::vector<model::Index>>& markings, std::size_t skipped = 0,
                       double effort = 1);

}  // namespace infsup::fast::detail::axioms
