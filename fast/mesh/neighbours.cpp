// The two cells at a facet meet in the star of the facet's newest vertex, so the search is local.
#include "fast/linalg/threads.hpp"
#include "fast/mesh/mesh.hpp"

namespace infsup::fast::detail {

template <int D>
Buffer<Index> find_neighbours(const Mesh<D>& mesh) {
  Buffer<Index> neighbours(corner(mesh.cell_count(), 0));
  for (const BoundaryFacet& f : mesh.boundary) neighbours[corner(f.cell, f.facet)] = -1;

  for_pieces(mesh.vertex_count(), 2048, [&](Index begin, Index end) {
    std::vector<std::pair<std::int64_t, Index>> unmatched;
    for (Index v = begin; v < end; ++v) {
      for (const Index at : mesh.star(v)) {
        const Cell<D>& cell = mesh.cells[cell_of(at)];
        int newer = 0;
        for (const Index w : cell.vertices) newer += w > v ? 1 : 0;
        if (newer > 1) continue;
        for (int k = 0; k < D; ++k) {
          const int facet = facet_vertex(place_of(at), k);
          if ((newer == 1 && cell.vertices[facet] < v) || cell.root_facets[facet] >= 0) continue;
          const Index a = cell.vertices[facet_vertex(place_of(at), (k + 1) % D)];
          const Index b = cell.vertices[facet_vertex(place_of(at), (k + D - 1) % D)];
          const std::int64_t key = std::int64_t{std::max(a, b)} << 32 | std::min(a, b);
          const Index here = corner(cell_of(at), facet);
          const auto match = std::ranges::find(unmatched, key, &std::pair<std::int64_t, Index>::first);
          if (match == unmatched.end()) {
            unmatched.emplace_back(key, here);
          } else {
            neighbours[here] = match->second;
            neighbours[match->second] = here;
            *match = unmatched.back();
            unmatched.pop_back();
          }
        }
      }
    }
  });
  return neighbours;
}

template Buffer<Index> find_neighbours(const Mesh<2>&);
template Buffer<Index> find_neighbours(const Mesh<3>&);

}  // namespace infsup::fast::detail
