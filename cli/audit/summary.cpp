#include "cli/audit/summary.hpp"

#include <fmt/core.h>

#include "cli/table.hpp"

namespace infsup::cli {
namespace {

std::string figure(double x) { return fmt::format("{:.6g}", x); }

// A run leaves out its first levels if they have no unknowns.
int level_number(const analysis::Chain& chain, std::size_t l) {
  return chain.run ? chain.run->levels[l].level : static_cast<int>(l);
}

// Breaks a paragraph at spaces.
std::string wrapped(std::string text) {
  constexpr std::size_t width = 100;
  for (std::size_t start = 0; text.size() - start > width;) {
    const std::size_t space = text.rfind(' ', start + width);
    if (space == std::string::npos || space < start) break;
    text[space] = '\n';
    start = space + 1;
  }
  return text;
}

std::string worst_text(const analysis::RunFigures& run) {
  if (!run.worst) return "";
  Table table({{"level"}, {"C_stab"}, {"q"}, {"C_new"}, {"C_dlr"}});
  for (std::size_t l = 0; l < run.worst_cases.steps.size(); ++l) {
    const auto& step = run.worst_cases.steps[l];
    if (!step.constants) break;
    table.add({std::to_string(run.levels[l].level), figure(step.constants->C_stab), figure(step.q.factor),
               figure(step.constants->C_new), figure(step.constants->C_dlr)});
  }
  return "The same for every load:\n" + table.text() + '\n';
}

std::string run_text(const analysis::RunFigures& run) {
  Table table(
      {{"level"}, {"elements"}, {"estimator"}, {"marked share"}, {"C_stab"}, {"reduction"}, {"C_dlr"}});
  for (std::size_t l = 0; l < run.levels.size(); ++l) {
    const model::Level& level = run.levels[l];
    std::vector<std::string> row{std::to_string(level.level), std::to_string(level.elements),
                                 figure(level.estimator.value)};
    if (l < run.axioms.steps.size()) {
      const auto& step = run.axioms.steps[l];
      for (const double x : {step.marked_share, step.C_stab, step.reduction, step.C_dlr})
        row.push_back(figure(x));
    }
    row.resize(7, "-");
    table.add(row);
  }
  return fmt::format("The squared norm of X is {}.\n\nThe refinement of each level, for this load:\n{}\n{}",
                     run.norm, table.text(), worst_text(run));
}

model::detail::Json worst_json(const analysis::RunFigures& run) {
  using model::detail::Json;
  if (!run.worst) return {};
  const analysis::WorstAxioms& worst = *run.worst;
  Json json = Json::object({{"dofs", worst.dofs},
                            {"C_stab", worst.C_stab},
                            {"q", worst.q},
                            {"C_new", worst.C_new},
                            {"q_red", worst.q_red},
                            {"C_red", worst.C_red},
                            {"C_dlr", worst.C_dlr},
                            {"theta_star", worst.theta_star}});
  for (const auto& step : run.worst_cases.steps) {
    if (!step.constants) break;
    json["refinements"].push_back(Json::object({{"C_stab", step.constants->C_stab},
                                                {"q", step.q.factor},
                                                {"C_new", step.constants->C_new},
                                                {"C_dlr", step.constants->C_dlr}}));
  }
  return json;
}

model::detail::Json run_json(const analysis::RunFigures& run) {
  using model::detail::Json;
  const model::ObservedAxioms& axioms = run.axioms;
  Json json = Json::object({{"norm", run.norm},
                            {"theta", run.theta},
                            {"C_stab", axioms.C_stab},
                            {"q_red", axioms.q_red},
                            {"C_red", axioms.C_red},
                            {"C_dlr", axioms.C_dlr},
                            {"theta_star", axioms.theta_star},
                            {"kappa", run.derived ? Json(run.derived->kappa) : Json()},
                            {"C_est", run.derived ? Json(run.derived->C_est) : Json()},
                            {"closure", axioms.closure},
                            {"rate", run.rate},
                            {"uniform_rate", run.uniform_rate},
                            {"uniform", Json::array()},
                            {"constants_serve", "this load"},
                            {"every_load", worst_json(run)},
                            {"refuted", Json::array()}});
  for (const analysis::Refutation& each : run.refuted) {
    json["refuted"].push_back(Json::object({{"by", each.by_divergence ? "divergence" : "diameter"},
                                            {"level", each.level},
                                            {"element", each.growth.element},
                                            {"centre", each.growth.centre},
                                            {"factor", each.growth.factor}}));
  }
  for (const model::Level& level : run.uniform)
    json["uniform"].push_back(Json::object({{"elements", level.elements}, {"estimator", level.estimator}}));
  for (const auto& step : axioms.steps) {
    json["refinements"].push_back(Json::object({{"marked_share", step.marked_share},
                                                {"C_stab", step.C_stab},
                                                {"reduction", step.reduction},
                                                {"C_dlr", step.C_dlr}}));
  }
  return json;
}

std::string levels_text(const model::Audit& audit, const analysis::Chain& chain) {
  Table table({{"level"},
               {"dofs"},
               {"inf-sup"},
               {"continuity"},
               {"|u_F - u_l|"},
               {"best error"},
               {"step"},
               {"|U^-1(:,l)|"}});
  for (std::size_t l = 0; l < audit.levels.size(); ++l) {
    const model::AuditLevel& level = audit.levels[l];
    table.add({std::to_string(level_number(chain, l)), std::to_string(level.dofs),
               figure(level.inf_sup.value), figure(level.continuity.value), figure(level.error.value),
               audit.has_one_load() ? figure(level.best_error.value) : "-",
               l == 0 ? "-" : figure(level.step.value), figure(level.column_norm.value)});
  }
  return table.text();
}

std::string orthogonality_text(const model::Audit& audit, const analysis::Chain& chain) {
  Table table({{"N"}, {"C(N)"}, {"worst case"}, {"Lemma 9"}, {"halving"}, {"Theorem 18"}});
  for (std::size_t N = 0; N < audit.quasi_orthogonality.size(); ++N) {
    table.add({std::to_string(N), figure(audit.quasi_orthogonality[N].value), figure(audit.worst_case.value),
               figure(chain.lemma_9_bound), figure(chain.halving_bound[N]), figure(chain.a_priori_bound[N])});
  }
  const model::FactorNorms& norms = audit.norms;
  return fmt::format("Block factors: |L| = {:.6g}, |U| = {:.6g}, |L^-1| = {:.6g}, |U^-1| = {:.6g}\n\n{}",
                     norms.L.value, norms.U.value, norms.L_inverse.value, norms.U_inverse.value,
                     table.text());
}

std::string estimators_text(const analysis::EstimatorChain& chain) {
  const model::LinearConvergence& observed = chain.observed;
  Table table({{"N"}, {"D(N)"}, {"Lemma 5"}});
  for (std::size_t N = 1; N < observed.D.size(); ++N) {
    table.add({std::to_string(N), figure(observed.D[N].value), chain.D.empty() ? "-" : figure(chain.D[N])});
  }
  const std::string unmet = "none, as no q_log is negative";
  return fmt::format(
      "{}\nThe contraction q of eta^2\n  observed, in the mean:      {}\n  by Lemma 6, observed D(N):  {}\n"
      "  by Lemmas 5 and 6:          {}\n",
      table.text(), figure(observed.mean_q.value),
      observed.contraction ? figure(observed.contraction->q.value) : unmet,
      chain.q ? figure(*chain.q) : unmet);
}

}  // namespace

std::string audit_text(const model::Audit& audit, const analysis::Chain& chain) {
  constexpr auto left = Table::Align::left;
  Table inequalities(
      {{"result", 0, left}, {"must hold", 0, left}, {"left"}, {"right"}, {"outcome", 0, left}});
  for (const analysis::Inequality& each : chain.inequalities) {
    inequalities.add(
        {each.result, each.statement, figure(each.left), figure(each.right), each.holds ? "holds" : "FAILS"});
  }
  Table hypotheses({{"hypothesis", 0, left}, {"on these levels", 0, left}, {"with", 0, left}});
  for (const analysis::Hypothesis& each : chain.hypotheses)
    hypotheses.add({each.name, each.finding, each.evidence});
  std::string lead;
  for (const std::string& paragraph : analysis::conclusions(audit, chain))
    lead += wrapped(paragraph) + "\n\n";
  return fmt::format(
      "{}{}\n{}{}\n{}\n{}{}\n"
      "The relative error is about {:.1e}, and at most {:.1e} more in figures that depend on the load.\n",
      lead, hypotheses.text(), chain.run ? run_text(*chain.run) : "", levels_text(audit, chain),
      orthogonality_text(audit, chain), chain.estimators ? estimators_text(*chain.estimators) + '\n' : "",
      inequalities.text(), audit.accuracy, audit.load_accuracy);
}

model::detail::Json audit_json(const model::Audit& audit, const analysis::Chain& chain) {
  using model::detail::Json;
  Json json = Json::document();
  json["summary"] = analysis::conclusions(audit, chain);
  for (std::size_t l = 0; l < audit.levels.size(); ++l) {
    const model::AuditLevel& level = audit.levels[l];
    Json& entry = json["levels"].push_back(
        Json::object({{"level", level_number(chain, l)},
                      {"dofs", level.dofs},
                      {"inf_sup", level.inf_sup},
                      {"continuity", level.continuity},
                      {"error", level.error},
                      {"best_error", audit.has_one_load() ? Json(level.best_error) : Json()},
                      {"step", level.step},
                      {"column_norm", level.column_norm},
                      {"nesting_defect", level.nesting_defect}}));
    if (!chain.run) continue;
    entry["elements"] = chain.run->levels[l].elements;
    entry["estimator"] = chain.run->levels[l].estimator;
  }
  json["quasi_orthogonality"] = audit.quasi_orthogonality;
  json["worst_case"] = audit.worst_case;
  json["norms"] = Json::object({{"L", audit.norms.L},
                                {"U", audit.norms.U},
                                {"L_inverse", audit.norms.L_inverse},
                                {"U_inverse", audit.norms.U_inverse}});
  for (model::Index i = 0; i < audit.block_norms.rows; ++i) {
    Json& row = json["block_norms"].push_back(Json::array());
    for (model::Index j = 0; j < audit.block_norms.columns; ++j) row.push_back(audit.block_norms.at(i, j));
  }
  if (chain.run) {
    json["run"] = run_json(*chain.run);
    json["load_defect"] = audit.load_defect;
  }
  json["bounds"] = Json::object({{"lemma_9", chain.lemma_9_bound},
                                 {"theorem_18", chain.a_priori_bound},
                                 {"halving", chain.halving_bound}});
  if (const auto& found = chain.estimators) {
    const auto& best = found->observed.contraction;
    json["estimators"] = Json::object({{"C_rel", found->C_rel},
                                       {"C_mon", found->observed.C_mon},
                                       {"kappa", found->kappa},
                                       {"C_est", found->C_est},
                                       {"D", found->observed.D},
                                       {"mean_q", found->observed.mean_q},
                                       {"q", best ? Json(best->q) : Json()},
                                       {"C", best ? Json(best->C) : Json()},
                                       {"lemma_5_D", found->D},
                                       {"lemma_5_q", found->q},
                                       {"lemma_5_C", found->C}});
  }
  for (const analysis::Inequality& each : chain.inequalities) {
    json["inequalities"].push_back(Json::object({{"result", each.result},
                                                 {"statement", each.statement},
                                                 {"left", each.left},
                                                 {"right", each.right},
                                                 {"holds", each.holds}}));
  }
  for (const analysis::Hypothesis& each : chain.hypotheses) {
    json["hypotheses"].push_back(Json::object({{"name", each.name},
                                               {"verdict", each.verdict},
                                               {"finding", each.finding},
                                               {"evidence", each.evidence}}));
  }
  json["accuracy"] = audit.accuracy;
  json["load_accuracy"] = audit.load_accuracy;
  json["passed"] = chain.holds();
  return json;
}

}  // namespace infsup::cli
