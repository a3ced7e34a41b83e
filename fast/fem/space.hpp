// Continuous Lagrange elements on a mesh, numbered for the cache and for threads.
#pragma once

#include <array>
#include <memory>
#include <span>
#include <string>

#include "fast/fem/lagrange.hpp"
#include "fast/linalg/dissection.hpp"
#include "fast/mesh/mesh.hpp"
#include "model/level.hpp"

namespace infsup::fast::detail {

// The cells are cut into runs of equal length, the leaves of three dissections:
// - A vertex belongs to the lowest segment above all of its cells. That numbers the nodes.
// - Each vertex is at home in the leaf of its first cell, and a cell belongs to the lowest segment above the
//   homes of its vertices. So cells that run side by side share no vertex.
// - A vertex's star belongs to the highest segment among its cells, with the same effect.
// Within a segment all follow the order of the cells, in which neighbours are close.
struct Ordering {
  Dissection vertex_segments;
  Buffer<Index> vertices;  // by rank
  Buffer<Index> ranks;     // by vertex
  Dissection cell_segments;
  Buffer<Index> cells;
  Dissection star_segments;
  Buffer<Index> stars;  // as the vertices at their centres

  // body(cells) on each segment. It may add to any node of its cells.
  template <class Body>
  void for_cell_segments(const Body& body) const {
    cell_segments.upward([&](Index begin, Index end) { body(std::span(cells).subspan(begin, end - begin)); });
  }
};

template <int D>
std::shared_ptr<const Ordering> order_mesh(const Mesh<D>& mesh);

// Each vertex, by rank, is followed by its edges to vertices of higher rank.
template <int D, int P>
struct Space {
  using Element = Lagrange<D, P>;

  std::shared_ptr<const Ordering> ordering;
  Dissection segments;
  Buffer<Index> vertex_nodes;  // by rank, and the number of nodes at the end
  Buffer<Index> far_ends;      // per node: the edge's other vertex, or the vertex itself
  Buffer<std::array<Index, Element::size>> cell_nodes;

  Space() = default;
  Space(const Mesh<D>& mesh, std::shared_ptr<const Ordering> order);

  Index size() const { return vertex_nodes.back(); }

  // One component of a vector that has `stride` entries per node.
  typename Element::Coefficients coefficients(Index cell, const double* x, int stride = 1) const {
    typename Element::Coefficients local;
    for (int a = 0; a < Element::size; ++a) local[a] = x[std::size_t{1} * stride * cell_nodes[cell][a]];
    return local;
  }

  // Coefficients with the gradient of x + low, where `low` is empty or lies below the rounding of x. They
  // lack the constant offset(cell, x, low).
  typename Element::Coefficients variation(Index cell, const double* x, std::span<const double> low) const {
    typename Element::Coefficients local = coefficients(cell, x);
    for (int a = Element::size - 1; a >= 0 && !low.empty(); --a)
      local[a] = (local[a] - local[0]) + low[cell_nodes[cell][a]];
    return local;
  }
  double offset(Index cell, const double* x, std::span<const double> low) const {
    return low.empty() ? 0 : x[cell_nodes[cell][0]];
  }

  // The places of the first `components` of `stride` entries per node, with the nodes in the order in which
  // the cells meet them. Checkpoints store this order, so that the numbering is free to change.
  std::vector<Index> stored_order(int components = 1, int stride = 1) const;

  // The grid "solution", with the regions and no other field.
  model::Grid grid(const Mesh<D>& mesh) const;
};

}  // namespace infsup::fast::detail
