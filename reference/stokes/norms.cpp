// |grad u| and |p| in L2, and the error (|grad (u - u_T)|^2 + |p - p_T|^2)^(1/2). On an enclosed piece the
// pressures are compared up to a constant.
#include <algorithm>

#include "reference/fem/integrals.hpp"
#include "reference/stokes/stokes.hpp"

namespace infsup::reference::detail {
namespace {

Real squared_pressure_error(const Stokes& problem, const PiecewiseFunction& p, const Expression& exact) {
  const Mesh& mesh = problem.mesh;
  const int degree = std::max(1, data_degree({exact}, problem.extra_degree));
  Values constant(mesh.cell_count());
  const auto error_on = [&](Index T, const Simplex& simplex) -> Integrand {
    return [&, T](const Barycentric& l) {
      return value_at(exact, simplex.point(l)) - p[T].value(l) - constant[T];
    };
  };
  for (const std::vector<Index>& piece : enclosed_pieces(problem)) {
    Real sum = 0;
    Real volume = 0;
    for (const Index T : piece) {
      const Simplex simplex(mesh, T);
      sum += integral(simplex, 2 * degree, error_on(T, simplex));
      volume += simplex.volume;
    }
    for (const Index T : piece) constant[T] = sum / volume;
  }
  Real sum = 0;
  for (Index T = 0; T < mesh.cell_count(); ++T) {
    const Simplex simplex(mesh, T);
    const Integrand error = error_on(T, simplex);
    sum += squared_norm(simplex, degree, [&](const Barycentric& l) { return Values{error(l)}; });
  }
  return sum;
}

}  // namespace

void add_norms(const Stokes& problem, const Values& coefficients, model::Level& level) {
  const Mesh& mesh = problem.mesh;
  const auto& exact = problem.data.exact;
  const PiecewiseFunction p = piecewise(mesh, problem.linear, problem.pressure(coefficients));
  Real gradient2 = 0;
  Real error2 = 0;
  for (int k = 0; k < mesh.dimension; ++k) {
    const PiecewiseFunction u = piecewise(mesh, problem.quadratic, problem.velocity(coefficients, k));
    gradient2 += squared_gradient_distance(mesh, u);
    if (exact) error2 += squared_gradient_distance(mesh, u, exact->velocity[k], problem.extra_degree);
  }
  level.norms = {{"velocity_gradient", to_number(sqrt(gradient2))},
                 {"pressure", to_number(sqrt(squared_l2_norm(mesh, p)))}};
  if (exact) level.error = to_number(sqrt(error2 + squared_pressure_error(problem, p, exact->pressure)));
}

}  // namespace infsup::reference::detail
