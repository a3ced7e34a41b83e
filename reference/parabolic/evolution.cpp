// The matrices and loads of a problem file. On a mesh, V holds the P1 functions that vanish on the boundary,
// with the norm of H^1, and u_0 is the projection of the initial value in (u, v) + k/2 (grad u, grad v),
// where k is 0, or the first step in the paper's experiment.
#include "reference/parabolic/evolution.hpp"

#include <memory>

#include "reference/elliptic/elliptic.hpp"
#include "reference/fem/assembly.hpp"
#include "reference/fem/data.hpp"

namespace infsup::reference::detail::parabolic {
namespace {

SparseMatrix exact_entries(const model::SparseMatrix& A) {
  SparseMatrix S(A.rows);
  for (const auto& [i, j, value] : A.entries) S[i][j] += to_real(value);
  return S;
}

Values exact_entries(const std::vector<model::Number>& numbers) {
  Values x;
  for (const model::Number& number : numbers) x.push_back(to_real(number));
  return x;
}

struct ZeroOnBoundary {
  explicit ZeroOnBoundary(const model::Mesh& input) : mesh(initial_mesh(input)), space(mesh, 1) {
    for (const bool fixed : boundary_vertices(mesh)) numbers.push_back(fixed ? -1 : size++);
  }

  SparseMatrix restricted(const SparseMatrix& A) const { return submatrix(A, numbers, numbers); }
  Values restricted(const Values& b) const {
    Values free;
    for (std::size_t v = 0; v < numbers.size(); ++v) {
      if (numbers[v] >= 0) free.push_back(b[v]);
    }
    return free;
  }

  Values load(const Expression& f, const Real& t, int extra) const {
    return restricted(load_vector(mesh, space, data_degree({f}, extra),
                                  [&](const Point& x) { return value_at(f, x, {}, t); }));
  }

  // int grad f . grad v is the row of v in the form int u grad f . grad v, applied to u = 1.
  Values gradient_load(const Expression& f, int extra) const {
    const Expressions gradient = gradient_of(f, mesh.dimension);
    const Form form = [&](const Point& x, std::vector<Jet>& trial) {
      for (Jet& u : trial) u = {0, scaled(u.value, value_at(gradient, x))};
    };
    return restricted(multiply(assemble(mesh, space, space, data_degree(gradient, extra) + 1, form),
                               Values(space.size, 1)));
  }

  model::Grid picture(const Values& u) const {
    Values all;
    for (const Index number : numbers) all.push_back(number < 0 ? Real(0) : u[number]);
    model::Grid grid = make_grid(mesh, space);
    grid.point_fields = {make_field("u", {all})};
    return grid;
  }

  Mesh mesh;
  Space space;
  std::vector<Index> numbers;
  Index size = 0;
};

}  // namespace

Evolution make_evolution(const model::ParabolicData::OnMatrices& data) {
  const auto f = [loads = data.loads, n = data.M.rows](const Real& t) {
    Values total(n);
    for (const auto& [vector, factor] : loads)
      add_multiple(total, value_at(factor, {}, {}, t), exact_entries(vector));
    return total;
  };
  // With no mesh to draw on, unknown i stands at x = i.
  const auto picture = [](const Values& u) {
    model::Grid grid{"", {}, 0, 1, {}, {}, {make_field("u", {u})}, {}};
    for (Index i = 0; i < std::ssize(u); ++i) {
      grid.points.insert(grid.points.end(), {1.0 * i, 0, 0});
      grid.cells.push_back(i);
    }
    return grid;
  };
  return {symmetric_part(exact_entries(data.M)),
          exact_entries(data.A),
          symmetric_part(exact_entries(data.H)),
          f,
          {},
          [u_0 = exact_entries(data.initial)](const Real&) { return u_0; },
          picture};
}

Evolution make_evolution(const model::ParabolicData::OnMesh& data, const model::Settings& settings) {
  // What is integrated only once gets finer rules.
  const int extra = settings.extra_quadrature_degree, once = extra + 6;
  const auto V = std::make_shared<const ZeroOnBoundary>(data.mesh);
  const SparseMatrix M = V->restricted(mass_matrix(V->mesh, V->space));
  const SparseMatrix K = V->restricted(stiffness_matrix(V->mesh, V->space));
  Evolution evolution{M,
                      V->restricted(elliptic_matrix(V->mesh, V->space, data.coefficients, once)),
                      sum(M, 1, K),
                      {},
                      {},
                      {},
                      [V](const Values& u) { return V->picture(u); }};

  const Values b = V->load(data.initial, 0, once);
  if (data.first_step_projection) {
    evolution.u_0 = [M, K, b, c = V->gradient_load(data.initial, once)](const Real& k) {
      return SparseLu(sum(M, k / 2, K)).solve(difference(b, scaled(-k / 2, c)));
    };
  } else {
    evolution.u_0 = [u_0 = SparseLu(M).solve(b)](const Real&) { return u_0; };
  }

  if (data.source.degree(model::Variable::t).value_or(2) <= 1) {
    const Values f_0 = V->load(data.source, 0, once),
                 f_1 = V->load(data.source.derivative(model::Variable::t), 0, once);
    evolution.f = [f_0, f_1](const Real& t) { return difference(f_0, scaled(-t, f_1)); };
  } else {
    evolution.f = [V, f = data.source, extra](const Real& t) { return V->load(f, t, extra); };
  }
  return evolution;
}

Evolution make_evolution(const model::Problem& problem, const model::Settings& settings) {
  const auto& data = problem.as<model::ParabolicData>();
  const auto* on_mesh = std::get_if<model::ParabolicData::OnMesh>(&data.space);
  Evolution evolution = on_mesh != nullptr
                            ? make_evolution(*on_mesh, settings)
                            : make_evolution(std::get<model::ParabolicData::OnMatrices>(data.space));
  evolution.degree = data.degree_in_time();
  for (const auto& [S, name] :
       {std::pair(&evolution.H, "scalar product of V"), {&evolution.M, "mass matrix"}}) {
    if (is_positive_definite(*S)) continue;
    throw model::InputError(problem.file.string() + ": the " + name + " is not positive definite");
  }
  return evolution;
}

}  // namespace infsup::reference::detail::parabolic
