#include <bit>
#include <numeric>

#include "fast/fem/space.hpp"

namespace infsup::fast::detail {
namespace {

// Fills segments.starts, and returns the items sorted by segment, stably.
template <class Segment>
Buffer<Index> sort_by_segment(std::span<const Index> items, const Segment& segment_of, Dissection& segments) {
  segments.starts.assign(segments.segment_count() + 1, 0);
  for (const Index item : items) ++segments.starts[segment_of(item) + 1];
  std::partial_sum(segments.starts.begin(), segments.starts.end(), segments.starts.begin());
  std::vector<Index> next = segments.starts;
  Buffer<Index> sorted(items.size());
  for (const Index item : items) sorted[next[segment_of(item)]++] = item;
  return sorted;
}

}  // namespace

template <int D>
std::shared_ptr<const Ordering> order_mesh(const Mesh<D>& mesh) {
  // Deeper trees would serve more threads, but put more of the nodes into separators.
  constexpr int deepest = 4;
  constexpr unsigned smallest_leaf = D == 2 ? 4096 : 8192;
  const int depth = std::min<int>(deepest, std::bit_width(mesh.cell_count() / (2 * smallest_leaf)));
  const Index leaf_size = (mesh.cell_count() >> depth) + 1;
  auto order = std::make_shared<Ordering>();
  order->vertex_segments.depth = order->cell_segments.depth = depth;

  Buffer<std::uint8_t> vertex_segment(mesh.vertex_count()), cell_segment(mesh.cell_count());
  Buffer<std::uint8_t> first_met(corner(mesh.cell_count(), 0), 0);
  for_pieces(mesh.vertex_count(), 8192, [&](Index begin, Index end) {
    for (Index v = begin; v < end; ++v) {
      const unsigned first = cell_of(mesh.star(v).front()) / leaf_size;
      const unsigned last = cell_of(mesh.star(v).back()) / leaf_size;
      const auto height = static_cast<int>(std::bit_width(first ^ last));
      vertex_segment[v] = order->vertex_segments.first_segment(height) + (first >> height);
      first_met[mesh.star(v).front()] = 1;
    }
  });

  Buffer<Index> as_met(mesh.vertex_count() + 1), all_cells(mesh.cell_count());
  Index met = 0;
  for (Index c = 0; c < mesh.cell_count(); ++c) {
    std::uint8_t highest = 0;
    for (int i = 0; i <= D; ++i) {
      const Index v = as_met[met] = mesh.cells[c].vertices[i];
      met += first_met[corner(c, i)];
      highest = std::max(highest, vertex_segment[v]);
    }
    cell_segment[c] = highest;
    all_cells[c] = c;
  }
  as_met.pop_back();
  order->vertices = sort_by_segment(
      as_met, [&](Index v) { return vertex_segment[v]; }, order->vertex_segments);
  order->cells = sort_by_segment(
      all_cells, [&](Index c) { return cell_segment[c]; }, order->cell_segments);
  order->ranks.resize(mesh.vertex_count());
  for (Index rank = 0; rank < mesh.vertex_count(); ++rank) order->ranks[order->vertices[rank]] = rank;
  return order;
}

template std::shared_ptr<const Ordering> order_mesh(const Mesh<2>&);
template std::shared_ptr<const Ordering> order_mesh(const Mesh<3>&);

}  // namespace infsup::fast::detail
