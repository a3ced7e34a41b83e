// The audit of a run of Algorithm 1, and the constants of (A1), (A2) and (A4) that its indicators show.
#pragma once

#include <string>
#include <vector>

#include "model/audit.hpp"
#include "model/level.hpp"

namespace infsup::model {

struct RunLevel {
  Level level{};
  std::vector<double> indicators{};  // squared
  std::vector<Index> marked{}, parents{};
};

// First levels without unknowns are left out.
struct RunAudit {
  std::string norm{};
  std::vector<RunLevel> levels{};
  Audit constants{};  // its errors, steps and C(N) are those of the run's solutions, boundary values included
};

// The least constants for the refinements of this run. They bound no other. A constant is infinite if none
// serves, because the indicators change while the solution stays.
struct ObservedAxioms {
  struct Step {
    double C_stab = 0;        // (A1), for the worst subset of the elements that stay
    double reduction = 0;     // the squared indicators of the new elements over those of the refined ones
    double C_dlr = 0;         // (A4), where R holds the refined elements, so that C_ref = 1
    double marked_share = 0;  // of eta^2
    double refined_share = 0;
  };

  std::vector<Step> steps{};  // the k-th leads from level k to the next
  double C_stab = 0, C_dlr = 0;
  double q_red = 0.5, C_red = 0;  // (A2); q_red is larger only if a step without change needs that
  double theta_star = 0;          // 1 / (1 + C_stab^2 C_dlr^2)
  double closure = 0;             // the most elements added, per element marked so far
};

ObservedAxioms observed_axioms(const RunAudit& run);

}  // namespace infsup::model
