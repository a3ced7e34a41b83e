#include "reference/fem/integrals.hpp"

#include <algorithm>

#include "reference/fem/quadrature.hpp"

namespace infsup::reference::detail {
namespace {

Real mean_value(const Rule& rule, const Integrand& f) {
  Real sum = 0;
  for (const auto& [lambda, weight] : rule) sum += weight * f(lambda);
  return sum;
}

Integrand squared_length(const VectorIntegrand& f) {
  return [f](const Barycentric& lambda) {
    const Values value = f(lambda);
    return dot(value, value);
  };
}

int dimension_of(const Simplex& T) { return static_cast<int>(T.vertices.size()) - 1; }

}  // namespace

Real integral(const Simplex& T, int degree, const Integrand& f) {
  return T.volume * mean_value(simplex_rule(dimension_of(T), degree), f);
}

Real facet_integral(const Simplex& T, int facet, int degree, const Integrand& f) {
  return T.area(facet) * mean_value(facet_rule(dimension_of(T), facet, degree), f);
}

Real squared_norm(const Simplex& T, int degree, const VectorIntegrand& f) {
  return integral(T, 2 * degree, squared_length(f));
}

Real squared_facet_norm(const Simplex& T, int facet, int degree, const VectorIntegrand& f) {
  return facet_integral(T, facet, 2 * degree, squared_length(f));
}

PiecewiseFunction piecewise(const Mesh& mesh, const Space& space, const Values& coefficients) {
  PiecewiseFunction u;
  for (Index T = 0; T < mesh.cell_count(); ++T) u.emplace_back(space, coefficients, T, Simplex(mesh, T));
  return u;
}

Real squared_l2_norm(const Mesh& mesh, const PiecewiseFunction& u) {
  Real sum = 0;
  for (Index T = 0; T < mesh.cell_count(); ++T) {
    sum += squared_norm(Simplex(mesh, T), 2, [&](const Barycentric& l) { return Values{u[T].value(l)}; });
  }
  return sum;
}

Real squared_gradient_distance(const Mesh& mesh, const PiecewiseFunction& u, const Expression& exact,
                               int extra_degree) {
  const Expressions gradient = gradient_of(exact, mesh.dimension);
  const int degree = std::max(1, data_degree(gradient, extra_degree));
  Real sum = 0;
  for (Index T = 0; T < mesh.cell_count(); ++T) {
    const Simplex simplex(mesh, T);
    sum += squared_norm(simplex, degree, [&](const Barycentric& l) {
      return difference(value_at(gradient, simplex.point(l)), u[T].gradient(l));
    });
  }
  return sum;
}

}  // namespace infsup::reference::detail
