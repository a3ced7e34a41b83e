// The page of an audit: each measured constant beside its bound.
#include <fmt/core.h>

#include "cli/audit/summary.hpp"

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

Plot orthogonality_plot(const model::Audit& audit, const props::Chain& chain) {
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
          {observed, level("worst case over all loads", audit.worst_case.value),
           level("bound of Lemma 9", chain.lemma_9_bound)}};
}

}  // namespace

Report audit_report(const std::string& file, const model::Audit& audit, const props::Chain& chain) {
  using Verdict = MeasuredConstant::Verdict;
  Report page("infsup audit: " + file);
  page.verdict(chain.holds(), chain.holds() ? "Every inequality that must hold does."
                                            : "An inequality that must hold fails.");
  page.paragraph(fmt::format(
      "All constants are observed on these {} levels and bound no further one. Their relative error is "
      "up to about {:.1e}.",
      audit.levels.size(), audit.accuracy + audit.load_accuracy));
  page.plot(stability_plot(audit));
  page.plot(orthogonality_plot(audit, chain));

  std::vector<MeasuredConstant> constants;
  for (const props::Inequality& each : chain.inequalities) {
    constants.push_back({each.statement, each.left, short_number(each.right),
                         each.holds ? Verdict::holds : Verdict::fails, each.result});
  }
  page.heading("Constants and their bounds");
  page.constants(constants);

  page.heading("Hypotheses");
  for (const props::Hypothesis& each : chain.hypotheses)
    page.paragraph(each.name + ": " + each.verdict + ". " + each.evidence);
  return page;
}

}  // namespace infsup::cli
