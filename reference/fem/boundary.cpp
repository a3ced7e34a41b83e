#include "reference/fem/boundary.hpp"

#include <algorithm>

#include "reference/fem/integrals.hpp"

namespace infsup::reference::detail {

FixedValues fixed_values(const Mesh& mesh, const Space& space, const Boundary& boundary) {
  const auto part_of = [&](Facet F) -> const BoundaryPart& {
    return boundary[mesh.cells[F.cell].parts[F.index]];
  };
  std::vector<Facet> facets = boundary_facets(mesh);
  std::ranges::stable_sort(facets, [&](Facet F, Facet G) { return part_of(F).rank > part_of(G).rank; });

  FixedValues values(space.size);
  for (const Facet F : facets) {
    if (!part_of(F).fixed) continue;
    const Simplex simplex(mesh, F.cell);
    for (std::size_t a = 0; a < space.positions.size(); ++a) {
      std::optional<Real>& value = values[space.nodes[F.cell][a]];
      if (value || space.positions[a][F.index] != 0) continue;
      value = value_at(part_of(F).g, simplex.point(space.positions[a]), simplex.normal(F.index));
    }
  }
  return values;
}

Values flux_load(const Mesh& mesh, const Space& space, const Boundary& boundary, int extra_degree) {
  Values b(space.size);
  for (const Facet F : boundary_facets(mesh)) {
    const BoundaryPart& part = boundary[mesh.cells[F.cell].parts[F.index]];
    if (part.fixed) continue;
    const Simplex simplex(mesh, F.cell);
    const Point n = simplex.normal(F.index);
    const int degree = data_degree({part.g}, extra_degree) + space.degree;
    for (std::size_t a = 0; a < space.positions.size(); ++a) {
      b[space.nodes[F.cell][a]] += facet_integral(simplex, F.index, degree, [&](const Barycentric& l) {
        return value_at(part.g, simplex.point(l), n) * shape_values(space.degree, l)[a];
      });
    }
  }
  return b;
}

namespace {

// Data such as sqrt(y) on y = 0 has no gradient, but has derivatives along the edges of the facet.
Point difference_quotients(const Simplex& T, int facet, const Expression& g, const Point& x) {
  const Real step = cbrt(epsilon());
  const Point& base = T.vertices[facet == 0 ? 1 : 0];
  Point slope(x.size(), Real(0));
  for (int k = 0; k < std::ssize(T.vertices); ++k) {
    if (k == facet) continue;
    for (const int side : {-1, 1}) {
      Point y = x;
      add_multiple(y, side * step, difference(T.vertices[k], base));
      add_multiple(slope, side * value_at(g, y, T.normal(facet)) / (2 * step), T.gradients[k]);
    }
  }
  return slope;
}

}  // namespace

Real interpolation_defect(const Simplex& T, int facet, const Expression& g, const LocalFunction& u,
                          int extra_degree) {
  const Point n = T.normal(facet);
  const Expressions gradient = gradient_of(g, static_cast<int>(n.size()));
  const int degree = std::max(1, data_degree(gradient, extra_degree));
  return squared_facet_norm(T, facet, degree, [&](const Barycentric& l) {
    Point slope;
    try {
      slope = value_at(gradient, T.point(l), n);
    } catch (const model::InputError&) {
      slope = difference_quotients(T, facet, g, T.point(l));
    }
    return tangential(difference(slope, u.gradient(l)), n);
  });
}

}  // namespace infsup::reference::detail
