// The page of an audit: each measured constant beside its bound.
#include <fmt/core.h>

#include "cli/audit/summary.hpp"
#include "cli/report/heat_map.hpp"

namespace infsup::cli {
namespace {

Plot stability_plot(const model::Audit& audit) {
  Series inf_sup{"inf-sup", {}, {}}, continuity{"continuity", {}, {}};
  for (const model::AuditLevel& level : audit.levels) {
    inf_sup.x.push_back(level.dofs);
    inf_sup.y.push_back(level.inf_sup.value);
    continuity.y.push_back(level.continuity.value);
  }
  continuity.x = inf_sup.x;
  return {"stability", "Stability of the levels", {"unknowns"}, {"constant"}, {inf_sup, continuity}};
}

Plot orthogonality_plot(const model::Audit& audit, const analysis::Chain& chain) {
  Series observed{"observed", {}, {}};
  for (const model::Number& C : audit.quasi_orthogonality) {
    observed.x.push_back(static_cast<double>(observed.x.size()));
    observed.y.push_back(C.value);
  }
  const auto level = [&](const char* label, double value) {
    return Series{label, observed.x, std::vector(observed.x.size(), value), Series::Style::dashed};
  };
  return {"quasi-orthogonality",
          "Quasi-orthogonality",
          {"N", false},
          {"C(N)"},
          {observed,
           level("worst case over all loads", audit.worst_case.value),
           level("bound of Lemma 9", chain.lemma_9_bound),
           {"bound by halving", observed.x, chain.halving_bound, Series::Style::dashed}}};
}

Plot rate_plot(const analysis::RunFigures& run) {
  Plot plot{"convergence", "The estimator", {"elements"}, {"estimator"}};
  const auto add = [&](const char* label, const std::vector<model::Level>& levels,
                       std::optional<double> rate) {
    Series series{label, {}, {}};
    for (const model::Level& level : levels) {
      series.x.push_back(static_cast<double>(level.elements));
      series.y.push_back(level.estimator.value);
    }
    if (rate)
      plot.slopes.push_back({.exponent = -*rate,
                             .series = plot.series.size(),
                             .label = fmt::format("slope {:.2f}", -*rate),
                             .below = plot.series.empty()});
    plot.series.push_back(series);
  };
  add("this run", run.levels, run.rate);
  if (!run.uniform.empty()) add("uniform", run.uniform, run.uniform_rate);
  return plot;
}

Plot summability_plot(const analysis::EstimatorChain& chain) {
  Series observed{"observed", {}, {}};
  for (const model::Number& D : chain.observed.D) {
    observed.x.push_back(static_cast<double>(observed.x.size()));
    observed.y.push_back(D.value);
  }
  Plot plot{"summability", "Summability", {"N", false}, {"D(N)"}, {observed}};
  if (!chain.D.empty())
    plot.series.push_back({"bound of Lemma 5", observed.x, chain.D, Series::Style::dashed});
  return plot;
}

void add_block_matrix(Report& page, const model::Audit& audit) {
  const auto picture = [](const char* title, const model::DenseMatrix& M, const model::Blocks& blocks) {
    return block_matrix_svg(title, blocks,
                            [&](model::Index i, model::Index j) { return M.values[j * M.rows + i]; });
  };
  page.heading("The block matrix of Definition 8");
  page.picture(
      {"block-norms",
       picture("The norms of the blocks", audit.block_norms, model::Blocks::scalar(audit.block_norms.rows)),
       "One row of test functions and one column of trial functions per level, from the top left. A scalar "
       "product has diagonal blocks only." +
           std::string(audit.block_matrix.rows == 0 ? " The norms are rough estimates from below." : "")});
  if (audit.block_matrix.rows == 0) return;
  // The first block also holds what a run does not count: multipliers, or the initial value.
  std::vector<model::Index> sizes{audit.block_matrix.rows - audit.levels.back().dofs + audit.levels[0].dofs};
  for (std::size_t l = 1; l < audit.levels.size(); ++l)
    sizes.push_back(audit.levels[l].dofs - audit.levels[l - 1].dofs);
  std::erase(sizes, 0);
  page.picture({"block-matrix", picture("The entries", audit.block_matrix, model::Blocks::of_sizes(sizes)),
                "They depend on the choice of the orthonormal bases; the norms of the blocks do not."});
}

// Those that no inequality of the table bounds.
std::vector<MeasuredConstant> observed_constants(const analysis::Chain& chain) {
  std::vector<MeasuredConstant> constants;
  const auto add = [&](const char* name, std::optional<double> value, const char* remark,
                       std::optional<double> bound = {}) {
    if (value)
      constants.push_back({name, *value, bound ? fmt::format("{:.6g}", *bound) : "",
                           MeasuredConstant::Verdict::observed, remark});
  };
  add("gamma", chain.inf_sup, "the least inf-sup constant");
  add("C_a", chain.continuity, "continuity");
  if (const auto& run = chain.run) {
    if (const auto& worst = run->worst) {
      add("C_stab", worst->C_stab, "(A1), for every load on the first refinements");
      add("q_red", worst->q_red, "(A2), likewise; for Stokes without the divergence term");
      add("C_red", worst->C_red, "(A2), likewise");
      add("C_dlr", worst->C_dlr, "(A4), likewise; an upper bound");
      add("theta_star", worst->theta_star, "from these constants");
    }
    add("C_stab", run->axioms.C_stab, "(A1), for this load alone");
    add("q_red", run->axioms.q_red, "(A2), for this load alone");
    add("C_red", run->axioms.C_red, "(A2), for this load alone");
    add("C_dlr", run->axioms.C_dlr, "(A4), for this load alone");
    add("theta_star", run->axioms.theta_star, "from the constants of this load alone");
    add("theta", run->theta, "of this run");
    add("closure", run->axioms.closure, "new elements per marked one");
    add("rate", run->rate, "of the estimator in the elements, fitted to these levels");
    add("uniform rate", run->uniform_rate, "the same under uniform refinement");
  }
  if (const auto& found = chain.estimators) {
    add("kappa", found->kappa, "estimator reduction");
    add("C_est", found->C_est, "estimator reduction");
    add("C_rel", found->C_rel, "reliability, against the finest solution");
    add("C_mon", found->observed.C_mon.value, "quasi-monotonicity");
    add("q", found->observed.mean_q.value, "the mean contraction of eta^2, beside that of Lemmas 5 and 6",
        found->q);
  }
  return constants;
}

}  // namespace

Report audit_report(const std::string& file, const model::Audit& audit, const analysis::Chain& chain) {
  using Verdict = MeasuredConstant::Verdict;
  Report page("audit", file);
  page.verdict(chain.holds(), chain.holds() ? "Every inequality that must hold does."
                                            : "An inequality that must hold fails.");
  for (const std::string& paragraph : analysis::conclusions(audit, chain)) page.paragraph(paragraph);
  page.paragraph(fmt::format("The figures have a relative error of up to about {:.1e}.",
                             audit.accuracy + audit.load_accuracy));
  if (chain.run) {
    page.paragraph("The squared norm of X is " + chain.run->norm + ".");
    page.plot(rate_plot(*chain.run));
  }
  page.plot(stability_plot(audit));
  page.plot(orthogonality_plot(audit, chain));
  if (chain.estimators) page.plot(summability_plot(*chain.estimators));
  add_block_matrix(page, audit);

  std::vector<MeasuredConstant> constants;
  for (const analysis::Inequality& each : chain.inequalities) {
    constants.push_back({each.statement, each.left, short_number(each.right),
                         each.holds ? Verdict::holds : Verdict::fails, each.result});
  }
  page.heading("Constants and their bounds");
  page.constants(constants);
  page.heading("Observed values, which bound no further level");
  page.constants(observed_constants(chain));

  page.heading("The hypotheses on these levels");
  for (const analysis::Hypothesis& each : chain.hypotheses)
    page.paragraph(each.name + ": " + each.finding + ". " + each.evidence);
  return page;
}

}  // namespace infsup::cli
