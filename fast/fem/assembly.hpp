// Adding local matrices into a sparse one without a search: building the pattern notes where each goes.
#pragma once

#include <cstdint>
#include <limits>

#include "fast/fem/multigrid.hpp"
#include "fast/fem/space.hpp"
#include "fast/linalg/split_matrix.hpp"

namespace infsup::fast::detail {

template <int D, int P>
class Assembler {
 public:
  static constexpr int N = Lagrange<D, P>::size;
  using LocalMatrix = std::array<std::array<double, N>, N>;  // rows are test functions

  // `fixed` is per node. The space and `fixed` must outlive the assembler.
  Assembler(const Mesh<D>& mesh, const Space<D, P>& space, std::span<const char> fixed);

  SplitMatrix zero_matrix(bool symmetric) const { return {pattern_, symmetric}; }

  // Threads may call this within Ordering::for_cell_segments.
  void add(Index cell, const LocalMatrix& local, SplitMatrix& A) const {
    const auto& nodes = space_.cell_nodes[cell];
    const Index* starts = pattern_->starts.data();
    for (int a = 0; a < N; ++a) {
      if (fixed_[nodes[a]] != 0) continue;
      A.diagonal[nodes[a]] += local[a][a];
      for (int b = 0; b < a; ++b) {
        if (fixed_[nodes[b]] != 0) continue;
        const Index k = starts[std::max(nodes[a], nodes[b])] + slots_[cell][pair(a, b)];
        if (A.upper.empty()) {
          A.lower[k] += local[a][b];
        } else {
          A.lower[k] += nodes[a] > nodes[b] ? local[a][b] : local[b][a];
          A.upper[k] += nodes[a] > nodes[b] ? local[b][a] : local[a][b];
        }
      }
    }
  }

  // Moves the columns of the fixed nodes, whose values are in x, to the load.
  void lift(Index cell, const LocalMatrix& local, const double* x, double* load) const {
    const auto& nodes = space_.cell_nodes[cell];
    for (int b = 0; b < N; ++b) {
      if (fixed_[nodes[b]] == 0) continue;
      for (int a = 0; a < N; ++a) load[nodes[a]] -= local[a][b] * x[nodes[b]];
    }
  }

 private:
  using Slot = std::uint16_t;
  static constexpr Slot no_slot = std::numeric_limits<Slot>::max();
  static constexpr int pair(int a, int b) { return a > b ? a * (a - 1) / 2 + b : b * (b - 1) / 2 + a; }

  struct Incidence {
    Index cell;
    int local;
  };
  // Writes the columns of row `node` and returns their number.
  Index fill_row(Index node, std::span<const Incidence> cells, Slot* slot_at, Index* columns);

  const Space<D, P>& space_;
  std::span<const char> fixed_;
  std::shared_ptr<Pattern> pattern_;
  Buffer<std::array<Slot, N*(N - 1) / 2>> slots_;  // per cell and pair of nodes: the place within its row
};

// The P1 stiffness matrix of the Laplacian, as the multigrid takes it.
template <int D>
CellWeights<D> laplace_weights(const Simplex<D>& simplex) {
  CellWeights<D> weights{};
  for (int e = 0; e < edge_count<D>; ++e) {
    weights.edges[e] =
        simplex.volume * dot(simplex.gradients[edge_ends[e][0]], simplex.gradients[edge_ends[e][1]]);
  }
  return weights;
}

}  // namespace infsup::fast::detail
