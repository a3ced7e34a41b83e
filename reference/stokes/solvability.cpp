// On each connected piece of the domain the velocity must be fixed somewhere. If it is fixed everywhere,
// div u = 0 asks for int g . n = 0 over the piece's boundary.
#include <fmt/core.h>

#include <algorithm>

#include "reference/fem/integrals.hpp"
#include "reference/stokes/stokes.hpp"

namespace infsup::reference::detail {
namespace {

// The pieces with no boundary facet that is fixed (or is not fixed), each as its cells.
std::vector<std::vector<Index>> pieces_without(const Stokes& problem, bool fixed) {
  const Mesh& mesh = problem.mesh;
  const std::vector<Index> piece = pieces(mesh);
  std::vector<std::vector<Index>> cells(std::ranges::max(piece) + 1);
  for (Index T = 0; T < mesh.cell_count(); ++T) cells[piece[mesh.cells[T].vertices[0]]].push_back(T);
  for (const auto [T, i] : boundary_facets(mesh)) {
    if (problem.boundary[0][mesh.cells[T].parts[i]].fixed == fixed) {
      cells[piece[mesh.cells[T].vertices[0]]].clear();
    }
  }
  std::erase(cells, std::vector<Index>{});
  return cells;
}

// int g . n, or zero if it is within 1e-6 int |g| and ten times the change from this rule to a better one.
Real significant_flux(const Stokes& problem, const std::vector<Index>& piece, int degree) {
  Real flux = 0;
  Real allowance = 0;
  for (const auto [T, i] : boundary_facets(problem.mesh)) {
    const int c = problem.data.condition_of_part[problem.mesh.cells[T].parts[i]];
    if (c < 0 || !std::ranges::binary_search(piece, T)) continue;
    const Simplex simplex(problem.mesh, T);
    const Point n = simplex.normal(i);
    const auto g = [&](const Barycentric& l) {
      return value_at(problem.data.conditions[c].velocity, simplex.point(l), n);
    };
    const Integrand normal_part = [&](const Barycentric& l) { return dot(g(l), n); };
    const Integrand length = [&](const Barycentric& l) {
      const Point value = g(l);
      return sqrt(dot(value, value));
    };
    const Real better = facet_integral(simplex, i, degree + 2, normal_part);
    flux += better;
    allowance += 10 * abs(better - facet_integral(simplex, i, degree, normal_part));
    allowance += facet_integral(simplex, i, degree, length) / 1'000'000;
  }
  return abs(flux) > allowance ? flux : Real(0);
}

}  // namespace

std::vector<std::vector<Index>> enclosed_pieces(const Stokes& problem) {
  return pieces_without(problem, false);
}

void check_solvable(const Stokes& problem, const std::string& origin) {
  if (!pieces_without(problem, true).empty()) {
    throw model::NumericalError(origin +
                                ": the system is singular, since the whole boundary of a piece of the domain "
                                "is outflow; fix the velocity on some part of it");
  }
  for (const std::vector<Index>& piece : enclosed_pieces(problem)) {
    // The cheap rules can miss a jump of g, so dear ones confirm what they find.
    if (significant_flux(problem, piece, 5) == 0) continue;
    if (const Real flux = significant_flux(problem, piece, 31); flux != 0) {
      throw model::InputError(
          fmt::format("{}: the boundary velocity has a net flux of {:.3g} out of an enclosed domain, which "
                      "div u = 0 forbids; balance it or add an outflow",
                      origin, static_cast<double>(flux)));
    }
  }
}

}  // namespace infsup::reference::detail
