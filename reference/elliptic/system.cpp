// The matrix and the load of the weak form in elliptic.hpp.
#include <fmt/core.h>

#include <algorithm>

#include "reference/elliptic/elliptic.hpp"

namespace infsup::reference::detail {
namespace {

// The symmetric part of a must be positive definite, that is, have positive pivots.
void check_elliptic(const std::vector<Point>& a, const Point& x, const std::string& origin) {
  std::vector<Point> s = a;
  for (std::size_t i = 0; i < a.size(); ++i) {
    for (std::size_t j = 0; j < a.size(); ++j) s[i][j] += a[j][i];
  }
  for (std::size_t k = 0; k < a.size(); ++k) {
    if (s[k][k] <= 0) {
      std::string point;
      for (const Real& x_i : x)
        point += fmt::format("{}{:.6g}", point.empty() ? "" : ", ", static_cast<double>(x_i));
      throw model::InputError(fmt::format("{}: not positive definite at ({})", origin, point));
    }
    for (std::size_t i = k + 1; i < a.size(); ++i) add_multiple(s[i], -s[i][k] / s[k][k], s[k]);
  }
}

}  // namespace

Elliptic::Elliptic(model::EllipticData problem, Mesh cells, int extra_quadrature_degree)
    : data(std::move(problem)),
      mesh(std::move(cells)),
      space(mesh, data.degree),
      extra_degree(extra_quadrature_degree) {
  for (const int c : data.condition_of_part) {
    boundary.push_back(c < 0 ? BoundaryPart{}
                             : BoundaryPart{!data.conditions[c].flux, data.conditions[c].value, c});
  }
}

std::vector<Point> diffusion_at(const Expressions& a, const Point& x) {
  const std::size_t d = x.size();
  const Values entries = value_at(a, x);
  std::vector<Point> matrix(d, Point(d));
  for (std::size_t i = 0; i < d; ++i) {
    if (a.size() == 1) {
      matrix[i][i] = entries[0];
    } else {
      for (std::size_t j = 0; j < d; ++j) matrix[i][j] = entries[i * d + j];
    }
  }
  return matrix;
}

Point times(const std::vector<Point>& matrix, const Point& x) {
  Point y;
  for (const Point& row : matrix) y.push_back(dot(row, x));
  return y;
}

// The two orders are assembled apart, so that add_entry sees them cancel where the problem is singular.
SparseMatrix elliptic_matrix(const Mesh& mesh, const Space& space, const model::Coefficients& coefficients,
                             int extra_degree) {
  const Expressions& a = coefficients.diffusion;
  const Expressions& b = coefficients.convection;
  const Expression& c = coefficients.reaction;
  const Form second_order = [&](const Point& x, std::vector<Jet>& trial) {
    const std::vector<Point> a_x = diffusion_at(a, x);
    check_elliptic(a_x, x, a[0].origin());
    for (Jet& u : trial) u = {0, times(a_x, u.gradient)};
  };
  const Form lower_order = [&](const Point& x, std::vector<Jet>& trial) {
    const Point b_x = value_at(b, x);
    const Real c_x = value_at(c, x);
    for (Jet& u : trial) u = {dot(b_x, u.gradient) + c_x * u.value, {}};
  };
  const int p = space.degree;
  const int lower_degree = std::max(data_degree(b, extra_degree) - 1, data_degree({c}, extra_degree)) + 2 * p;
  SparseMatrix A = assemble(mesh, space, space, data_degree(a, extra_degree) + 2 * p - 2, second_order);
  add_block(A, 1, assemble(mesh, space, space, lower_degree, lower_order));
  return A;
}

GalerkinSystem galerkin_system(const Elliptic& problem) {
  const auto& [data, mesh, space, boundary, extra] = problem;
  const Expression& f = data.source;
  Values load =
      load_vector(mesh, space, data_degree({f}, extra), [&](const Point& x) { return value_at(f, x); });
  add_multiple(load, 1, flux_load(mesh, space, boundary, extra));
  return {elliptic_matrix(mesh, space, data.coefficients, extra), load, fixed_values(mesh, space, boundary)};
}

}  // namespace infsup::reference::detail
