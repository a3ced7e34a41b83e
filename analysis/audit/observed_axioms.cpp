#include "model/run_audit.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace infsup::model {
namespace {

// The largest |sqrt(sum_S after) - sqrt(sum_S before)| over all sets S. Either sign of the difference is
// quasi-convex in the two sums, so the best S holds the elements beyond some ratio of after to before.
double largest_change(std::vector<std::pair<double, double>> staying) {
  std::ranges::sort(staying, {},
                    [](const auto& T) { return T.second == 0 ? 0 : T.second / (T.first + T.second); });
  double largest = 0;
  for (int end = 0; end < 2; ++end) {
    double before = 0, after = 0;
    for (const auto& T : staying) {
      before += T.first;
      after += T.second;
      largest = std::max(largest, std::abs(std::sqrt(after) - std::sqrt(before)));
    }
    std::ranges::reverse(staying);
  }
  return largest;
}

ObservedAxioms::Step observe_step(const RunLevel& coarse, const RunLevel& fine, double step) {
  std::vector<Index> children(coarse.indicators.size());
  for (const Index parent : fine.parents) ++children[parent];
  std::vector<std::pair<double, double>> staying;
  double refined = 0, added = 0, marked = 0, total = 0;
  for (std::size_t T = 0; T < fine.parents.size(); ++T) {
    if (children[fine.parents[T]] == 1) {
      staying.emplace_back(coarse.indicators[fine.parents[T]], fine.indicators[T]);
    } else {
      added += fine.indicators[T];
    }
  }
  for (std::size_t T = 0; T < children.size(); ++T) {
    total += coarse.indicators[T];
    if (children[T] != 1) refined += coarse.indicators[T];
  }
  for (const Index T : coarse.marked) marked += coarse.indicators[T];

  const double change = largest_change(std::move(staying));
  const bool is_rounding = step == 0 && change <= 1e-9 * std::sqrt(total);
  return {.C_stab = is_rounding ? 0 : change / step,
          .reduction = added == 0 ? 0 : added / refined,
          .C_dlr = step == 0 ? 0 : step / std::sqrt(refined),
          .marked_share = marked / total,
          .refined_share = refined / total};
}

}  // namespace

ObservedAxioms observed_axioms(const RunAudit& run) {
  ObservedAxioms found;
  double marked = 0;
  for (std::size_t k = 1; k < run.levels.size(); ++k) {
    const double step = run.constants.levels[k].step.value;
    const auto& each = found.steps.emplace_back(observe_step(run.levels[k - 1], run.levels[k], step));
    found.C_stab = std::max(found.C_stab, each.C_stab);
    found.C_dlr = std::max(found.C_dlr, each.C_dlr);
    if (step == 0 && each.reduction < 1) found.q_red = std::max(found.q_red, each.reduction);
    marked += static_cast<double>(run.levels[k - 1].marked.size());
    const auto added = static_cast<double>(run.levels[k].level.elements - run.levels[0].level.elements);
    found.closure = std::max(found.closure, added / marked);
  }
  for (const ObservedAxioms::Step& each : found.steps) {
    if (each.reduction > found.q_red)
      found.C_red = std::max(found.C_red, (each.reduction - found.q_red) / (each.C_dlr * each.C_dlr));
  }
  const double product = std::isinf(found.C_stab + found.C_dlr) ? HUGE_VAL : found.C_stab * found.C_dlr;
  found.theta_star = 1 / (1 + product * product);
  return found;
}

}  // namespace infsup::model
