// The Galerkin matrices of the single layer V and the double layer K: piecewise constant test functions and
// densities phi, continuous piecewise linear densities w. Pairs of nearby leaves are stored as dense blocks,
// and the others act through the multipole method. Without compression all pairs count as near.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "fast/linalg/buffer.hpp"
#include "fast/transmission/multipole.hpp"
#include "fast/transmission/pair_integrals.hpp"

namespace infsup::fast::detail {

// The costly integrals of close pairs, which the next level takes over where both panels are still there.
struct KeptIntegrals {
  struct Pair {
    Index other;
    PairIntegrals integrals;
  };
  double accuracy = 0;
  std::vector<std::array<Vec3, 3>> corners;
  std::vector<std::vector<Pair>> pairs;  // per panel; each pair stands with one of its two
};

class BoundaryOperators {
 public:
  struct Options {
    double accuracy = 1e-9;
    bool compress = true;
  };
  using Values = std::span<const double>;
  using EntryVisitor = std::function<void(Index row, Index column, double value)>;

  // Reads and replaces `kept`, which changes no result.
  BoundaryOperators(Surface surface, const Options& options, KeptIntegrals* kept = nullptr);
  BoundaryOperators(const BoundaryOperators&) = delete;
  BoundaryOperators& operator=(const BoundaryOperators&) = delete;

  const Surface& surface() const { return surface_; }
  const Options& options() const { return options_; }

  // <V phi + K w, 1_S> for each panel S.
  std::vector<double> apply(Values phi, Values w) const;
  // The same for V phi + (K - 1/2) w, the trace of the potential from inside. It is exact for constant w, so
  // on a tiny panel the error follows the variation of w nearby, not its size.
  std::vector<double> interior_trace(Values phi, Values w) const;
  // The stored entries, which are all if there is no compression. Those of K may repeat, and add up.
  void visit_entries(const EntryVisitor& single, const EntryVisitor& dipole) const;

  // The single-layer potential of phi plus the double-layer potential of w, at points off the surface.
  std::vector<double> potential(Values phi, Values w, std::span<const Vec3> points) const;

  struct GradientNorms {
    std::vector<double> squared;  // per panel
    double accuracy;              // of their quadrature, relative
  };
  // The L2 norms of the tangential gradient of V phi + (K - 1/2) w.
  GradientNorms trace_gradient_norms(Values phi, Values w) const;

 private:
  // The columns of a leaf are its panels, then its vertices.
  struct Leaf {
    std::vector<Index> vertices;
    std::vector<std::array<int, 3>> corner_columns;  // per panel
    Index columns = 0;
    Index first_column = 0;      // among those of all leaves
    std::vector<Index> offsets;  // of each near leaf within a row of `near`, and the row's length
    std::span<double> near;      // row by row, one for each panel
    std::span<double> moments;   // column by column
  };
  friend class TraceGradient;

  void number_columns(Index leaf);
  void lay_out();
  void compute_moments(Index leaf);
  void assemble_near_field(KeptIntegrals* kept);
  std::vector<double> leaf_columns(Values phi, Values w) const;
  std::vector<double> gathered_moments(const std::vector<double>& columns) const;

  Surface surface_;
  Options options_;
  ClusterTree tree_;
  Interactions interactions_;
  Multipole multipole_;
  bool has_far_field_;
  std::vector<Leaf> leaves_;  // per cluster
  Index column_count_ = 0;
  Buffer<double> storage_;       // of all leaves, in one piece for the sake of huge pages
  std::vector<double> defects_;  // per panel: the computed (K + 1/2) 1
};

}  // namespace infsup::fast::detail
