// A basis in which floating bodies are well conditioned. A body is a connected set of cells that conduct far
// better than those around it, and have no fixed node. Its indicator function has little energy, which the
// nodal basis holds only as a difference of huge entries. So the indicator replaces the hat function of one
// node, the body's head. Bodies within bodies make a forest: u_i = y_i + u_(head of i), or u = T y.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "model/basics.hpp"

namespace infsup::fast::detail {

using model::Index;

// Diffusions within this factor may count as one material.
inline constexpr double material_ratio = 1e3;

class Bodies {
 public:
  using Entry = std::function<void(Index row, Index column, double value)>;

  // `cell_nodes` lists the nodes cell by cell. `diffusions` is per cell, and `diagonal` is that of the
  // positive form, with zero at the fixed nodes.
  Bodies(std::span<const Index> cell_nodes, std::span<const double> diffusions,
         std::span<const double> diagonal);

  bool is_head(Index node) const { return is_head_[node] != 0; }
  // r becomes T^T r, and y becomes T y.
  void gather(double* r) const;
  void spread(double* y) const;

  // The entries of T^T A T, for (A u)_i = s_i u_i + sum_j a_ij (u_j - u_i). An edge within a body adds
  // nothing to the body's column, so nothing cancels there. Fixed nodes get no entries.
  void visit_edge(Index i, Index j, double a_ij, double a_ji, const Entry& entry) const;
  void visit_row_sum(Index i, double s_i, const Entry& entry) const;

 private:
  static constexpr Index none = -1;
  Index first(Index node) const { return is_fixed_[node] != 0 ? none : node; }

  std::vector<Index> heads_;    // per node
  std::vector<Index> members_;  // the nodes that have a head, each before its head
  std::vector<char> is_head_, is_fixed_;
};

}  // namespace infsup::fast::detail
