#include "fast/parabolic/evolution.hpp"

#include <algorithm>

namespace infsup::fast::detail::parabolic {
namespace {

Sparse rounded_matrix(const model::SparseMatrix& A) {
  Triplets entries;
  for (const auto& [row, column, number] : A.entries) entries.emplace_back(row, column, number.value);
  for (Index i = 0; i < A.rows; ++i) entries.emplace_back(i, i, 0);
  return assembled(A.rows, A.columns, entries);
}

Values rounded_vector(const std::vector<model::Number>& numbers) {
  Values x(padded(static_cast<Index>(numbers.size())));
  std::ranges::transform(numbers, x.begin(), &model::Number::value);
  return x;
}

// With no mesh to draw on, unknown i stands at x = i.
model::Grid on_a_line(Index n, const Values& u) {
  model::Grid grid;
  for (Index i = 0; i < n; ++i) {
    grid.points.insert(grid.points.end(), {static_cast<double>(i), 0, 0});
    grid.cells.push_back(i);
  }
  grid.point_fields.push_back({"u", 1, {u.begin(), u.begin() + n}});
  return grid;
}

}  // namespace

std::function<Values(double)> separated_source(const std::vector<model::Expression>& factors,
                                               std::vector<Values> loads) {
  return [evaluator = model::BatchEvaluator(factors), loads = std::move(loads)](double t) {
    Values values(loads.size());
    evaluator.evaluate(1, {nullptr, nullptr, nullptr, &t}, values.data());
    return combine(loads, values);
  };
}

Evolution make_evolution(const model::ParabolicData::OnMatrices& data) {
  const Index n = data.M.rows;
  const Sparse M = symmetric_part(rounded_matrix(data.M)), A = rounded_matrix(data.A),
               H = symmetric_part(rounded_matrix(data.H));
  const Sparse pattern = combination(0, combination(0, M, 0, H), 0, symmetric_part(A));
  Evolution evolution;
  evolution.M = combination(1, M, 1, pattern);
  evolution.A = combination(1, A, 1, pattern);
  evolution.H = combination(1, H, 1, pattern);
  evolution.u_0 = rounded_vector(data.initial);
  evolution.picture = [n](const Values& u) { return on_a_line(n, u); };
  if (data.loads.empty()) return evolution;

  std::vector<model::Expression> factors, slopes;
  std::vector<Values> loads;
  for (const auto& [vector, factor] : data.loads) {
    factors.push_back(factor);
    loads.push_back(rounded_vector(vector));
    if (factor.degree(model::Variable::t).value_or(2) <= 1)
      slopes.push_back(factor.derivative(model::Variable::t));
  }
  if (slopes.size() == factors.size()) {
    evolution.f_0 = separated_source(factors, loads)(0);
    evolution.f_1 = separated_source(slopes, loads)(0);
  } else {
    evolution.source = separated_source(factors, loads);
    evolution.source_in_time = factors;
  }
  return evolution;
}

Evolution make_evolution(const model::Problem& problem, const model::Settings& settings) {
  const auto& data = problem.as<model::ParabolicData>();
  const auto* on_mesh = std::get_if<model::ParabolicData::OnMesh>(&data.space);
  Evolution evolution = on_mesh != nullptr
                            ? make_evolution(*on_mesh, settings)
                            : make_evolution(std::get<model::ParabolicData::OnMatrices>(data.space));
  evolution.origin = problem.file.string();
  if (settings.fixed_quadrature) evolution.source_in_time.clear();
  evolution.source_degree = data.degree_in_time();
  return evolution;
}

}  // namespace infsup::fast::detail::parabolic
