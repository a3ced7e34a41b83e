#include "fast/parabolic/evolution.hpp"

#include <algorithm>
#include <array>

namespace infsup::fast::detail::parabolic {
namespace {

std::vector<Entry> rounded_entries(const model::SparseMatrix& A) {
  std::vector<Entry> entries;
  entries.reserve(A.entries.size());
  for (const auto& [row, column, number] : A.entries) entries.push_back({row, column, number.value});
  return entries;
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
  const std::vector<Rows> matrices = on_common_pattern(
      n, std::array{rounded_entries(data.M), rounded_entries(data.A), rounded_entries(data.H)});
  Evolution evolution;
  evolution.M = symmetric_part(matrices[0]);
  evolution.A = matrices[1];
  evolution.H = symmetric_part(matrices[2]);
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
  evolution.source_degree = data.degree_in_time();
  return evolution;
}

}  // namespace infsup::fast::detail::parabolic
