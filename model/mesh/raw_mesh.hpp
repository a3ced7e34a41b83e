// A mesh before it is checked and labelled, and the steps that do so.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "model/mesh.hpp"

namespace infsup::model::detail {

using Point = std::array<double, 3>;

struct RawMesh {
  std::string origin;  // opens every message
  int dimension = 0;
  std::vector<Number> coordinates;
  std::vector<std::int64_t> node_numbers;
  std::vector<Index> cells;
  std::vector<int> regions;
  std::vector<std::int64_t> element_numbers;
  std::vector<TaggedFacet> facets;
  std::vector<std::string> notices;

  Index vertex_count() const { return static_cast<Index>(node_numbers.size()); }
  Index cell_count() const { return static_cast<Index>(regions.size()); }
  std::span<const Index> cell(Index c) const {
    return std::span(cells).subspan(static_cast<std::size_t>(c) * (dimension + 1), dimension + 1);
  }
  Point point(Index v) const {
    const Number* x = &coordinates[static_cast<std::size_t>(v) * dimension];
    return {x[0].value, x[1].value, dimension == 3 ? x[2].value : 0};
  }
  [[noreturn]] void fail(const std::string& cause) const { throw InputError(origin + ": " + cause); }
  void note(const std::string& notice) { notices.push_back(origin + ": " + notice); }
};

// The order of points in which each half of a range lies on one side of a plane, and so on recursively.
std::vector<Index> coordinate_bisection_order(const std::vector<Point>& points);

// Rising vertices, filled up with the largest Index.
using SimplexKey = std::array<Index, 4>;
// Leaves out the vertex at the position `without`.
SimplexKey simplex_key(std::span<const Index> vertices, int without = -1);

// Facet i of cell c, opposite vertex i, is the side (d + 1) c + i.
struct Sides {
  std::vector<std::pair<SimplexKey, Index>> sorted;  // every side with its vertices
  std::vector<Index> across;                         // per side: the neighbour's side, or -1
};

// Each of these throws an InputError that names elements by their numbers.
void check_cell_shapes(const RawMesh& mesh);
Sides connect_sides(const RawMesh& mesh);
// Finds folds, overlaps and hanging nodes. Slits are allowed, with a notice.
void check_conformity(RawMesh& mesh, const Sides& sides);
void check_manifold(const RawMesh& mesh, const Sides& sides);

// Colours from 0 for the vertices of `mesh`, of which only dimension, coordinates and cells are set. The
// ends of an edge differ.
std::vector<int> colour_vertices(const Mesh& mesh);

Mesh finish_mesh(RawMesh raw);

// read_gmsh on the bytes of a file.
Mesh parse_gmsh(std::string_view bytes, const std::string& origin);

}  // namespace infsup::model::detail
