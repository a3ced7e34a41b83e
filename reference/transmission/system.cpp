// The matrix and the load of the weak form in transmission.hpp. With M = <hat function, 1_S> they are
//   [ A          -M^T ]      [ (F, v) + <phi_0, v> ]
//   [ M / 2 - K   V   ],     [ (M / 2 - K) u_0     ].
#include <algorithm>

#include "reference/fem/assembly.hpp"
#include "reference/fem/integrals.hpp"
#include "reference/fem/quadrature.hpp"
#include "reference/transmission/transmission.hpp"

namespace infsup::reference::detail {
namespace {

constexpr double default_accuracy = 1e-10;

// int f lambda_k over a facet, for each vertex k of its cell.
Values facet_moments(const Transmission& problem, const Facet& facet, const Expression& f) {
  const Simplex T(problem.mesh, facet.cell);
  const Point n = T.normal(facet.index);
  Values moments(T.vertices.size());
  const int degree = data_degree({f}, problem.extra_degree) + 1;
  for (const auto& [lambda, weight] : facet_rule(problem.mesh.dimension, facet.index, degree)) {
    add_multiple(moments, weight * value_at(f, T.point(lambda), n), lambda);
  }
  return scaled(T.area(facet.index), moments);
}

// The mass matrix of a facet E is |E| (1 + delta_jk) / (d (d + 1)), so the projection p of u_0 has
// |E| p_k = d ((d + 1) m_k - sum m), where m are the moments of u_0.
Values approximate_jump(const Transmission& problem) {
  const int d = problem.mesh.dimension;
  Values sums(problem.space.size);
  Values areas(problem.space.size);
  for (const Facet& facet : problem.facets) {
    const Values m = facet_moments(problem, facet, problem.data.jump);
    for (int k = 0; k <= d; ++k) {
      if (k == facet.index) continue;
      const Index vertex = problem.mesh.cells[facet.cell].vertices[k];
      sums[vertex] += d * ((d + 1) * m[k] - dot(m, Values(d + 1, 1)));
      areas[vertex] += Simplex(problem.mesh, facet.cell).area(facet.index);
    }
  }
  for (Index v = 0; v < problem.space.size; ++v) sums[v] = areas[v] > 0 ? sums[v] / areas[v] : Real(0);
  return sums;
}

SparseMatrix boundary_mass(const Surface& surface) {
  SparseMatrix M(surface.size());
  for (Index S = 0; S < surface.size(); ++S) {
    for (const Index v : surface.vertices[S])
      M[S][v] = Panel<Real>(surface.corners[S]).measure / surface.dimension;
  }
  return M;
}

}  // namespace

Transmission::Transmission(model::TransmissionData problem, Mesh cells, int extra_quadrature_degree)
    : data(std::move(problem)),
      mesh(std::move(cells)),
      space(mesh, 1),
      extra_degree(extra_quadrature_degree),
      accuracy(std::max(data.accuracy.value_or(default_accuracy), 1000 * static_cast<double>(epsilon()))),
      facets(boundary_facets(mesh)),
      surface(mesh),
      operators(surface, accuracy),
      jump(approximate_jump(*this)) {}

SparseMatrix coupled_matrix(const Transmission& problem) {
  const Index n = problem.space.size;
  const SparseMatrix M = boundary_mass(problem.surface);
  SparseMatrix B = stiffness_matrix(problem.mesh, problem.space);
  B.resize(n + problem.surface.size());
  add_block(B, -1, transposed(M, n), 0, n);
  add_block(B, 0.5, M, n, 0);
  add_block(B, -1, problem.operators.K, n, 0);
  add_block(B, 1, problem.operators.V, n, n);
  return B;
}

Values coupled_load(const Transmission& problem) {
  const Expression& F = problem.data.source;
  Values load = load_vector(problem.mesh, problem.space, data_degree({F}, problem.extra_degree),
                            [&](const Point& x) { return value_at(F, x); });
  for (const Facet& facet : problem.facets) {
    const Values moments = facet_moments(problem, facet, problem.data.flux_jump);
    for (std::size_t k = 0; k < moments.size(); ++k)
      load[problem.mesh.cells[facet.cell].vertices[k]] += moments[k];
  }
  const Values outer = difference(scaled(0.5, multiply(boundary_mass(problem.surface), problem.jump)),
                                  multiply(problem.operators.K, problem.jump));
  load.insert(load.end(), outer.begin(), outer.end());
  return load;
}

SparseMatrix gram_matrix(const Transmission& problem) {
  const Index n = problem.space.size;
  SparseMatrix G = stiffness_matrix(problem.mesh, problem.space);
  add_block(G, 1, mass_matrix(problem.mesh, problem.space));
  G.resize(n + problem.surface.size());
  add_block(G, 1, problem.operators.V, n, n);
  if (problem.mesh.dimension == 3) return G;

  Point diagonal;
  for (int k = 0; k < 2; ++k) {
    const auto [low, high] =
        std::ranges::minmax(problem.mesh.vertices, {}, [k](const auto& x) { return x[k]; });
    diagonal.push_back(to_real(Rational(high[k] - low[k])));
  }
  const Real shift = log(2 * sqrt(dot(diagonal, diagonal))) / (2 * pi());
  const Values lengths = multiply(boundary_mass(problem.surface), Values(n, 1));
  for (Index S = 0; S < problem.surface.size(); ++S) {
    for (Index T = 0; T < problem.surface.size(); ++T) G[n + S][n + T] += shift * (lengths[S] * lengths[T]);
  }
  return G;
}

}  // namespace infsup::reference::detail
