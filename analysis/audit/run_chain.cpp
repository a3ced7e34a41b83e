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

// For every load where the worst cases reach, and else for this one.
std::vector<Hypothesis> judge_axioms(const RunFigures& run) {
  const model::ObservedAxioms& own = run.axioms;
  std::vector<double> stabilities, novelties, reliabilities;
  for (const auto& step : run.worst_cases.steps) {
    if (!step.constants) break;
    stabilities.push_back(step.constants->C_stab);
    novelties.push_back(step.constants->C_new);
    reliabilities.push_back(step.constants->C_dlr);
  }
  std::string stable, reduced, reliable;
  if (const auto& worst = run.worst) {
    stable = fmt::format("C_stab = {:.4g}", worst->C_stab);
    if (worst->q_red && worst->C_red)
      reduced = fmt::format("q_red = {:.4g}, C_red = {:.4g}", *worst->q_red, *worst->C_red);
    reliable = fmt::format("C_dlr <= {:.4g}", worst->C_dlr);
  }
  const auto axiom = [](const char* name, double constant, const std::string& of_load,
                        const std::string& of_all, const std::vector<double>& values) -> Hypothesis {
    if (!std::isfinite(constant)) return {name, "fails", "on some level no constant serves: " + of_load};
    if (of_all.empty()) return held(name, of_load + " for this load");
    return held(name, of_all + " for every load; " + of_load + " for this one", Trend(values));
  };
  if (!run.refuted.empty()) reduced.clear();
  std::vector found{
      axiom("(A1) stability", own.C_stab, fmt::format("C_stab = {:.4g}", own.C_stab), stable, stabilities),
      axiom("(A2) reduction", own.C_red, fmt::format("q_red = {:.4g}, C_red = {:.4g}", own.q_red, own.C_red),
            reduced, novelties),
      axiom("(A4) discrete reliability", own.C_dlr, fmt::format("C_dlr = {:.4g}", own.C_dlr), reliable,
            reliabilities)};
  for (const Refutation& each : run.refuted) {
    if (each.by_divergence || found[1].verdict == "fails") continue;
    found[1].finding = "refuted";
    found[1].evidence.insert(0, "no q_red < 1 for every load; ");
  }
  return found;
}

Hypothesis judge_marking(const RunFigures& run) {
  Hypothesis found{"theta < theta_star", "cannot be judged",
                   fmt::format("theta = {:g}; theta_star = ", run.theta), "not shown"};
  if (run.worst && run.worst->theta_star) {
    found.evidence += fmt::format("{:.3g} for every load, and ", *run.worst->theta_star);
    if (run.theta < *run.worst->theta_star) found.finding = "held";
  }
  found.evidence += fmt::format("{:.3g} for this load alone", run.axioms.theta_star);
  if (run.theta >= run.axioms.theta_star) found.verdict = found.finding = "appears to fail";
  return found;
}

Trend closure_trend(const model::RunAudit& audit) {
  std::vector<double> ratios;
  double marked = 0;
  for (std::size_t k = 1; k < audit.levels.size(); ++k) {
    marked += static_cast<double>(audit.levels[k - 1].marked.size());
    ratios.push_back(static_cast<double>(audit.levels[k].level.elements - audit.levels[0].level.elements) /
                     marked);
  }
  return Trend(ratios);
}

std::vector<Hypothesis> judge_run(const RunFigures& run, const model::RunAudit& measured) {
  const model::Audit& audit = measured.constants;
  const std::vector<Hypothesis> axioms = judge_axioms(run);
  const auto rate = [](const std::optional<double>& s) { return s ? fmt::format("{:.3f}", *s) : "none"; };
  return {audit.has_one_load()
              ? Hypothesis{"one problem on all levels", "holds",
                           fmt::format("u_l is the Galerkin projection of u_F, up to {:.1e} of its error",
                                       audit.load_defect)}
              : Hypothesis{"one problem on all levels", "fails",
                           fmt::format("the discrete data changes the errors by a relative {:.2g}, so no "
                                       "bound on C(N) is judged",
                                       audit.load_defect)},
          axioms[0],
          axioms[1],
          axioms[2],
          judge_marking(run),
          held("closure estimate", fmt::format("{:.4g} new elements per marked one", run.axioms.closure),
               closure_trend(measured)),
          {"optimal rate", "cannot be judged",
           fmt::format("the fitted rate is {}, and {} under uniform refinement", rate(run.rate),
                       rate(run.uniform_rate)),
           "not shown"}};
}

}  // namespace

Chain evaluate_run(const model::RunAudit& audit, double theta, const std::vector<model::Level>& uniform,
                   const fast::detail::axioms::WorstCases& worst_cases) {
  RunFigures run{.norm = audit.norm,
                 .theta = theta,
                 .uniform = uniform,
                 .axioms = model::observed_axioms(audit),
                 .worst_cases = worst_cases};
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
  add_worst_cases(chain, run, audit.constants);
  std::erase_if(chain.hypotheses, [](const Hypothesis& each) { return each.name == "(A1), (A2), (A4)"; });
  std::ranges::copy(judge_run(run, audit), std::back_inserter(chain.hypotheses));
  chain.run = std::move(run);
  return chain;
}

}  // namespace infsup::analysis
