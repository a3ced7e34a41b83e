// Both sides on one random problem and one random sequence of markings: they reproduce polynomial solutions,
// and they agree in meshes, matrices, solutions and indicators.
#include <algorithm>
#include <cmath>
#include <map>

#include "analysis/validate/tolerances.hpp"
#include "props/fem/random_problem.hpp"
#include "props/mesh/random_mesh.hpp"

namespace infsup::props {
namespace {

using namespace analysis;

// Refines up to three times while the reference stays quick, then solves.
struct ThreeRuns {
  ThreeRuns(Case& c, model::Problem drawn) : problem(std::move(drawn)) {
    model::Settings& settings = problem.settings;
    settings.bisections = c.note("bisections", c.integer(1, 3));
    settings.exact_solves = true;
    exact = reference::discretize(problem, settings);
    settings.solver = model::Solver::iterative;
    const auto iterative = fast::discretize(problem, settings);
    settings.solver = model::Solver::direct;
    direct = fast::discretize(problem, settings);
    for (int left = c.one_of({1, 0, 2, 3}); left > 0; --left) {
      const auto cells = std::ssize(solve_and_record(*iterative).squared_indicators);
      if (cells > 50) break;
      markings.push_back(random_marking(c, static_cast<model::Index>(cells)));
      exact->refine(markings.back());
      direct->refine(markings.back());
      iterative->refine(markings.back());
    }
    results = {solve_and_record(*exact), solve_and_record(*direct), solve_and_record(*iterative),
               exact->condition_number()};
  }

  model::Problem problem;
  std::vector<std::vector<model::Index>> markings;
  std::unique_ptr<reference::Discretization> exact;
  std::unique_ptr<fast::Discretization> direct;
  LevelResults results{};
};

double solution_size(const Snapshot& snapshot) {
  double size = 0;
  for (const Quantity& q : snapshot.quantities)
    size += q.subject == Subject::solution ? q.size() : 0;
  return size;
}

// The solution has the rounding tolerance of `validate`, 16 (kappa + remoteness) units. The estimator weights
// that with coefficients below 128 and diameters below 2, over a domain whose volume has a root below 4.
void check_reproduction(Case& c, const model::Problem& problem) {
  const ThreeRuns runs(c, problem);
  const auto& [exact, direct, iterative, kappa] = runs.results;
  const double scale = 16 * (kappa + exact.remoteness) * 128 * 2 * 4 * (1 + solution_size(exact));
  for (const std::string name : {"error", "estimator"}) {
    c.within("reference " + name, exact.find(name)->size(),
             static_cast<double>(reference::epsilon()) * scale);
    c.within("direct " + name, direct.find(name)->size(), unit_roundoff * scale);
    c.within("iterative " + name, iterative.find(name)->size(), unit_roundoff * scale);
  }
}

// The sides number their unknowns differently; the elements' lists give the dictionary.
void compare_systems(Case& c, const model::LinearSystem& exact, const model::LinearSystem& tuned,
                     const Snapshot& solved) {
  c.require("unknowns",
            exact.load.size() == tuned.load.size() && exact.element_dofs.size() == tuned.element_dofs.size());
  std::map<model::Index, model::Index> renumbered{{-1, -1}};
  for (std::size_t k = 0; k < exact.element_dofs.size(); ++k) {
    c.require("numbering", renumbered.emplace(tuned.element_dofs[k], exact.element_dofs[k]).first->second ==
                               exact.element_dofs[k]);
  }
  std::map<std::pair<model::Index, model::Index>, double> gap;
  double largest = 1;  // the coefficients are whole numbers, so terms of this size may have cancelled
  for (std::size_t k = 0; k < exact.values.size(); ++k) {
    gap[{exact.rows[k], exact.columns[k]}] += exact.values[k];
    largest = std::max(largest, std::abs(exact.values[k]));
  }
  for (std::size_t k = 0; k < tuned.values.size(); ++k) {
    gap[{renumbered.at(tuned.rows[k]), renumbered.at(tuned.columns[k])}] -= tuned.values[k];
  }
  // An entry sums some hundred rounded terms, and the load also the matrix times the fixed values.
  const double tolerance = 256 * unit_roundoff * solved.remoteness * largest;
  for (const auto& entry : gap) c.within("matrix", std::abs(entry.second), tolerance);
  for (model::Index i = 0; i < std::ssize(tuned.load); ++i) {
    c.close("load", tuned.load[i], exact.load[renumbered.at(i)], tolerance * (1 + solution_size(solved)));
  }
}

void check_agreement(Case& c, const model::Problem& problem) {
  const ThreeRuns runs(c, problem);
  const LevelResults& results = runs.results;
  c.require("counts", !layout_mismatch(results.reference, results.direct) &&
                          !layout_mismatch(results.reference, results.iterative));
  compare_systems(c, runs.exact->linear_system(), runs.direct->linear_system(), results.reference);
  for (const Comparison& comparison : compare(results, {runs.problem, FastSide{}, runs.markings})) {
    c.within(comparison.name, std::max(comparison.direct, comparison.iterative),
             comparison.tolerance.total());
  }
}

INFSUP_PROPERTY(.name = "elliptic-reproduction", .result = "elliptic",
                .statement = "on both sides, error and estimator vanish if the solution lies in the space",
                .cases = 20) {
  check_reproduction(c, as_problem(reproducible_elliptic_data(c)));
}

INFSUP_PROPERTY(.name = "elliptic-fast", .result = "elliptic",
                .statement =
                    "fast agrees with the reference in mesh, matrix, load, solution, indicators and norms",
                .cases = 20) {
  check_agreement(c, as_problem(random_elliptic_data(c)));
}

INFSUP_PROPERTY(
        .name = "theorem-21-reproduction", .result = "theorem-21",
        .statement =
            "on both sides, error and estimator vanish for a quadratic velocity and a linear pressure",
        .cases = 12) {
  check_reproduction(c, as_problem(reproducible_stokes_data(c)));
}

INFSUP_PROPERTY(.name = "theorem-21-fast", .result = "theorem-21",
                .statement =
                    "fast agrees with the reference in mesh, matrix, load, solution, indicators and norms",
                .cases = 12) {
  check_agreement(c, as_problem(random_stokes_data(c)));
}

}  // namespace
}  // namespace infsup::props
