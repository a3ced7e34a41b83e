#include <algorithm>
#include <cmath>

#include "analysis/audit/chain.hpp"

namespace infsup::analysis {

Trend::Trend(const std::vector<double>& values) {
  if (values.size() < 4) return;
  const auto third = std::max<std::ptrdiff_t>(2, std::ssize(values) / 3);
  const double last = *std::max_element(values.end() - third, values.end());
  const double before = *std::max_element(values.end() - 2 * third, values.end() - third);
  if (before > 0 && std::isfinite(last / before)) ratio = last / before;
}

std::string Trend::word() const {
  if (!ratio) return "";
  return *ratio > 1.1 ? "drifting" : (*ratio < 1 / 1.1 ? "improving" : "settling");
}

Hypothesis held(std::string name, std::string evidence, const Trend& trend) {
  return {std::move(name), "cannot be judged", std::move(evidence),
          trend.ratio ? "held, " + trend.word() : "held"};
}

}  // namespace infsup::analysis
