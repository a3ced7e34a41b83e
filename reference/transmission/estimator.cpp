// The estimator of section 7. With h = diam(T) or |T|^(1/d), and a piecewise linear approximation g of u_0,
//   eta_T^2 = h^2 |F|^2                                      on T                (1)
//           + h |[du/dn]|^2                                  on interior facets  (2)
//           + h |phi_0 + phi - du/dn|^2                      on facets in Gamma  (3)
//           + h |grad_Gamma ((1/2 - K)(g - u) - V phi)|^2    on facets in Gamma  (4)
//           + h |grad_Gamma (u_0 - g)|^2                     on facets in Gamma  (5)
#include <cmath>

#include "reference/fem/integrals.hpp"
#include "reference/transmission/transmission.hpp"

namespace infsup::reference::detail {

TransmissionIndicators indicators(const Transmission& problem, const Values& x) {
  const model::TransmissionData& data = problem.data;
  const Mesh& mesh = problem.mesh;
  const auto degree_of = [&](const Expressions& f) { return data_degree(f, problem.extra_degree); };
  const Values phi = problem.phi_of(x);
  const PiecewiseFunction u = piecewise(mesh, problem.space, problem.u_of(x));
  const PiecewiseFunction g = piecewise(mesh, problem.space, problem.jump);
  const Expressions grad_u_0 = gradient_of(data.jump, mesh.dimension);
  const auto neighbour = neighbours(mesh);
  const Barycentric& anywhere = problem.space.positions[0];
  // In 3D each point of each panel sums over all panels, so (4) is asked for fewer digits than the matrix.
  const double accuracy = mesh.dimension == 2 ? problem.accuracy : std::pow(problem.accuracy, 0.3);
  const GradientNorms residual = trace_gradient_norms(problem.surface, phi, problem.w_of(x), accuracy);

  TransmissionIndicators eta2{{}, residual.reached};
  eta2.terms.fill(Values(mesh.cell_count()));
  Index S = 0;
  for (Index T = 0; T < mesh.cell_count(); ++T) {
    const Simplex simplex(mesh, T);
    const Real h = element_size(mesh, simplex);
    const auto term = [&](int number) -> Real& { return eta2.terms[number - 1][T]; };
    term(1) = h * h * squared_norm(simplex, degree_of({data.source}), [&](const Barycentric& l) {
                return Values{value_at(data.source, simplex.point(l))};
              });
    for (int i = 0; i <= mesh.dimension; ++i) {
      const Point n = simplex.normal(i);
      const Real du_dn = dot(u[T].gradient(anywhere), n);
      if (const std::optional<Index> other = neighbour[T][i]) {
        term(2) += h * simplex.area(i) * pow(du_dn - dot(u[*other].gradient(anywhere), n), 2);
        continue;
      }
      term(3) += h * squared_facet_norm(simplex, i, degree_of({data.flux_jump}), [&](const Barycentric& l) {
                   return Values{value_at(data.flux_jump, simplex.point(l), n) + phi[S] - du_dn};
                 });
      term(4) += h * residual.squared[S++];
      term(5) +=
          h * squared_facet_norm(simplex, i, degree_of(grad_u_0), [&](const Barycentric& l) {
            return tangential(difference(value_at(grad_u_0, simplex.point(l), n), g[T].gradient(l)), n);
          });
    }
  }
  return eta2;
}

Values TransmissionIndicators::total() const {
  Values sum(terms[0].size());
  for (const Values& term : terms) add_multiple(sum, 1, term);
  return sum;
}

}  // namespace infsup::reference::detail
