// A conforming mesh that remembers how bisection made it.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "fast/linalg/buffer.hpp"
#include "fast/mesh/simplex.hpp"
#include "model/mesh.hpp"
#include "model/settings.hpp"

namespace infsup::fast::detail {

using model::Index;

// Keeps every index, into a matrix too, within 32 bits.
inline constexpr Index max_cells = 60'000'000;

template <int D>
struct Cell {
  std::array<Index, D + 1> vertices;
  Index root;                                  // the cell of the initial mesh that contains it
  std::array<std::int8_t, D + 1> root_facets;  // where facet i is on the boundary: the root's facet; else -1
  std::int8_t type;                            // bisection cuts the edge from vertex 0 to this one
};

template <int D>
struct Root {
  int region;
  std::array<int, D + 1> parts;
  int piece;                // of the domain; pieces that share a vertex are one
  double aspect_ratio = 0;  // its diameter over its least height, which bisection keeps within a constant
};

struct BoundaryFacet {
  Index cell;
  int facet;  // opposite this vertex of the cell
  int part;
};

// The h in an element's indicator.
template <int D>
double element_size(const Corners<D>& corners, model::MeshSize size) {
  if (size == model::MeshSize::diameter) [[likely]]
    return diameter<D>(corners);
  const double volume = Simplex<D>(corners).volume;
  return D == 2 ? std::sqrt(volume) : std::cbrt(volume);
}

template <int D>
struct Mesh {
  std::vector<Point<D>> points;  // refinement only appends
  std::vector<std::array<Index, 2>>
      vertex_parents;  // the ends of the edge that it halves, rising; -1 if initial
  Buffer<Cell<D>> cells;
  Buffer<Index> cell_parents;        // in the mesh before the last refinement
  Buffer<std::uint8_t> cell_depths;  // the bisections since that parent
  Buffer<Index> first_children;      // of each cell of that mesh
  std::vector<Root<D>> roots;
  int piece_count = 0;
  model::MeshSize mesh_size = model::MeshSize::diameter;

  // What index() derives from the cells.
  Buffer<Index> star_starts;
  Buffer<Index> star_corners;
  std::vector<BoundaryFacet> boundary;  // by cell, then by facet

  Index vertex_count() const { return static_cast<Index>(points.size()); }
  Index cell_count() const { return static_cast<Index>(cells.size()); }

  Corners<D> corners(Index cell) const {
    Corners<D> result;
    for (int i = 0; i <= D; ++i) result[i] = points[cells[cell].vertices[i]];
    return result;
  }

  double h(const Corners<D>& cell) const { return element_size<D>(cell, mesh_size); }

  // The cells at a vertex, rising, each as corner(cell, the vertex's place in it).
  std::span<const Index> star(Index vertex) const {
    return {star_corners.data() + star_starts[vertex], star_corners.data() + star_starts[vertex + 1]};
  }

  void index();
};

// A cell together with one of its vertices, or with the facet opposite.
constexpr Index corner(Index cell, int place) { return 4 * cell + place; }
constexpr Index cell_of(Index corner) { return corner >> 2; }
constexpr int place_of(Index corner) { return corner & 3; }

template <int D>
Mesh<D> initial_mesh(const model::Mesh& input, model::MeshSize size = model::MeshSize::diameter);

// Splits each cell of an initial mesh that has no interior vertex at its centroid. Returns their number.
template <int D>
Index split_pinned_cells(Mesh<D>& mesh);

// The coarsest conforming refinement in which every marked cell is bisected `bisections` generations deep.
// Throws NumericalError beyond max_cells, or where double precision cannot halve an edge.
template <int D>
Mesh<D> refine(const Mesh<D>& mesh, std::span<const Index> marked, int bisections);

// The root mean square over the cells of their roots' aspect ratios.
template <int D>
double typical_aspect_ratio(const Mesh<D>& mesh);

// At corner(cell, facet): the same facet as the neighbour's corner, or -1 on the boundary.
template <int D>
Buffer<Index> find_neighbours(const Mesh<D>& mesh);

// "(x, y)", for messages.
std::string describe_point(std::span<const double> point);

}  // namespace infsup::fast::detail
