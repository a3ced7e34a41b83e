// Conforming meshes of triangles or tetrahedra, with exact coordinates.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "model/mesh.hpp"
#include "model/settings.hpp"
#include "reference/numbers.hpp"

namespace infsup::reference::detail {

inline constexpr int interior = -1;

// The tagged simplex [v_0, ..., v_d]_type. Facet i lies opposite v_i.
struct Cell {
  std::vector<Index> vertices;
  std::vector<int> parts;  // per facet: its part of the boundary, or `interior`
  int type = 0;
  int region = 0;
  Index parent = 0;  // the cell that holds this one in the mesh that this mesh was made from
};

struct Mesh {
  int dimension = 0;
  std::vector<std::vector<Rational>> vertices;
  std::vector<Cell> cells;
  model::MeshSize mesh_size = model::MeshSize::diameter;

  Index vertex_count() const { return static_cast<Index>(vertices.size()); }
  Index cell_count() const { return static_cast<Index>(cells.size()); }
};

// Facet `index` of `cell`.
struct Facet {
  Index cell = 0;
  int index = 0;
};

Mesh initial_mesh(const model::Mesh& mesh, model::MeshSize size = model::MeshSize::diameter);

// The coarsest conforming mesh in which each marked cell is bisected `bisections` generations deep.
// Vertices keep their numbers, and children take their parent's place.
Mesh refine(const Mesh& mesh, std::span<const Index> marked, int bisections);

// Splits each cell that has no interior vertex into d + 1 cells around its centroid.
Mesh with_interior_vertices(const Mesh& mesh);

// Rising.
std::vector<Index> facet_vertices(const Cell& cell, int facet);
// In the order of the cells.
std::vector<Facet> boundary_facets(const Mesh& mesh);
std::vector<bool> boundary_vertices(const Mesh& mesh);
// Per cell and facet: the cell on the other side.
std::vector<std::vector<std::optional<Index>>> neighbours(const Mesh& mesh);
// Per vertex: its connected piece of the domain, counted from 0.
std::vector<Index> pieces(const Mesh& mesh);

}  // namespace infsup::reference::detail
