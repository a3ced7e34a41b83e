#include "model/run/run_record.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace infsup::model::detail {
namespace {

bool lies_within(const SparseMatrix& A, std::size_t rows, std::size_t columns) {
  return std::ranges::all_of(A.entries, [&](const SparseMatrix::Entry& entry) {
    return static_cast<std::size_t>(entry.row) < rows && static_cast<std::size_t>(entry.column) < columns;
  });
}

}  // namespace

RunRecord::RunRecord(Auditable* problem) : problem_(problem) {
  if (problem == nullptr)
    throw InputError("only a Discretization that derives from Auditable can be audited");
}

void RunRecord::add(const LevelView& view) {
  GalerkinLevel level = problem_->galerkin_level();
  if (levels.empty() && level.system.matrix.rows == 0) return;
  const auto expect = [&](bool fits, const char* what) {
    if (!fits) throw InputError(fmt::format("level {}: {}", view.level.level, what));
  };
  const std::size_t n = level.solution.size();
  expect(std::ssize(level.solution) >= level.system.matrix.rows, "`solution` is shorter than the matrix");
  expect(lies_within(level.fixed_gram, n, n), "`fixed_gram` does not fit `solution`");
  if (!levels.empty()) {
    expect(lies_within(level.fixed_prolongation, n, levels.back().solution.size()),
           "`fixed_prolongation` does not fit `solution`");
    const auto is_element = [&](Index T) { return T >= 0 && T < run_.levels.back().level.elements; };
    expect(level.parents.size() == view.indicators.size() && std::ranges::all_of(level.parents, is_element),
           "`parents` must name an element of the level before for each element");
  }
  run_.norm = level.norm;
  run_.levels.push_back({view.level,
                         {view.indicators.begin(), view.indicators.end()},
                         {view.marked.begin(), view.marked.end()},
                         std::move(level.parents)});
  hierarchy.levels.push_back(std::move(level.system));
  levels.push_back(std::move(level));
}

void RunRecord::check() const {
  if (levels.size() < 2) {
    throw InputError(
        "an audit needs two levels with unknowns, but the run ended before: raise its limits, or give data "
        "for "
        "which the estimator does not vanish");
  }
  check_shapes(hierarchy);
}

AuditSettings RunRecord::relaxed(AuditSettings settings) {
  settings.nesting_tolerance = std::max(settings.nesting_tolerance, 1e-3);
  settings.restricts_finest = true;
  return settings;
}

RunAudit RunRecord::finish(Audit constants, const std::vector<Number>& errors,
                           const std::vector<Number>& steps, std::vector<Number> quasi_orthogonality) {
  const auto compare = [&](const Number& projected, const Number& own, const Number& error) {
    if (error.value > 0)
      constants.load_defect =
          std::max(constants.load_defect, std::abs(projected.value - own.value) / error.value);
  };
  for (std::size_t l = 0; l < errors.size(); ++l) {
    AuditLevel& level = constants.levels[l];
    compare(level.error, errors[l], errors[l]);
    level.dofs = static_cast<Index>(run_.levels[l].level.dofs);
    level.error = errors[l];
    if (l == 0) continue;
    compare(level.step, steps[l - 1], errors[l - 1]);
    level.step = steps[l - 1];
  }
  if (constants.has_one_load()) {
    constants.load_accuracy += constants.load_defect;
  } else {
    constants.load_accuracy = constants.accuracy;
  }
  constants.quasi_orthogonality = std::move(quasi_orthogonality);
  run_.constants = std::move(constants);
  return std::move(run_);
}

}  // namespace infsup::model::detail
