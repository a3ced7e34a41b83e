// The terms of an estimator on interior facets. Each is computed once, and counts for both of its cells.
#pragma once

#include <numeric>
#include <span>
#include <vector>

#include "fast/linalg/threads.hpp"
#include "fast/mesh/mesh.hpp"

namespace infsup::fast::detail {

template <int D>
class Jumps {
 public:
  explicit Jumps(const Mesh<D>& mesh)
      : mesh_(mesh), neighbours_(find_neighbours(mesh)), terms_(neighbours_.size()) {}

  // Stores term(facet, neighbour, places) for the facets of `cell` whose neighbour comes earlier. places[k]
  // is the place in the neighbour of the facet's k-th vertex, and places[D] that of the opposite one.
  // Call it once for each cell, from any thread.
  template <class Term>
  void compute(Index cell, const Term& term) {
    for (int facet = 0; facet <= D; ++facet) {
      const Index here = corner(cell, facet), there = neighbours_[here];
      if (there < 0) terms_[here] = 0;
      if (there < 0 || there > here) continue;
      std::array<int, D + 1> places{};
      for (int k = 0; k < D; ++k) {
        const Index vertex = mesh_.cells[cell].vertices[facet_vertex(facet, k)];
        for (int i = 1; i <= D; ++i) places[k] += mesh_.cells[cell_of(there)].vertices[i] == vertex ? i : 0;
      }
      places[D] = place_of(there);
      terms_[here] = terms_[there] = term(facet, cell_of(there), places);
    }
  }

  // Adds to each indicator its h times the terms of its facets.
  void add_to(std::vector<double>& indicators) const {
    for_pieces(mesh_.cell_count(), 8192, [&](Index begin, Index end) {
      for (Index cell = begin; cell < end; ++cell) {
        const double* first = &terms_[corner(cell, 0)];
        indicators[cell] += mesh_.h(mesh_.corners(cell)) * std::accumulate(first, first + D + 1, 0.0);
      }
    });
  }

 private:
  const Mesh<D>& mesh_;
  Buffer<Index> neighbours_;
  Buffer<double> terms_;
};

}  // namespace infsup::fast::detail
