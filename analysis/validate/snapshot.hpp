// All that one side computes on one level, in a form that does not depend on how it numbers its nodes.
#pragma once

#include <optional>

#include "analysis/validate/validate.hpp"
#include "reference/adaptive.hpp"

namespace infsup::analysis {

struct Quantity {
  std::string name;
  Subject subject;
  std::vector<double> values{};

  // Euclidean for the indicators, so that it bounds the estimator; else the largest entry.
  double size() const;
  double distance(const Quantity& other) const;
};

struct Snapshot {
  std::int64_t dofs = 0;
  std::vector<double> squared_indicators{};
  std::vector<Quantity> quantities{};
  double stated_accuracy = 0;
  double stated_estimator_accuracy = 0;
  double iterations = 0;
  // The largest ratio of a cell's coordinates to its shortest edge: what rounding them does to its shape.
  double remoteness = 1;

  const Quantity* find(const std::string& name) const;
};

// Each solves and estimates.
Snapshot solve_and_record(fast::Discretization& problem);
Snapshot solve_and_record(reference::Discretization& problem);

// How `other` differs from `expected` in its counts or in what it reports, if it does.
std::optional<std::string> layout_mismatch(const Snapshot& expected, const Snapshot& other);

}  // namespace infsup::analysis
