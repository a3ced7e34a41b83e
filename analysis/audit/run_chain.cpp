// What a run adds to the chain: its elements show the constants of (A1), (A2) and (A4), and its rate.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "analysis/audit/chain.hpp"
#include "fast/rate.hpp"

namespace infsup::analysis {
namespace {

std::optional<double> rate_in_elements(const std::vector<model::Level>& levels) {
  model::History history;
  for (const model::Level& level : levels) {
    if (!(level.estimator.value > 0)) continue;
    history.sizes.push_back({static_cast<double>(level.elements)});
    history.estimators.push_back(level.estimator);
  }
  if (history.sizes.size() < 2 || history.sizes.front().value == history.sizes.back().value) return {};
  return fast::fit_rate(history, model::levels_to_fit(history)).rate.value;
}

// Young's inequality in (A1), with (A2) and Doerfler's marking, gives estimator reduction; with (A4) it gives
// quasi-monotonicity.
void add_consequences(Chain& chain, RunFigures& run, const model::Audit& audit) {
  const model::ObservedAxioms& axioms = run.axioms;
  for (const auto& step : axioms.steps)
    chain.state(1e-11, "algorithm-1", "theta <= the marked share of eta^2", run.theta, step.marked_share);
  for (const auto& step : axioms.steps) {
    chain.state(1e-11, "algorithm-1", "the marked share <= the refined share", step.marked_share,
                step.refined_share);
  }
  if (!std::isfinite(axioms.C_stab + axioms.C_red + axioms.C_dlr)) return;

  const double delta = (1 - axioms.q_red) * run.theta / 2;
  const double kappa = (1 + delta) * (1 - 2 * delta);
  const double C_est = axioms.C_red + (1 + 1 / delta) * axioms.C_stab * axioms.C_stab;
  const double C_mon = 2 + (axioms.C_red + 2 * axioms.C_stab * axioms.C_stab) * axioms.C_dlr * axioms.C_dlr;
  run.derived = {kappa, C_est};
  for (std::size_t k = 1; k < run.levels.size(); ++k) {
    const double before = run.levels[k - 1].estimator.value;
    const double ratio = std::pow(run.levels[k].estimator.value / before, 2);
    chain.state(1e-9, "theorem-3", "eta_(l+1)^2/eta_l^2 <= kappa + C_est step^2/eta_l^2", ratio,
                kappa + C_est * std::pow(audit.levels[k].step.value / before, 2));
    chain.state(1e-9, "theorem-3", "eta_(l+1)^2/eta_l^2 <= 2 + (C_red + 2 C_stab^2) C_dlr^2", ratio, C_mon);
  }
}

std::vector<Hypothesis> judge_run(const RunFigures& run, const model::Audit& audit) {
  const model::ObservedAxioms& axioms = run.axioms;
  const auto axiom = [](const char* name, double constant, const std::string& constants) -> Hypothesis {
    if (std::isfinite(constant)) return {name, "cannot be judged", constants + " on these refinements"};
    return {name, "fails", "on some level no constant serves: " + constants};
  };
  const auto rate = [](const std::optional<double>& s) { return s ? fmt::format("{:.3f}", *s) : "none"; };
  const bool theta_is_small = run.theta < axioms.theta_star;
  return {audit.has_one_load()
              ? Hypothesis{"one problem on all levels", "holds",
                           fmt::format("u_l is the Galerkin projection of u_F, up to {:.1e} of its error",
                                       audit.load_defect)}
              : Hypothesis{"one problem on all levels", "fails",
                           fmt::format("the discrete data changes the errors by a relative {:.2g}, so no "
                                       "bound on C(N) is judged",
                                       audit.load_defect)},
          axiom("(A1) stability", axioms.C_stab, fmt::format("C_stab = {:.4g}", axioms.C_stab)),
          axiom("(A2) reduction", axioms.C_red,
                fmt::format("q_red = {:.4g} and C_red = {:.4g}", axioms.q_red, axioms.C_red)),
          axiom("(A4) discrete reliability", axioms.C_dlr,
                fmt::format("C_dlr = {:.4g} with C_ref = 1", axioms.C_dlr)),
          {"theta < theta_star", theta_is_small ? "cannot be judged" : "appears to fail",
           fmt::format("theta = {:g}, and these constants suggest {:.3g}{}", run.theta, axioms.theta_star,
                       theta_is_small ? "" : "; the condition is only sufficient")},
          {"closure estimate", "cannot be judged",
           fmt::format("{:.4g} new elements per marked one", axioms.closure)},
          {"optimal rate", "cannot be judged",
           fmt::format("the rate in the elements is {}, and {} under uniform refinement", rate(run.rate),
                       rate(run.uniform_rate))}};
}

}  // namespace

Chain evaluate_run(const model::RunAudit& audit, double theta, const std::vector<model::Level>& uniform) {
  RunFigures run{
      .norm = audit.norm, .theta = theta, .uniform = uniform, .axioms = model::observed_axioms(audit)};
  std::vector<model::Number> estimators;
  for (const model::RunLevel& each : audit.levels) {
    run.levels.push_back(each.level);
    estimators.push_back(each.level.estimator);
  }
  run.rate = rate_in_elements(run.levels);
  run.uniform_rate = rate_in_elements(uniform);
  if (estimators.back().value == 0) estimators.clear();  // the loop ends at the first that vanishes

  Chain chain = evaluate_chain(audit.constants, estimators);
  add_consequences(chain, run, audit.constants);
  std::erase_if(chain.hypotheses, [](const Hypothesis& each) { return each.name == "(A1), (A2), (A4)"; });
  std::ranges::copy(judge_run(run, audit.constants), std::back_inserter(chain.hypotheses));
  chain.run = std::move(run);
  return chain;
}

}  // namespace infsup::analysis
