// The residual estimator. With h = diam(T) or |T|^(1/d),
//   eta_T^2 = h^2 |f + div(a grad u) - b . grad u - c u|^2   on T                 (1)
//           + h |[a grad u . n]|^2                           on interior facets   (2)
//           + h |g - a grad u . n|^2                         on flux facets       (3)
//           + h |tangential gradient of (g - u)|^2           on fixed facets      (4)
#include <algorithm>

#include "reference/elliptic/elliptic.hpp"
#include "reference/fem/integrals.hpp"

namespace infsup::reference::detail {
namespace {

// div(a grad u) = sum_i row i of (d_i a) . grad u + row i of a . row i of the Hessian.
Real elliptic_residual(const model::EllipticData& data, const std::vector<Expressions>& da,
                       const LocalFunction& u, const Barycentric& l, const Point& x) {
  const auto& [a, b, c] = data.coefficients;
  const Point grad_u = u.gradient(l);
  const std::vector<Point> a_x = diffusion_at(a, x);
  Real r = value_at(data.source, x) - dot(value_at(b, x), grad_u) - value_at(c, x) * u.value(l);
  for (std::size_t i = 0; i < x.size(); ++i) {
    r += dot(diffusion_at(da[i], x)[i], grad_u) + dot(a_x[i], u.hessian()[i]);
  }
  return r;
}

// a grad u on a facet of T. An a that may jump there is extrapolated from two points a little inside.
Point flux_from_inside(const Expressions& a, const Simplex& T, const LocalFunction& u, const Barycentric& l) {
  const auto moved_by = [&](int steps) {
    Barycentric inside = l;
    for (Real& lambda : inside) lambda += steps * (Real(1) / l.size() - lambda) / 8192;
    return times(diffusion_at(a, T.point(inside)), u.gradient(l));
  };
  if (std::ranges::none_of(a, &Expression::has_comparison)) return moved_by(0);
  return difference(scaled(2, moved_by(1)), moved_by(2));
}

}  // namespace

Values indicators(const Elliptic& problem, const Values& coefficients) {
  const model::EllipticData& data = problem.data;
  const Mesh& mesh = problem.mesh;
  const Expressions& a = data.coefficients.diffusion;
  std::vector<Expressions> da(mesh.dimension);
  for (int i = 0; i < mesh.dimension; ++i) {
    for (const Expression& entry : a) da[i].push_back(gradient_of(entry, mesh.dimension)[i]);
  }
  const auto degree_of = [&](const Expressions& f) { return data_degree(f, problem.extra_degree); };
  const int flux_degree = degree_of(a) + data.degree - 1;
  const int residual_degree = std::max({degree_of({data.source}), flux_degree - 1,
                                        degree_of(data.coefficients.convection) + data.degree - 1,
                                        degree_of({data.coefficients.reaction}) + data.degree});
  const PiecewiseFunction u = piecewise(mesh, problem.space, coefficients);
  const auto neighbour = neighbours(mesh);

  Values eta2;
  for (Index T = 0; T < mesh.cell_count(); ++T) {
    const Simplex simplex(mesh, T);
    const Real in_cell = squared_norm(simplex, residual_degree, [&](const Barycentric& l) {  // (1)
      return Values{elliptic_residual(data, da, u[T], l, simplex.point(l))};
    });
    Real on_facets = 0;
    for (int i = 0; i <= mesh.dimension; ++i) {
      const Point n = simplex.normal(i);
      const auto flux = [&](const Barycentric& l) { return dot(flux_from_inside(a, simplex, u[T], l), n); };
      if (const std::optional<Index> S = neighbour[T][i]) {  // (2)
        const Simplex other(mesh, *S);
        on_facets += squared_facet_norm(simplex, i, flux_degree, [&, S = *S](const Barycentric& l) {
          const Barycentric m = seen_from(mesh.cells[S], mesh.cells[T], l);
          return Values{flux(l) - dot(flux_from_inside(a, other, u[S], m), n)};
        });
      } else if (const BoundaryPart& part = problem.boundary[mesh.cells[T].parts[i]]; !part.fixed) {  // (3)
        const int degree = std::max(flux_degree, degree_of({part.g}));
        on_facets += squared_facet_norm(simplex, i, degree, [&](const Barycentric& l) {
          return Values{value_at(part.g, simplex.point(l), n) - flux(l)};
        });
      } else if (part.rank != BoundaryPart{}.rank) {  // (4), which vanishes on the default part
        on_facets += interpolation_defect(simplex, i, part.g, u[T], problem.extra_degree);
      }
    }
    const Real h = element_size(mesh, simplex);
    eta2.push_back(h * h * in_cell + h * on_facets);
  }
  return eta2;
}

}  // namespace infsup::reference::detail
