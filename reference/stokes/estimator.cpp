// The estimator of Theorem 21. With h = diam(T) or |T|^(1/d),
//   eta_T^2 = h^2 / nu |f + nu Laplace u - grad p|^2       on T                 (1)
//           + h nu |[du/dn]|^2                             on interior facets   (2)
//           + h nu |div u|^2                               on all facets        (3)
//           + h / nu |nu du/dn - p n|^2                    on outflow facets    (4)
//           + h nu |tangential gradient of (g - u)|^2      on fixed facets      (5)
// The paper has nu = 1 and u = 0 on the boundary, which leaves (1) to (3).
#include "reference/fem/integrals.hpp"
#include "reference/stokes/stokes.hpp"

namespace infsup::reference::detail {
namespace {

// u_1, ..., u_d.
using Velocity = std::vector<PiecewiseFunction>;

Point normal_derivative(const Velocity& u, Index T, const Barycentric& l, const Point& n) {
  Point derivative;
  for (const PiecewiseFunction& u_k : u) derivative.push_back(dot(u_k[T].gradient(l), n));
  return derivative;
}

Real divergence(const Velocity& u, Index T, const Barycentric& l) {
  Real sum = 0;
  for (std::size_t k = 0; k < u.size(); ++k) sum += u[k][T].gradient(l)[k];
  return sum;
}

}  // namespace

Values indicators(const Stokes& problem, const Values& coefficients) {
  const Mesh& mesh = problem.mesh;
  const int d = mesh.dimension;
  const Real nu = to_real(problem.data.viscosity);
  const Expressions& f = problem.data.force;
  const PiecewiseFunction p = piecewise(mesh, problem.linear, problem.pressure(coefficients));
  Velocity u;
  for (int k = 0; k < d; ++k)
    u.push_back(piecewise(mesh, problem.quadratic, problem.velocity(coefficients, k)));
  const auto neighbour = neighbours(mesh);

  Values eta2(mesh.cell_count());
  for (Index T = 0; T < mesh.cell_count(); ++T) {
    const Simplex simplex(mesh, T);
    const Real h = element_size(mesh, simplex);

    Point discrete_force = p[T].gradient(problem.linear.positions[0]);  // constant on T
    for (int k = 0; k < d; ++k) discrete_force[k] -= nu * u[k][T].laplacian();
    const auto residual = [&](const Barycentric& l) {
      return difference(value_at(f, simplex.point(l)), discrete_force);
    };
    eta2[T] += h * h / nu * squared_norm(simplex, data_degree(f, problem.extra_degree), residual);  // (1)

    for (int i = 0; i <= d; ++i) {
      const Point n = simplex.normal(i);
      const int part = mesh.cells[T].parts[i];
      const auto on_facet = [&](const VectorIntegrand& g) { return squared_facet_norm(simplex, i, 1, g); };

      eta2[T] += h * nu * on_facet([&](const Barycentric& l) { return Values{divergence(u, T, l)}; });  // (3)
      if (const std::optional<Index> S = neighbour[T][i]) {
        const auto jump = [&, S = *S](const Barycentric& l) {
          return difference(normal_derivative(u, T, l, n),
                            normal_derivative(u, S, seen_from(mesh.cells[S], mesh.cells[T], l), n));
        };
        eta2[T] += h * nu * on_facet(jump);  // (2)
      } else if (!problem.boundary[0][part].fixed) {
        const auto traction = [&](const Barycentric& l) {
          return difference(scaled(nu, normal_derivative(u, T, l, n)), scaled(p[T].value(l), n));
        };
        eta2[T] += h / nu * on_facet(traction);  // (4)
      } else if (problem.data.condition_of_part[part] >= 0) {
        for (int k = 0; k < d; ++k) {
          const Expression& g = problem.boundary[k][part].g;
          eta2[T] += h * nu * interpolation_defect(simplex, i, g, u[k][T], problem.extra_degree);  // (5)
        }
      }
    }
  }
  return eta2;
}

}  // namespace infsup::reference::detail
