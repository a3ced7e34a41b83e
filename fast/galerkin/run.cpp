// The audit of a run. Its hierarchy gets the load whose solution is u_F - u_0, which has no boundary values
// if all levels agree on them. The Galerkin projections of that function are then the u_l - u_0.
#include <cmath>

#include "fast/audit.hpp"
#include "fast/convergence/sequences.hpp"
#include "fast/galerkin/form.hpp"
#include "model/run/run_record.hpp"

namespace infsup::fast::detail::galerkin {
namespace {

// (A + B) x, with this many rows.
Vector joint_product(const model::SparseMatrix& A, const model::SparseMatrix& B, const Vector& x,
                     std::size_t rows) {
  Vector y = Vector::Zero(static_cast<Index>(rows));
  for (const model::SparseMatrix* part : {&A, &B}) {
    for (const auto& [i, j, number] : part->entries) y[i] += number.value * x[j];
  }
  return y;
}

std::vector<model::Number> as_numbers(const std::vector<double>& values) {
  std::vector<model::Number> numbers(values.size());
  for (std::size_t i = 0; i < values.size(); ++i) numbers[i].value = values[i];
  return numbers;
}

model::RunAudit audit_record(model::detail::RunRecord& record, const model::AuditSettings& settings) {
  std::vector<Vector> u;  // the solutions so far, on the current level
  std::vector<double> steps, errors;
  for (std::size_t l = 0; l < record.levels.size(); ++l) {
    const model::GalerkinLevel& level = record.levels[l];
    const model::HierarchyLevel& system = record.hierarchy.levels[l];
    const std::size_t n = level.solution.size();
    for (Vector& x : u) x = joint_product(system.prolongation, level.fixed_prolongation, x, n);
    Vector& own = u.emplace_back(n);
    for (Index i = 0; i < own.size(); ++i) own[i] = level.solution[i].value;

    double noise2 = 0;  // what an error of 1e-12 in the coefficients amounts to
    for (const auto& [i, j, number] : system.gram.entries)
      noise2 += i == j ? 1e-24 * number.value * own[i] * own[i] : 0;
    const auto distance_to = [&](const Vector& x) {
      const Vector difference = own - x;
      const double square = difference.dot(joint_product(system.gram, level.fixed_gram, difference, n));
      return square > noise2 ? std::sqrt(square) : 0;
    };
    if (l > 0) steps.push_back(distance_to(u[l - 1]));
    if (l + 1 == record.levels.size()) std::ranges::transform(u, std::back_inserter(errors), distance_to);
  }

  model::HierarchyLevel& finest = record.hierarchy.levels.back();
  const Vector f = joint_product(finest.matrix, {}, u.back() - u.front(), finest.matrix.rows);
  finest.load.entries.clear();
  for (Index i = 0; i < f.size(); ++i) finest.load.entries.push_back({i, 0, {f[i]}});
  return record.finish(audit(record.hierarchy, model::detail::RunRecord::relaxed(settings)),
                       as_numbers(errors), as_numbers(steps),
                       as_numbers(observed_quasi_orthogonality(steps, errors)));
}

}  // namespace

}  // namespace infsup::fast::detail::galerkin

infsup::model::RunAudit infsup::fast::audit_run(Discretization& problem, const model::Settings& loop,
                                                const model::AuditSettings& settings) {
  model::detail::RunRecord record(dynamic_cast<model::Auditable*>(&problem));
  adapt(problem, loop, [&](const model::LevelView& view) { record.add(view); });
  record.check();
  return detail::galerkin::audit_record(record, settings);
}
