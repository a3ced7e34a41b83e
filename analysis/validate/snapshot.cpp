#include "analysis/validate/snapshot.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>

namespace infsup::analysis {
namespace {

std::vector<double>& values_of(Snapshot& snapshot, const std::string& name, Subject subject) {
  for (Quantity& quantity : snapshot.quantities) {
    if (quantity.name == name) return quantity.values;
  }
  snapshot.quantities.push_back({name, subject});
  return snapshot.quantities.back().values;
}

void append_cell_by_cell(std::vector<double>& to, const model::Grid& grid, const std::vector<double>& values,
                         int components) {
  for (const model::Index point : grid.cells) {
    to.insert(to.end(), values.begin() + point * components, values.begin() + (point + 1) * components);
  }
}

double remoteness_of(const model::Grid& grid) {
  const std::size_t vertices = grid.dimension + 1;
  const std::size_t nodes = grid.order == 2 ? vertices * (vertices + 1) / 2 : vertices;
  double ratio = 1;
  for (std::size_t first = 0; first < grid.cells.size(); first += nodes) {
    for (std::size_t i = 0; i < vertices; ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        const double* x = &grid.points[3 * grid.cells[first + i]];
        const double* y = &grid.points[3 * grid.cells[first + j]];
        ratio =
            std::max(ratio, std::hypot(x[0], x[1], x[2]) / std::hypot(x[0] - y[0], x[1] - y[1], x[2] - y[2]));
      }
    }
  }
  return ratio;
}

// The frames of a time series share their name, so each field is compared over all times at once.
void record_grid(Snapshot& snapshot, const model::Grid& grid) {
  const std::string prefix = grid.name == "solution" ? "" : grid.name + ".";
  append_cell_by_cell(values_of(snapshot, prefix + "points", Subject::mesh), grid, grid.points, 3);
  if (grid.time) values_of(snapshot, prefix + "times", Subject::mesh).push_back(*grid.time);
  for (const model::Field& field : grid.point_fields) {
    append_cell_by_cell(values_of(snapshot, prefix + field.name, Subject::solution), grid, field.values,
                        field.components);
  }
  for (const model::Field& field : grid.cell_fields) {
    std::vector<double>& values =
        values_of(snapshot, prefix + field.name, field.name == "region" ? Subject::mesh : Subject::solution);
    values.insert(values.end(), field.values.begin(), field.values.end());
  }
  snapshot.remoteness = std::max(snapshot.remoteness, remoteness_of(grid));
}

template <class Discretization>
Snapshot snapshot_of(Discretization& problem) {
  problem.solve();
  Snapshot snapshot;
  snapshot.dofs = problem.dofs();
  Quantity eta{"indicators", Subject::indicators};
  for (const auto& squared : problem.estimate()) {
    snapshot.squared_indicators.push_back(static_cast<double>(squared));
    eta.values.push_back(std::sqrt(snapshot.squared_indicators.back()));
  }
  problem.visit_grids([&](const model::Grid& grid) { record_grid(snapshot, grid); });
  snapshot.quantities.push_back(eta);
  snapshot.quantities.push_back({"estimator", Subject::estimator, {eta.size()}});

  model::Level level;
  problem.measure(level);
  for (const auto& [name, norm] : level.norms) {
    snapshot.quantities.push_back({"norms." + name, Subject::norms, {norm.value}});
  }
  if (level.error) snapshot.quantities.push_back({"error", Subject::norms, {level.error->value}});
  for (const auto& [name, figure] : level.extras) {
    if (name == "iterations") snapshot.iterations = figure.value;
  }
  snapshot.stated_accuracy = problem.stated_accuracy();
  snapshot.stated_estimator_accuracy = problem.stated_estimator_accuracy();
  return snapshot;
}

}  // namespace

double Quantity::size() const { return distance({name, subject, std::vector<double>(values.size())}); }

double Quantity::distance(const Quantity& other) const {
  double norm = 0;
  for (std::size_t i = 0; i < values.size(); ++i) {
    const double gap = std::abs(values[i] - other.values[i]);
    if (std::isnan(gap)) return std::numeric_limits<double>::infinity();
    norm = subject == Subject::indicators ? std::hypot(norm, gap) : std::max(norm, gap);
  }
  return norm;
}

const Quantity* Snapshot::find(const std::string& name) const {
  const auto found = std::ranges::find(quantities, name, &Quantity::name);
  return found == quantities.end() ? nullptr : &*found;
}

Snapshot solve_and_record(fast::Discretization& problem) { return snapshot_of(problem); }

Snapshot solve_and_record(reference::Discretization& problem) { return snapshot_of(problem); }

std::optional<std::string> layout_mismatch(const Snapshot& expected, const Snapshot& other) {
  if (other.squared_indicators.size() != expected.squared_indicators.size() || other.dofs != expected.dofs) {
    return fmt::format("{} elements and {} unknowns, against the reference's {} and {}",
                       other.squared_indicators.size(), other.dofs, expected.squared_indicators.size(),
                       expected.dofs);
  }
  for (const Quantity& quantity : expected.quantities) {
    const Quantity* twin = other.find(quantity.name);
    const std::size_t count = twin != nullptr ? twin->values.size() : 0;
    if (twin == nullptr || count != quantity.values.size()) {
      return fmt::format("{} values of {}, against the reference's {}", count, quantity.name,
                         quantity.values.size());
    }
  }
  return std::nullopt;
}

}  // namespace infsup::analysis
