#include "props/transmission/random_surface.hpp"

#include <cmath>
#include <random>

#include "fast/transmission/transmission.hpp"
#include "props/mesh/random_mesh.hpp"

namespace infsup::props {
namespace {

using fast::detail::Vec3;

template <int D>
fast::detail::Surface graded_boundary(Case& c, const model::Mesh& domain, model::Index facets) {
  fast::detail::Mesh<D> mesh = fast::detail::initial_mesh<D>(domain);
  const fast::detail::BoundaryFacet chosen =
      mesh.boundary[c.integer(0, static_cast<int>(mesh.boundary.size()) - 1)];
  const model::Index vertex = mesh.cells[chosen.cell].vertices[fast::detail::facet_vertex(chosen.facet, 0)];
  for (int left = c.note("halvings", c.integer(0, D == 2 ? 20 : 8));
       left > 0 || std::ssize(mesh.boundary) < facets; --left) {
    std::vector<model::Index> marked;
    for (const fast::detail::BoundaryFacet& f : mesh.boundary) {
      const bool wanted = left <= 0 || std::ranges::count(mesh.cells[f.cell].vertices, vertex) > 0;
      if (wanted && (marked.empty() || marked.back() != f.cell)) marked.push_back(f.cell);
    }
    mesh = fast::detail::refine(mesh, marked, left > 0 ? D : 1);
  }
  return fast::detail::Trace(mesh, fast::detail::Space<D, 1>(mesh, order_mesh(mesh))).surface;
}

}  // namespace

model::Mesh random_domain(Case& c) {
  model::Mesh mesh = random_mesh(c);
  const double scale = c.note("scale", std::ldexp(1.0, c.integer(-10, 10)));
  const double shift = c.note("shift", c.one_of({0.0, -2.0, 64.0}));
  const double flattening = c.note("flattening", c.one_of({1.0, 1.0, 0.25}));
  for (std::size_t i = 0; i < mesh.coordinates.size(); ++i) {
    double& x = mesh.coordinates[i].value;
    x = scale * (i % mesh.dimension == 0 ? x + shift : x * flattening);
  }
  return mesh;
}

fast::detail::Surface graded_surface(Case& c, const model::Mesh& domain, model::Index facets) {
  return domain.dimension == 2 ? graded_boundary<2>(c, domain, facets)
                               : graded_boundary<3>(c, domain, facets);
}

std::vector<double> random_density(Case& c, model::Index size) {
  std::minstd_rand next(c.integer(1, 1000));
  std::vector<double> density(size);
  for (double& value : density) value = static_cast<double>(next() % 2049) / 1024 - 1;
  return density;
}

fast::detail::Surface random_pair(Case& c) {
  const int d = c.note("dimension", c.one_of({3, 2}));
  const double angle =
      c.note("degrees", c.one_of({90.0, 180.0, 2.0, 5.0, 30.0, 270.0, 357.0})) * std::numbers::pi / 180;
  const double size = c.note("size", std::ldexp(1.0, -c.one_of({0, 0, 1, 3, 5, 10, 20})));
  const double gap = c.note("gap over size", c.one_of({0.0, 0.0, 0.0625, 1.0, 4.0})) * size;
  // The large panel lies in y = 0, the small one in the half plane at this angle. They meet on the z axis.
  const Vec3 out{std::cos(angle), std::sin(angle), 0};
  if (d == 2) {
    const std::vector<Vec3> points{{0, 0, 0}, {1, 0, 0}, (gap + size) * out, gap * out};
    return {2, points, std::vector<model::Index>{0, 1, 2, 3}};
  }
  const Vec3 apex{c.real(0.25, 1), 0, c.real(-0.5, 1.5)};
  const double second_end = c.one_of({0.0, 0.25});  // with 0, the panels share all or part of an edge
  const Vec3 tip{0, 0, c.real(0, 1)};
  const Vec3 start = gap * out;
  const std::vector<Vec3> points{{0, 0, 0},
                                 {0, 0, 1},
                                 apex,
                                 start,
                                 start + size * (out + tip),
                                 start + size * (second_end * out + Vec3{0, 0, 1})};
  return {3, points, std::vector<model::Index>{0, 1, 2, 3, 4, 5}};
}

reference::detail::Corners exact_corners(const fast::detail::Surface& surface, model::Index panel) {
  reference::detail::Corners corners;
  for (int j = 0; j < surface.dimension; ++j) {
    const auto [x, y, z] = surface.panels[panel].corners[j];
    corners.push_back({x, y, z});
  }
  return corners;
}

model::Problem as_problem(const model::TransmissionData& data) {
  return {"generated.toml", "transmission", {}, std::make_shared<model::TransmissionData>(data), {}};
}

}  // namespace infsup::props
