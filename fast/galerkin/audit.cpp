// The audit of a hierarchy: a few solves per level for the load at hand, and one Lanczos run per norm.
#include "fast/audit.hpp"

#include <algorithm>
#include <cmath>

#include "fast/convergence/sequences.hpp"
#include "fast/galerkin/cea.hpp"
#include "fast/galerkin/definition_8.hpp"
#include "fast/galerkin/lemma_9.hpp"
#include "fast/galerkin/nesting.hpp"
#include "fast/linalg/threads.hpp"

namespace infsup::fast::detail::galerkin {
namespace {

// A projection leaves the functions of its level as they are, so what it does to x is rounding and the
// defect of the nesting, as the condition number has magnified them.
double projection_noise(const Hierarchy& h, Index k, const Vector& x) {
  const Vector load = h.A.back()->times(h.X.prolonged(x, k, h.finest()));
  return h.X.norm(k, h.A[k]->solve(h.Y.restrictions(load)[k]) - x);
}

void measure_solutions(const Hierarchy& h, model::Audit& result) {
  const Index F = h.finest();
  const PerLevel u = h.solutions(h.f);
  const PerLevel differences = h.steps(u);
  const std::vector<double> best = distances(h.X, u[F], best_approximations(h.X, u[F]));
  std::vector<double> errors = distances(h.X, u[F], u);
  std::vector<double> steps(F);
  for (Index k = 0; k < F; ++k) steps[k] = h.X.norm(k + 1, differences[k + 1]);

  const double size = h.X.norm(F, u[F]);
  if (!std::isfinite(size))
    throw model::NumericalError("the solution is beyond the range of double precision");
  const PerLevel again = h.solutions(h.A[F]->times(u[F]));
  double noise = 1e-15 * size;
  for (Index k = 0; k <= F; ++k) {
    const Vector probe = noise_vector(h.A[k]->size());
    result.accuracy = std::max(result.accuracy, projection_noise(h, k, probe) / h.X.norm(k, probe));
    noise = std::max({noise, projection_noise(h, k, u[k]), h.X.norm(k, again[k] - u[k])});
  }
  for (Index k = 0; k <= F; ++k) {
    if (errors[k] <= 100 * noise) errors[k] = 0;
    if (errors[k] > 0) result.load_accuracy = std::max(result.load_accuracy, 4 * noise / errors[k]);
    result.levels[k].error = {errors[k]};
    result.levels[k].best_error = {best[k]};
    if (k > 0) result.levels[k].step = {steps[k - 1] <= 100 * noise ? 0 : steps[k - 1]};
  }
  for (const double C : observed_quasi_orthogonality(steps, errors))
    result.quasi_orthogonality.push_back({C});
}

void measure_norms(const Hierarchy& h, model::Audit& result) {
  const auto take = [&](const Estimate& estimate) {
    result.accuracy = std::max(result.accuracy, estimate.error);
    return model::Number{estimate.value};
  };
  for (Index k = 0; k <= h.finest(); ++k) {
    model::AuditLevel& level = result.levels[k];
    level.dofs = h.A[k]->size();
    level.nesting_defect = h.defects[k];
    level.continuity = take(continuity(h, k));
    level.inf_sup = {1 / take(inverse_norm(h, k)).value};
    level.column_norm = take(column_norm(h, k));
  }
  result.norms = {take(factor_norm(h, Factor::L)), take(factor_norm(h, Factor::U)),
                  take(factor_norm(h, Factor::L_inverse)), take(factor_norm(h, Factor::U_inverse))};
  result.worst_case = take(worst_case(h));

  const Index m = std::min(h.finest() + 1, model::Audit::most_block_norms);
  const double floor = 1e-7 * result.levels.back().continuity.value;
  result.block_norms = {m, m};
  for (Index k = 0; k < m * m; ++k) result.block_norms.values.push_back(block_norm(h, k % m, k / m, floor));
}

}  // namespace

}  // namespace infsup::fast::detail::galerkin

infsup::model::Audit infsup::fast::audit(const model::Hierarchy& hierarchy,
                                         const model::AuditSettings& settings) {
  model::check_shapes(hierarchy);
  detail::use_threads(settings.threads);
  const auto h = detail::galerkin::nested_hierarchy(hierarchy, settings);
  model::Audit result{.levels = std::vector<model::AuditLevel>(hierarchy.levels.size())};
  result.accuracy = 1e-14;  // where Lanczos' method ends at best
  detail::galerkin::measure_norms(h, result);
  detail::galerkin::measure_solutions(h, result);
  return result;
}
