// Local multigrid for P1 on the bisection hierarchy. A level smooths only where hat functions have changed:
// at its new vertices and their parents. So a V-cycle costs O(vertices) however many levels there are, and
// its contraction is bounded independently of them.
#pragma once

#include <array>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "fast/fem/bodies.hpp"
#include "fast/linalg/direct.hpp"
#include "fast/linalg/dissection.hpp"
#include "fast/linalg/simd.hpp"
#include "fast/mesh/mesh.hpp"

namespace infsup::fast::detail {

// A cell's share of a positive P1 form: the stiffness matrix, whose rows sum to zero, and a lumped mass.
template <int D>
struct CellWeights {
  std::array<double, edge_count<D>> edges;  // the off-diagonal entries
  double mass;                              // added to each diagonal entry
};

class Multigrid {
 public:
  // Call this for the initial mesh and for each refinement of it. `fixed` is per vertex. `stars` lists the
  // vertices by `schedule`, whose segments of one height have no vertex of their stars in common. For a high
  // contrast, pass the cells' `diffusions`: the coarsest mesh then works in the basis of its bodies.
  template <int D>
  void add_level(const Mesh<D>& mesh, std::span<const CellWeights<D>> weights, std::span<const char> fixed,
                 const Dissection& schedule, std::span<const Index> stars,
                 std::span<const double> diffusions);

  // One symmetric V-cycle, x = B r, on vectors over the mesh's vertices with W components. Uses up r.
  template <int W>
  void cycle(double* r, double* x);

 private:
  // Some rows of one level's matrix, each with its diagonal entry first.
  struct Rows {
    Buffer<Index> starts = {0};
    Buffer<Index> columns;
    Buffer<double> values;

    Index size() const { return static_cast<Index>(starts.size()) - 1; }
    Index vertex(Index row) const { return columns[starts[row]]; }
  };

  struct Level {
    Index first_new = 0;
    Index vertex_count = 0;
    Dissection schedule;  // its rows are counted over all levels
    std::vector<Rows> segments;
    std::vector<Index> grandchildren{};  // the new vertices that must wait for a new parent
  };

  template <int D>
  static Rows assemble_rows(const Mesh<D>& mesh, std::span<const CellWeights<D>> weights,
                            std::span<const char> fixed, std::span<const Index> vertices);
  void factor_coarse(const Rows& rows);
  template <int D>
  void factor_bodies(const Mesh<D>& mesh, std::span<const CellWeights<D>> weights, const Rows& rows,
                     std::span<const double> diffusions);
  std::vector<Index> number_coarse(const Rows& rows);
  template <int W>
  void descend(const Level& level, Lanes<W>* residual);
  template <int W>
  void solve_coarse(double* r, double* x);
  template <int W>
  void ascend(const Level& level, Lanes<W>* z);

  std::vector<Index> coarse_vertices_;
  std::unique_ptr<SparseCholesky> coarse_;
  std::optional<Bodies> bodies_;
  std::vector<Level> levels_;
  std::vector<std::array<Index, 2>> parents_;
  Index row_count_ = 0;
  Buffer<double> smoothed_;  // per row: its value on the way down
};

}  // namespace infsup::fast::detail
