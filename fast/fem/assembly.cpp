#include "fast/fem/assembly.hpp"

namespace infsup::fast::detail {

// Whether an entry is in the row, and whether it is new, is as good as random: both loops avoid branches.
template <int D, int P>
Index Assembler<D, P>::fill_row(Index node, std::span<const Incidence> cells, Slot* slot_at, Index* columns) {
  static constexpr auto pairs = [] {
    std::array<std::array<std::uint8_t, N>, N> table{};
    for (int i = 0; i < N * N; ++i) table[i / N][i % N] = pair(i / N, i % N);
    return table;
  }();
  Index length = 0;
  for (const auto [cell, a] : cells) {
    const auto& nodes = space_.cell_nodes[cell];
    unsigned below = 0;
    for (int b = 0; b < N; ++b)
      below |= static_cast<unsigned>((nodes[b] < node) & (fixed_[nodes[b]] == 0)) << b;
    for (; below != 0; below &= below - 1) {
      const int b = __builtin_ctz(below);
      const Slot slot = std::min<Slot>(slot_at[nodes[b]], length);
      slots_[cell][pairs[a][b]] = slot_at[nodes[b]] = slot;
      columns[length] = nodes[b];
      length += slot == length ? 1 : 0;
    }
  }
  for (Index k = 0; k < length; ++k) slot_at[columns[k]] = no_slot;
  return length;
}

template <int D, int P>
Assembler<D, P>::Assembler(const Mesh<D>& mesh, const Space<D, P>& space, std::span<const char> fixed)
    : space_(space), fixed_(fixed), pattern_(std::make_shared<Pattern>()), slots_(mesh.cell_count()) {
  for (Index v = 0; v < mesh.vertex_count(); ++v) {
    if (N * mesh.star(v).size() < no_slot) continue;
    throw model::NumericalError("too many elements meet at the vertex " + describe_point(mesh.points[v]));
  }
  constexpr Index grain = 1024;
  Pattern& pattern = *pattern_;
  pattern.rows = space.segments;
  pattern.starts.assign(space.size() + 1, 0);
  std::vector<std::vector<Index>> pieces((mesh.vertex_count() + grain - 1) / grain);

  // All cells at the nodes that follow a vertex are in that vertex's star.
  for_pieces(mesh.vertex_count(), grain, [&](Index begin, Index end) {
    thread_local std::vector<Slot> slot_at;  // by node; no_slot between the rows
    slot_at.resize(space.size(), no_slot);
    std::vector<Index> columns, counts;
    std::vector<Incidence> cells_at;
    std::size_t used = 0;
    for (Index rank = begin; rank < end; ++rank) {
      const Index first = space.vertex_nodes[rank], owned = space.vertex_nodes[rank + 1] - first;
      const std::span<const Index> star = mesh.star(space.ordering->vertices[rank]);
      // One list per node, and a last one that swallows the edges of other vertices.
      const std::size_t room = star.size();
      counts.assign(owned + 1, 0);
      cells_at.resize(std::max(cells_at.size(), (owned + D) * room));
      for (const Index at : star) {
        for (int k = 0; k < (P == 1 ? 1 : D + 1); ++k) {
          const int a = P == 1 ? place_of(at) : Lagrange<D, P>::node_between(place_of(at), k);
          const unsigned list = std::min<unsigned>(space.cell_nodes[cell_of(at)][a] - first, owned);
          cells_at[list * room + counts[list]++] = {cell_of(at), a};
        }
      }
      for (Index i = 0; i < owned; ++i) {
        if (fixed[first + i] != 0) continue;
        if (columns.size() < used + N * room) columns.resize(2 * (used + N * room));
        used += pattern.starts[first + i + 1] = fill_row(
            first + i, std::span(cells_at).subspan(i * room, counts[i]), slot_at.data(), &columns[used]);
      }
    }
    pieces[begin / grain].assign(columns.data(), columns.data() + used);
  });

  std::partial_sum(pattern.starts.begin(), pattern.starts.end(), pattern.starts.begin());
  pattern.columns.resize(pattern.starts.back());
  run_tasks(static_cast<Index>(pieces.size()), [&](Index i) {
    std::ranges::copy(pieces[i], pattern.columns.data() + pattern.starts[space.vertex_nodes[i * grain]]);
  });
}

template class Assembler<2, 1>;
template class Assembler<2, 2>;
template class Assembler<3, 1>;
template class Assembler<3, 2>;

}  // namespace infsup::fast::detail
