#include <bit>
#include <functional>
#include <utility>

#include "fast/fem/space.hpp"

namespace infsup::fast::detail {
namespace {

// Fills segments.starts, and returns item(0), item(1), ... sorted by their segments, stably.
template <class Item, class Segment>
Buffer<Index> sort_by_segment(Index count, const Item& item, const Segment& segment_of,
                              Dissection& segments) {
  constexpr Index grain = 1 << 14;
  const Index pieces = (count + grain - 1) / grain;
  std::vector<std::vector<Index>> next(pieces, std::vector<Index>(segments.segment_count()));
  for_pieces(count, grain, [&](Index begin, Index end) {
    for (Index i = begin; i < end; ++i) ++next[begin / grain][segment_of[item(i)]];
  });
  segments.starts.assign(segments.segment_count() + 1, 0);
  for (Index s = 0, place = 0; s < segments.segment_count(); ++s) {
    for (std::vector<Index>& counts : next) place += std::exchange(counts[s], place);
    segments.starts[s + 1] = place;
  }
  Buffer<Index> sorted(count);
  for_pieces(count, grain, [&](Index begin, Index end) {
    for (Index i = begin; i < end; ++i) sorted[next[begin / grain][segment_of[item(i)]]++] = item(i);
  });
  return sorted;
}

// The vertices in the order in which the cells first meet them.
template <int D>
Buffer<Index> vertices_as_met(const Mesh<D>& mesh) {
  Buffer<std::uint8_t> first_met(corner(mesh.cell_count(), 0), 0);
  for_pieces(mesh.vertex_count(), 8192, [&](Index begin, Index end) {
    for (Index v = begin; v < end; ++v) first_met[mesh.star(v).front()] = 1;
  });
  Buffer<Index> as_met(mesh.vertex_count() + 1);
  Index met = 0;
  for (Index c = 0; c < mesh.cell_count(); ++c) {
    for (int i = 0; i <= D; ++i) {
      as_met[met] = mesh.cells[c].vertices[i];
      met += first_met[corner(c, i)];
    }
  }
  return as_met;
}

}  // namespace

template <int D>
std::shared_ptr<const Ordering> order_mesh(const Mesh<D>& mesh) {
  // Deeper trees would serve more threads, but their separators break up the order that suits the cache. So
  // the leaves double when the cells have become four times as many.
  constexpr int deepest = 5;
  constexpr unsigned smallest_split = D == 2 ? 4096 : 16384;
  const int depth = std::min<int>(deepest, (std::bit_width(mesh.cell_count() / smallest_split) + 1) / 2);
  const Index leaf_size = (mesh.cell_count() >> depth) + 1;
  auto order = std::make_shared<Ordering>();
  order->vertex_segments.depth = order->cell_segments.depth = order->star_segments.depth = depth;
  const auto above = [&](unsigned first_leaf, unsigned last_leaf) {
    const auto height = static_cast<int>(std::bit_width(first_leaf ^ last_leaf));
    return static_cast<std::uint8_t>(order->vertex_segments.first_segment(height) + (first_leaf >> height));
  };

  Buffer<std::uint8_t> home(mesh.vertex_count()), of_vertex(home.size()), of_star(home.size());
  Buffer<std::uint8_t> of_cell(mesh.cell_count());
  for_pieces(mesh.vertex_count(), 8192, [&](Index begin, Index end) {
    for (Index v = begin; v < end; ++v) {
      home[v] = cell_of(mesh.star(v).front()) / leaf_size;
      of_vertex[v] = above(home[v], cell_of(mesh.star(v).back()) / leaf_size);
    }
  });
  for_pieces(mesh.cell_count(), 8192, [&](Index begin, Index end) {
    for (Index c = begin; c < end; ++c) {
      std::uint8_t first = UINT8_MAX, last = 0;
      for (const Index v : mesh.cells[c].vertices) {
        first = std::min(first, home[v]);
        last = std::max(last, home[v]);
      }
      of_cell[c] = above(first, last);
    }
  });
  for_pieces(mesh.vertex_count(), 8192, [&](Index begin, Index end) {
    for (Index v = begin; v < end; ++v) {
      std::uint8_t highest = 0;
      for (const Index at : mesh.star(v)) highest = std::max(highest, of_cell[cell_of(at)]);
      of_star[v] = highest;
    }
  });

  const Buffer<Index> as_met = vertices_as_met(mesh);
  const auto met = [&](Index i) { return as_met[i]; };
  order->vertices = sort_by_segment(mesh.vertex_count(), met, of_vertex, order->vertex_segments);
  order->stars = sort_by_segment(mesh.vertex_count(), met, of_star, order->star_segments);
  order->cells = sort_by_segment(mesh.cell_count(), std::identity{}, of_cell, order->cell_segments);
  order->ranks.resize(mesh.vertex_count());
  for (Index rank = 0; rank < mesh.vertex_count(); ++rank) order->ranks[order->vertices[rank]] = rank;
  return order;
}

template std::shared_ptr<const Ordering> order_mesh(const Mesh<2>&);
template std::shared_ptr<const Ordering> order_mesh(const Mesh<3>&);

}  // namespace infsup::fast::detail
