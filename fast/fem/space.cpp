#include "fast/fem/space.hpp"

#include <numeric>
#include <utility>

namespace infsup::fast::detail {
namespace {

// Gives each edge its place among the nodes of its vertex of lower rank, and counts those nodes. Returns the
// far ends of the nodes, in pieces of `grain` ranks.
template <int D>
std::vector<std::vector<Index>> place_edges(const Mesh<D>& mesh, Space<D, 2>& space, Index grain) {
  const Ordering& order = *space.ordering;
  std::vector<std::vector<Index>> pieces((mesh.vertex_count() + grain - 1) / grain);
  for_pieces(mesh.vertex_count(), grain, [&](Index begin, Index end) {
    thread_local std::vector<Index> places;  // by vertex; zero between the stars
    places.resize(mesh.vertex_count());
    Index* place_at = places.data();
    std::vector<Index>& far_ends = pieces[begin / grain];
    for (Index rank = begin; rank < end; ++rank) {
      const std::size_t first = far_ends.size();
      far_ends.push_back(order.vertices[rank]);
      for (const Index at : mesh.star(order.vertices[rank])) {
        for (int k = 0; k < D; ++k) {
          const int other = facet_vertex(place_of(at), k);
          const Index w = mesh.cells[cell_of(at)].vertices[other];
          if (order.ranks[w] < rank) continue;
          if (place_at[w] == 0) {
            place_at[w] = static_cast<Index>(far_ends.size() - first);
            far_ends.push_back(w);
          }
          space.cell_nodes[cell_of(at)][Lagrange<D, 2>::node_between(place_of(at), other)] = place_at[w];
        }
      }
      for (std::size_t i = first; i < far_ends.size(); ++i) place_at[far_ends[i]] = 0;
      space.vertex_nodes[rank + 1] = static_cast<Index>(far_ends.size() - first);
    }
  });
  return pieces;
}

}  // namespace

template <int D, int P>
Space<D, P>::Space(const Mesh<D>& mesh, std::shared_ptr<const Ordering> order)
    : ordering(std::move(order)),
      segments(ordering->vertex_segments),
      vertex_nodes(mesh.vertex_count() + 1, 1),
      cell_nodes(mesh.cell_count()) {
  vertex_nodes[0] = 0;
  constexpr Index grain = 2048;
  std::vector<std::vector<Index>> pieces;
  if constexpr (P == 2) pieces = place_edges(mesh, *this, grain);
  std::partial_sum(vertex_nodes.begin(), vertex_nodes.end(), vertex_nodes.begin());
  if (P == 1) far_ends = ordering->vertices;
  far_ends.resize(size());
  run_tasks(static_cast<Index>(pieces.size()),
            [&](Index i) { std::ranges::copy(pieces[i], &far_ends[vertex_nodes[i * grain]]); });
  for (Index& start : segments.starts) start = vertex_nodes[start];

  for_pieces(mesh.cell_count(), 8192, [&](Index begin, Index end) {
    for (Index c = begin; c < end; ++c) {
      auto& nodes = cell_nodes[c];
      for (int i = 0; i <= D; ++i) nodes[i] = vertex_nodes[ordering->ranks[mesh.cells[c].vertices[i]]];
      for (int a = D + 1; a < Element::size; ++a) {
        nodes[a] += std::min(nodes[Element::ends(a)[0]], nodes[Element::ends(a)[1]]);
      }
    }
  });
}

template <int D, int P>
std::vector<Index> Space<D, P>::stored_order(int components, int stride) const {
  std::vector<Index> places;
  std::vector<char> met(size());
  for (const auto& nodes : cell_nodes) {
    for (const Index node : nodes) {
      if (std::exchange(met[node], 1) != 0) continue;
      for (int i = 0; i < components; ++i) places.push_back(stride * node + i);
    }
  }
  return places;
}

template <int D, int P>
model::Grid Space<D, P>::grid(const Mesh<D>& mesh) const {
  model::Grid result{"solution",         {}, D, P, std::vector<double>(std::size_t{3} * size()), {}, {},
                     {{"region", 1, {}}}};
  for (Index rank = 0; rank < mesh.vertex_count(); ++rank) {
    for (Index node = vertex_nodes[rank]; node < vertex_nodes[rank + 1]; ++node) {
      const Point<D> x = midpoint(mesh.points[ordering->vertices[rank]], mesh.points[far_ends[node]]);
      std::ranges::copy(x, &result.points[std::size_t{3} * node]);
    }
  }
  for (Index c = 0; c < mesh.cell_count(); ++c) {
    result.cells.insert(result.cells.end(), cell_nodes[c].begin(), cell_nodes[c].end());
    result.cell_fields[0].values.push_back(mesh.roots[mesh.cells[c].root].region);
  }
  return result;
}

template struct Space<2, 1>;
template struct Space<2, 2>;
template struct Space<3, 1>;
template struct Space<3, 2>;

}  // namespace infsup::fast::detail
