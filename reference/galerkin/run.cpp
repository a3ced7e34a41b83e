// The audit of a run. Its hierarchy gets the load whose solution is u_F - u_0, which has no boundary values
// if all levels agree on them. The Galerkin projections of that function are then the u_l - u_0.
#include "model/run/run_record.hpp"
#include "reference/audit.hpp"
#include "reference/galerkin/nesting.hpp"

namespace infsup::reference {

model::RunAudit audit_run(Discretization& problem, const model::Settings& loop,
                          const model::AuditSettings& settings) {
  using namespace detail;
  model::detail::RunRecord record(dynamic_cast<model::Auditable*>(&problem));
  adapt(problem, loop, [&](const model::LevelView& view) {
    galerkin::check_size(view.level.dofs);
    record.add(view);
  });
  record.check();

  // All solutions on the finest level, with their fixed coefficients.
  const auto whole = [](const model::SparseMatrix& free, const model::SparseMatrix& fixed, Index rows,
                        Index columns) -> Matrix {
    return galerkin::filled({rows, columns, free.entries}) + galerkin::filled({rows, columns, fixed.entries});
  };
  std::vector<Matrix> u;
  Index n = 0;
  for (std::size_t l = 0; l < record.levels.size(); ++l) {
    const model::GalerkinLevel& level = record.levels[l];
    const Index coarse = std::exchange(n, static_cast<Index>(level.solution.size()));
    for (Matrix& x : u)
      x = whole(record.hierarchy.levels[l].prolongation, level.fixed_prolongation, n, coarse) * x;
    u.emplace_back(n, 1);
    for (Index i = 0; i < n; ++i) u.back()(i, 0) = to_real(level.solution[i]);
  }

  model::HierarchyLevel& finest = record.hierarchy.levels.back();
  const galerkin::Spaces<Matrix> X{whole(finest.gram, record.levels.back().fixed_gram, n, n), {}};
  const Real floor2 = epsilon() * u.back().squaredNorm() * X.gram.norm();
  Run run;
  std::vector<model::Number> errors, steps, C;
  const auto measure = [&](const Matrix& x, const Matrix& y, Sequence& squares,
                           std::vector<model::Number>& norms) {
    const Real square = galerkin::distance2(X, x, y);
    squares.push_back(square > floor2 ? to_rational(square) : Rational(0));
    norms.push_back(to_number(sqrt(to_real(squares.back()))));
  };
  for (std::size_t l = 0; l < u.size(); ++l) {
    measure(u.back(), u[l], run.error2, errors);
    if (l > 0) measure(u[l], u[l - 1], run.step2, steps);
  }
  for (const Rational& each : observed_quasi_orthogonality(run.step2, run.error2))
    C.push_back(to_number(to_real(each)));

  const Matrix span = (u.back() - u.front()).topRows(finest.matrix.rows);
  const Matrix f = galerkin::filled(finest.matrix) * span;
  finest.load.entries.clear();
  for (Index i = 0; i < finest.matrix.rows; ++i) finest.load.entries.push_back({i, 0, to_number(f(i, 0))});
  return record.finish(audit(record.hierarchy, model::detail::RunRecord::relaxed(settings)), errors, steps,
                       C);
}

}  // namespace infsup::reference
