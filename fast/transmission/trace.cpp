// From a mesh to its boundary, and to the accuracy and storage of the operators on it.
#include "fast/transmission/transmission.hpp"

namespace infsup::fast::detail {
namespace {

template <int D>
Vec3 in_space(const Point<D>& x) {
  return {x[0], x[1], D == 3 ? x[D - 1] : 0};
}

}  // namespace

template <int D>
Trace::Trace(const Mesh<D>& mesh, const Space<D, 1>& space) {
  std::vector<Index> numbers(mesh.vertex_count(), -1);
  std::vector<Vec3> points;
  std::vector<Index> facets;
  for (const BoundaryFacet& f : mesh.boundary) {
    const auto& vertices = mesh.cells[f.cell].vertices;
    for (int k = 0; k < D; ++k) {
      const int place = facet_vertex(f.facet, k);
      if (numbers[vertices[place]] < 0) {
        numbers[vertices[place]] = static_cast<Index>(points.size());
        points.push_back(in_space<D>(mesh.points[vertices[place]]));
        nodes.push_back(space.cell_nodes[f.cell][place]);
      }
      facets.push_back(numbers[vertices[place]]);
    }
    Index* own = &facets[facets.size() - D];
    const Vec3& first = points[own[0]];
    const Vec3 normal = cross(points[own[1]] - first, D == 2 ? Vec3{0, 0, 1} : points[own[D - 1]] - first);
    if (inner(normal, in_space<D>(mesh.points[vertices[f.facet]]) - first) > 0) std::swap(own[0], own[1]);
  }
  surface = Surface(D, points, facets);
}

// Small boundaries get nearly all digits, which cost little there. On large ones the default keeps the error
// of the operators some orders below that of the discretization.
BoundaryOperators::Options boundary_options(const model::TransmissionData& data,
                                            const model::Settings& settings, Index facets,
                                            bool initial_mesh) {
  const bool plane = data.mesh.dimension == 2;
  const bool small = settings.exact_solves || facets <= (initial_mesh ? 1000 : 200);
  const double accuracy = data.accuracy.value_or(plane ? (small ? 1e-14 : 1e-11)
                                                       : (small              ? 1e-9
                                                          : facets < 100'000 ? 1e-5
                                                                             : 1e-6));
  const Index dense_limit = plane ? 100 : accuracy < 1e-8 ? 3000 : 800;
  const bool compress = settings.solver == model::Solver::automatic
                            ? facets > dense_limit
                            : settings.solver == model::Solver::iterative;
  return {std::max(accuracy, plane ? 1e-14 : 1e-12), data.compress.value_or(compress)};
}

template Trace::Trace(const Mesh<2>&, const Space<2, 1>&);
template Trace::Trace(const Mesh<3>&, const Space<3, 1>&);

}  // namespace infsup::fast::detail
