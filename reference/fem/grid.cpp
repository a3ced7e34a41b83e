// Meshes and finite element functions, rounded to double for output.
#include "reference/fem/space.hpp"

namespace infsup::reference::detail {

model::Grid make_grid(const Mesh& mesh, const Space& space) {
  model::Grid grid;
  grid.name = "solution";
  grid.dimension = mesh.dimension;
  grid.order = space.degree;
  grid.points.resize(3 * static_cast<std::size_t>(space.size));
  model::Field regions{"region", 1, {}};
  for (Index T = 0; T < mesh.cell_count(); ++T) {
    const Simplex simplex(mesh, T);
    for (std::size_t a = 0; a < space.positions.size(); ++a) {
      const Index node = space.nodes[T][a];
      const Point x = simplex.point(space.positions[a]);
      for (int k = 0; k < mesh.dimension; ++k) grid.points[3 * node + k] = static_cast<double>(x[k]);
      grid.cells.push_back(node);
    }
    regions.values.push_back(mesh.cells[T].region);
  }
  grid.cell_fields.push_back(regions);
  return grid;
}

model::Field make_field(const std::string& name, const std::vector<Values>& components) {
  model::Field field{name, static_cast<int>(components.size()), {}};
  for (std::size_t i = 0; i < components[0].size(); ++i) {
    for (const Values& component : components) field.values.push_back(static_cast<double>(component[i]));
  }
  return field;
}

}  // namespace infsup::reference::detail
