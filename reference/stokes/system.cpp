// The saddle point system of the weak form in stokes.hpp, and its solution.
#include "reference/fem/integrals.hpp"
#include "reference/stokes/stokes.hpp"

namespace infsup::reference::detail {
namespace {

// Per enclosed piece: the pressure coefficient of each vertex -> the integral of its hat function.
std::vector<std::map<Index, Real>> pressure_means(const Stokes& problem) {
  std::vector<std::map<Index, Real>> means;
  for (const std::vector<Index>& piece : enclosed_pieces(problem)) {
    std::map<Index, Real>& weights = means.emplace_back();
    for (const Index T : piece) {
      const Real share = Simplex(problem.mesh, T).volume / (problem.mesh.dimension + 1);
      for (const Index v : problem.mesh.cells[T].vertices) weights[problem.first_pressure() + v] += share;
    }
  }
  return means;
}

}  // namespace

Stokes::Stokes(model::StokesData problem, Mesh cells, int extra_quadrature_degree)
    : data(std::move(problem)),
      mesh(std::move(cells)),
      quadratic(mesh, 2),
      linear(mesh, 1),
      boundary(mesh.dimension),
      extra_degree(extra_quadrature_degree) {
  for (int k = 0; k < mesh.dimension; ++k) {
    for (const int c : data.condition_of_part) {
      BoundaryPart& part = boundary[k].emplace_back();
      if (c < 0) continue;
      const auto& [outflow, g] = data.conditions[c];
      part = {!outflow, outflow ? Expression() : g[k], c};
    }
  }
}

Values Stokes::velocity(const Values& coefficients, int k) const {
  return {coefficients.begin() + k * quadratic.size, coefficients.begin() + (k + 1) * quadratic.size};
}

Values Stokes::pressure(const Values& coefficients) const {
  return {coefficients.begin() + first_pressure(), coefficients.end()};
}

SparseMatrix stokes_matrix(const Stokes& problem) {
  const Index n = problem.quadratic.size;
  const SparseMatrix K = stiffness_matrix(problem.mesh, problem.quadratic);
  SparseMatrix A(problem.first_pressure() + problem.linear.size);
  for (int k = 0; k < problem.mesh.dimension; ++k) {
    const SparseMatrix B = assemble(problem.mesh, problem.linear, problem.quadratic, 2,
                                    [k](const Point&, std::vector<Jet>& trial) {
                                      for (Jet& u : trial) u = {-u.gradient[k], {}};
                                    });
    add_block(A, to_real(problem.data.viscosity), K, k * n, k * n);
    add_block(A, 1, B, problem.first_pressure(), k * n);
    add_block(A, 1, transposed(B, n), k * n, problem.first_pressure());
  }
  return A;
}

FixedValues fixed_values(const Stokes& problem) {
  FixedValues all;
  for (const Boundary& boundary : problem.boundary) {
    const FixedValues component = fixed_values(problem.mesh, problem.quadratic, boundary);
    all.insert(all.end(), component.begin(), component.end());
  }
  all.resize(all.size() + problem.linear.size);
  return all;
}

GalerkinSystem galerkin_system(const Stokes& problem) {
  Values load;
  for (const Expression& f : problem.data.force) {
    const Values component =
        load_vector(problem.mesh, problem.quadratic, data_degree({f}, problem.extra_degree),
                    [&](const Point& x) { return value_at(f, x); });
    load.insert(load.end(), component.begin(), component.end());
  }
  load.resize(load.size() + problem.linear.size);
  GalerkinSystem system(stokes_matrix(problem), load, fixed_values(problem));

  // Testing with q of mean zero alone spreads the net flux of the interpolated g evenly over its piece.
  for (const std::map<Index, Real>& weights : pressure_means(problem)) {
    Real flux = 0;
    Real volume = 0;
    for (const auto& [i, weight] : weights) {
      flux += system.load[system.numbers[i]];
      volume += weight;
    }
    for (const auto& [i, weight] : weights) system.load[system.numbers[i]] -= weight * flux / volume;
  }
  return system;
}

// Each condition int p = 0 is one more row, with a Lagrange multiplier as one more column.
StokesSolution galerkin_solution(const Stokes& problem) {
  GalerkinSystem system = galerkin_system(problem);
  for (const std::map<Index, Real>& weights : pressure_means(problem)) {
    const auto last = static_cast<Index>(system.matrix.size());
    system.matrix.emplace_back();
    system.load.emplace_back(0);
    for (const auto& [i, weight] : weights) {
      system.matrix[last][system.numbers[i]] = system.matrix[system.numbers[i]][last] = weight;
    }
  }
  const SparseLu lu(system.matrix);
  return {system.extend(lu.solve(system.load)), lu.condition_number()};
}

}  // namespace infsup::reference::detail
