// The audit in plain words: what held, what is refuted, and what no finite run can show.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "analysis/audit/chain.hpp"
#include "fast/mesh/mesh.hpp"

namespace infsup::analysis {
namespace {

const Hypothesis& hypothesis(const Chain& chain, std::string_view start) {
  return *std::ranges::find_if(chain.hypotheses,
                               [&](const Hypothesis& each) { return each.name.starts_with(start); });
}

std::string aside(const std::string& word) { return word.empty() ? "" : " (" + word + ")"; }

// " (settling)", or nothing if the levels are too few.
std::string trend_of(const Chain& chain, std::string_view name) {
  const std::string& finding = hypothesis(chain, name).finding;
  return finding.starts_with("held, ") ? aside(finding.substr(6)) : "";
}

std::string on_inequalities(const model::Audit& audit, const Chain& chain) {
  const std::string levels = fmt::format("these {} levels, with {} to {} unknowns", audit.levels.size(),
                                         audit.levels.front().dofs, audit.levels.back().dofs);
  if (chain.holds())
    return fmt::format("All {} inequalities that must hold do so on {}.", chain.inequalities.size(), levels);
  const Inequality& failed = *std::ranges::find(chain.inequalities, false, &Inequality::holds);
  return fmt::format("An inequality that must hold FAILS on {}: {} has the sides {:.6g} and {:.6g}.", levels,
                     failed.statement, failed.left, failed.right);
}

std::string on_stability(const model::Audit& audit, const Chain& chain) {
  const Hypothesis& stability = hypothesis(chain, "uniform inf-sup");
  std::string text = stability.verdict == "appears to fail"
                         ? fmt::format("Uniform inf-sup stability appears to fail: {}.", stability.evidence)
                         : fmt::format("Inf-sup stability held with gamma = {:.3g}{}.", chain.inf_sup,
                                       trend_of(chain, "uniform inf-sup"));
  text +=
      fmt::format(" Continuity held with C_a = {:.3g}{}.", chain.continuity, trend_of(chain, "continuity"));
  if (audit.levels.size() < 4) text += " The levels are too few to show a trend.";
  return text;
}

std::string on_orthogonality(const model::Audit& audit, const Chain& chain) {
  std::vector<double> C;
  for (const model::Number& each : audit.quasi_orthogonality) C.push_back(each.value);
  return fmt::format(
      "Quasi-orthogonality held with C(N) <= {:.3g} for this load{}, and {:.3g} for the worst load. The "
      "bound from gamma and C_a alone is {:.3g}.{}",
      std::ranges::max(C), aside(Trend(C).word()), audit.worst_case.value, chain.halving_bound.back(),
      audit.has_one_load() ? ""
                           : " The levels solve different discrete problems, so no bound applies to the "
                             "figures of this load.");
}

std::string on_every_load(const model::Audit& audit, const Chain& chain, const RunFigures& run) {
  if (!run.worst) {
    if (run.worst_cases.limit.empty()) return "";
    return fmt::format("The worst cases of (A1), (A2) and (A4) are left out, as {}. ", run.worst_cases.limit);
  }
  const WorstAxioms& worst = *run.worst;
  std::string text =
      fmt::format("For every load, (A1) held with C_stab = {:.3g}{} and (A4) with C_dlr <= {:.3g}{}.",
                  worst.C_stab, trend_of(chain, "(A1)"), worst.C_dlr, trend_of(chain, "(A4)"));
  if (run.worst_cases.diffusion_may_jump) text += " That bound needs a diffusion that jumps on facets only.";
  if (worst.q_red && worst.C_red) {
    text += fmt::format(
        " (A2) held with q_red = {:.3g} and C_red = {:.3g}{}{}.", *worst.q_red, *worst.C_red,
        trend_of(chain, "(A2)"),
        std::ranges::any_of(run.refuted, &Refutation::by_divergence) ? ", without the divergence term" : "");
  }
  if (worst.refinements < run.axioms.steps.size()) {
    text += fmt::format(
        " This covers {} of the {} refinements, up to {} unknowns. The others are left out, as {}.",
        worst.refinements, run.axioms.steps.size(), worst.dofs, run.worst_cases.limit);
  }
  if (audit.load_defect > 1e-9) text += " The change of the discrete data between levels is left out.";
  if (worst.theta_star) {
    text += fmt::format(
        " These constants give theta_star = {:.3g}, so theta = {:g} {}.", *worst.theta_star, run.theta,
        run.theta < *worst.theta_star ? "is small enough on these refinements"
                                      : "is not shown to meet Theorem 3's sufficient condition");
  }
  return text + ' ';
}

std::string on_this_load(const RunFigures& run) {
  const model::ObservedAxioms& own = run.axioms;
  if (!std::isfinite(own.C_stab + own.C_red + own.C_dlr))
    return "For this load an axiom fails: on some level the solution stays while the indicators change.";
  return fmt::format(
      "This load alone needed C_stab = {:.3g} and C_dlr = {:.3g}. Their theta_star of {:.3g} says nothing "
      "about other loads.",
      own.C_stab, own.C_dlr, own.theta_star);
}

std::string on_refutation(const Refutation& found) {
  const std::string element = fmt::format("element {} of level {}, at {}", found.growth.element, found.level,
                                          fast::detail::describe_point(found.growth.centre));
  if (found.by_divergence) {
    return fmt::format(
        "Refuted: the reduction of the divergence term, on which the proof of (A2) rests. Refining {}, can "
        "multiply that term by {:.3g}.",
        element, found.growth.factor);
  }
  return fmt::format(
      "Refuted: (A2) with q_red < 1 for every load. A son of {}, keeps its diameter. With mesh_size = "
      "\"volume\" every son has a smaller weight.",
      element);
}

std::string on_limits(const Chain& chain) {
  std::string text;
  if (chain.run && chain.run->rate) {
    text = fmt::format("The estimator fell with the fitted rate {:.2f} in the elements", *chain.run->rate);
    if (chain.run->uniform_rate)
      text += fmt::format(", and {:.2f} under uniform refinement", *chain.run->uniform_rate);
    text += ". ";
  }
  return text +
         "No finite run can show that a constant stays bounded on finer meshes, or that a rate is optimal. "
         "A trend describes these levels and predicts nothing.";
}

}  // namespace

std::vector<std::string> conclusions(const model::Audit& audit, const Chain& chain) {
  std::vector<std::string> paragraphs{on_inequalities(audit, chain),
                                      on_stability(audit, chain) + ' ' + on_orthogonality(audit, chain)};
  if (const auto& run = chain.run) {
    paragraphs.push_back(on_every_load(audit, chain, *run) + on_this_load(*run));
    for (const Refutation& found : run->refuted) paragraphs.push_back(on_refutation(found));
  }
  if (chain.estimators && !chain.estimators->kappa)
    paragraphs.push_back("Refuted: estimator reduction, since " +
                         hypothesis(chain, "estimator reduction").evidence + '.');
  paragraphs.push_back(on_limits(chain));
  return paragraphs;
}

}  // namespace infsup::analysis
