#include "model/kinds/parabolic.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "model/io/keys.hpp"
#include "model/matrix_file.hpp"

namespace infsup::model {

std::optional<int> ParabolicData::degree_in_time() const {
  if (const auto* on_mesh = std::get_if<OnMesh>(&space)) return on_mesh->source.degree(Variable::t);
  int highest = 0;
  for (const OnMatrices::Load& load : std::get<OnMatrices>(space).loads) {
    const std::optional<int> degree = load.factor.degree(Variable::t);
    if (!degree) return std::nullopt;
    highest = std::max(highest, *degree);
  }
  return highest;
}

std::vector<std::string> ParabolicData::departures() const {
  std::vector<std::string> found;
  if (const auto* on_mesh = std::get_if<OnMesh>(&space);
      on_mesh != nullptr && on_mesh->first_step_projection) {
    found.emplace_back(
        "\"first-step\" changes the initial value with the first step: this run is outside Theorem 28");
  }
  if (degree_in_time().value_or(2) > 1) {
    found.emplace_back(
        "the source is not affine in time, so the estimator includes its oscillation: unless it is affine on "
        "each "
        "initial interval, this run is outside Theorem 28");
  }
  return found;
}

std::string ParabolicData::cfl_notice(double cfl) {
  return fmt::format(
      "the CFL number of the initial partition is {:.4g}; the constants of Theorem 28 grow with it", cfl);
}

namespace detail {
namespace {

bool has_inner_vertex(const Mesh& mesh) {
  const std::size_t corners = mesh.dimension + 1;
  std::vector<bool> inner(mesh.vertex_count(), true);
  for (std::size_t facet = 0; facet < mesh.facet_parts.size(); ++facet) {
    for (std::size_t k = 1; k < corners && mesh.facet_parts[facet] >= 0; ++k) {
      inner[mesh.cells[facet - facet % corners + (facet + k) % corners]] = false;
    }
  }
  return std::find(inner.begin(), inner.end(), true) != inner.end();
}

ParabolicData::OnMesh read_parabolic_mesh(const Keys& keys) {
  ParabolicData::OnMesh space{};
  space.mesh = keys.mesh();
  if (!has_inner_vertex(space.mesh)) {
    keys.fail("mesh", "all vertices are on the boundary, and time stepping does not refine in space");
  }
  const int d = space.mesh.dimension;
  space.coefficients = {keys.scalar_or_matrix("diffusion", d, "1"), keys.expressions("convection", d),
                        keys.expression("reaction")};
  space.source = keys.expression("source", Scope::space_time);
  space.initial = keys.expression("initial");
  space.first_step_projection = keys.choice("initial_projection", {"l2", "first-step"}) == "first-step";
  return space;
}

// Of the order of the mass matrix, if that is given.
SparseMatrix read_square_matrix(const Keys& keys, const std::string& key, std::optional<Index> order) {
  SparseMatrix A = read_sparse_matrix(keys.file(key));
  if (A.rows != A.columns || A.rows == 0 || A.rows != order.value_or(A.rows)) {
    keys.fail(key, fmt::format("the matrix is {} by {}, but must be square{}", A.rows, A.columns,
                               order ? fmt::format(" of order {}, as the mass matrix is", *order)
                                     : " and not empty"));
  }
  return A;
}

void require_scalar_product(const Keys& keys, const std::string& key, const SparseMatrix& A) {
  std::map<std::pair<Index, Index>, double> entries;
  for (const auto& [i, j, number] : A.entries) entries[{i, j}] += number.value;
  const auto at = [&](Index i, Index j) { return entries.contains({i, j}) ? entries.at({i, j}) : 0.0; };
  for (Index i = 0; i < A.rows; ++i) {
    if (at(i, i) <= 0) keys.fail(key, fmt::format("the diagonal entry of row {} is not positive", i + 1));
  }
  for (const auto& [place, value] : entries) {
    const auto [i, j] = place;
    if (std::abs(value - at(j, i)) <= 1e-10 * std::sqrt(at(i, i)) * std::sqrt(at(j, j))) continue;
    keys.fail(key, fmt::format("the matrix is not symmetric: entry ({0}, {1}) is {2}, and ({1}, {0}) is {3}",
                               i + 1, j + 1, value, at(j, i)));
  }
}

std::vector<Number> read_coefficient_vector(const Keys& keys, const std::string& key, Index size) {
  const DenseMatrix x = read_matrix(keys.file(key));
  if (std::min(x.rows, x.columns) != 1 || std::max(x.rows, x.columns) != size) {
    keys.fail(key, fmt::format("expected a vector of {} entries, not a matrix of {} by {}", size, x.rows,
                               x.columns));
  }
  std::vector<Number> numbers(size);
  for (Index i = 0; i < size; ++i) numbers[i] = x.columns == 1 ? x.at(i, 0) : x.at(0, i);
  return numbers;
}

ParabolicData::OnMatrices read_parabolic_matrices(const Keys& keys) {
  ParabolicData::OnMatrices space;
  space.M = read_square_matrix(keys, "mass", std::nullopt);
  require_scalar_product(keys, "mass", space.M);
  const Index n = space.M.rows;
  space.A = read_square_matrix(keys, "operator", n);
  space.H = read_square_matrix(keys, "gram", n);
  require_scalar_product(keys, "gram", space.H);
  space.initial = keys.has("initial") ? read_coefficient_vector(keys, "initial", n) : std::vector<Number>(n);
  for (const Keys& load : keys.tables("load")) {
    load.allow({"vector", "factor"});
    const Expression factor = load.expression("factor", Scope::space_time, "1");
    for (const Variable place : {Variable::x, Variable::y, Variable::z}) {
      if (factor.depends_on(place)) load.fail("factor", "without a mesh, only the time t has a meaning");
    }
    space.loads.push_back({read_coefficient_vector(load, "vector", n), factor});
  }
  return space;
}

}  // namespace

std::shared_ptr<const ProblemData> read_parabolic(const Keys& keys) {
  const std::vector<std::string> of_mesh{"mesh",     "diffusion", "convection",
                                         "reaction", "source",    "initial_projection"};
  const std::vector<std::string> of_matrices{"mass", "operator", "gram", "load"};
  std::vector<std::string> known{"end_time", "steps", "initial", "frames", "true_error"};
  known.insert(known.end(), of_mesh.begin(), of_mesh.end());
  known.insert(known.end(), of_matrices.begin(), of_matrices.end());
  keys.allow(known);
  const bool on_mesh =
      keys.has("mesh") || std::ranges::none_of(of_matrices, [&](auto& key) { return keys.has(key); });
  for (const std::string& key : on_mesh ? of_matrices : of_mesh) {
    if (!keys.has(key)) continue;
    keys.fail(key, on_mesh ? "give either a mesh or matrices, not both"
                           : "this needs a mesh, and the problem has matrices");
  }

  auto data = std::make_shared<ParabolicData>();
  data->end_time = keys.positive_number("end_time").value_or(Number{1});
  if (data->end_time.value < 1e-50 || data->end_time.value > 1e50) {
    keys.fail("end_time", "choose a unit of time that brings it between 1e-50 and 1e50");
  }
  data->steps = static_cast<Index>(keys.integer("steps", 1, 100'000'000).value_or(1));
  data->frames = static_cast<Index>(keys.integer("frames", 0, 100'000).value_or(data->frames));
  data->true_error = keys.boolean("true_error").value_or(false);
  if (on_mesh) {
    data->space = read_parabolic_mesh(keys);
  } else {
    data->space = read_parabolic_matrices(keys);
  }
  if (data->true_error && data->degree_in_time().value_or(2) > 1) {
    keys.fail("true_error", "the exact solution is known only for a source that is affine in time");
  }
  return data;
}

}  // namespace detail
}  // namespace infsup::model
