#include "reference/transmission/level.hpp"

#include <algorithm>

namespace infsup::reference::detail {

model::GalerkinLevel next_level(Levels& levels, const Transmission& problem, const Values& x) {
  const Mesh& mesh = problem.mesh;
  SparseMatrix P = levels.prolongation_to(mesh, problem.space);
  if (const std::optional<Mesh>& coarse = levels.coarse_mesh()) {
    const std::vector<Facet> coarse_facets = boundary_facets(*coarse);
    for (const Facet& facet : problem.facets) {
      // It lies in that facet of the parent on which a coordinate of its centre vanishes.
      Barycentric centre(mesh.dimension + 1, Real(1) / mesh.dimension);
      centre[facet.index] = 0;
      const Index parent = mesh.cells[facet.cell].parent;
      const Barycentric lambda =
          Simplex(*coarse, parent).barycentric(Simplex(mesh, facet.cell).point(centre));
      const auto index = std::ranges::min_element(lambda) - lambda.begin();
      const auto outer = std::ranges::find_if(
          coarse_facets, [&](const Facet& E) { return E.cell == parent && E.index == index; });
      P.push_back({{coarse->vertex_count() + static_cast<Index>(outer - coarse_facets.begin()), Real(1)}});
    }
  }
  const GalerkinSystem system(coupled_matrix(problem), coupled_load(problem), FixedValues(x.size()));
  return levels.next(mesh, system, gram_matrix(problem), P, x, "|grad u|^2 + |u|^2 + <V phi, phi>");
}

}  // namespace infsup::reference::detail
