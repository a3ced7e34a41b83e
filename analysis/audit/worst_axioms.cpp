// The constants of (A1), (A2) and (A4) for every load. Those of the run's own load must stay below them.
#include <algorithm>
#include <cmath>

#include "analysis/audit/chain.hpp"

namespace infsup::analysis {
namespace {

// Coordinates round, so an h that stays may seem to shrink by a trifle.
bool fails_to_reduce(double factor) { return factor > 1 - 1e-9; }

void add_refutations(RunFigures& run) {
  for (const bool by_divergence : {false, true}) {
    for (std::size_t l = 0; l < run.worst_cases.steps.size(); ++l) {
      const auto& step = run.worst_cases.steps[l];
      const auto& growth = by_divergence ? step.divergence : step.q;
      if (growth.element < 0 || !fails_to_reduce(growth.factor)) continue;
      run.refuted.push_back({by_divergence, run.levels[l].level, growth});
      break;
    }
  }
}

}  // namespace

void add_worst_cases(Chain& chain, RunFigures& run, const model::Audit& audit) {
  add_refutations(run);
  WorstAxioms worst;
  for (std::size_t l = 0; l < run.worst_cases.steps.size(); ++l) {
    const auto& step = run.worst_cases.steps[l];
    if (!step.constants) break;
    const auto [C_stab, C_new, C_dlr, accuracy] = *step.constants;
    worst.refinements = l + 1;
    worst.dofs = run.levels[l + 1].dofs;
    worst.C_stab = std::max(worst.C_stab, C_stab);
    worst.C_new = std::max(worst.C_new, C_new);
    worst.C_dlr = std::max(worst.C_dlr, C_dlr);
    worst.q = std::max(worst.q, step.q.factor);

    // They leave out what changes of the discrete data add, and a step may be lost in rounding.
    if (audit.load_defect > 1e-9 || audit.levels[l + 1].step.value == 0) continue;
    const model::ObservedAxioms::Step& own = run.axioms.steps[l];
    const double error = 1e-9 + accuracy + audit.accuracy + audit.load_accuracy;
    if (C_stab > 0)
      chain.state(error, "theorem-3", "C_stab of this load <= that of every load", own.C_stab, C_stab);
    chain.state(error, "theorem-3", "eta(new) / eta(refined) <= q^(1/2) + C_new step / eta(refined)",
                std::sqrt(own.reduction),
                std::sqrt(std::max(step.q.factor, step.divergence.factor)) + C_new * own.C_dlr);
    if (C_dlr > 0 && !run.worst_cases.diffusion_may_jump)
      chain.state(error, "theorem-3", "C_dlr of this load <= that of every load", own.C_dlr, C_dlr);
  }
  if (worst.refinements == 0) return;
  if (!fails_to_reduce(worst.q)) {  // Young's inequality
    const double q_red = (1 + worst.q) / 2;
    worst.q_red = q_red;
    worst.C_red = worst.C_new * worst.C_new * q_red / (q_red - worst.q);
  }
  if (worst.C_stab > 0) worst.theta_star = 1 / (1 + std::pow(worst.C_stab * worst.C_dlr, 2));
  run.worst = worst;
}

}  // namespace infsup::analysis
