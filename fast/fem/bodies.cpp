#include "fast/fem/bodies.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

namespace infsup::fast::detail {

// Union-find, one material after the other from the best conductor down. A set is led by a fixed node if it
// has one, and else by the node that holds it most firmly.
Bodies::Bodies(std::span<const Index> cell_nodes, std::span<const double> diffusions,
               std::span<const double> diagonal)
    : heads_(diagonal.size(), none), is_head_(diagonal.size()), is_fixed_(diagonal.size()) {
  for (std::size_t i = 0; i < diagonal.size(); ++i) is_fixed_[i] = diagonal[i] == 0 ? 1 : 0;
  // The half keeps round contrasts away from the limits between materials.
  const double top = std::log(std::ranges::max(diffusions) / 2);
  std::map<int, std::vector<Index>> materials;
  for (Index cell = 0; cell < std::ssize(diffusions); ++cell)
    materials[static_cast<int>((top - std::log(diffusions[cell])) / std::log(material_ratio))].push_back(
        cell);

  std::vector<Index> links(diagonal.size());
  std::iota(links.begin(), links.end(), 0);
  const auto leader = [&](Index i) {
    while (links[i] != i) i = links[i] = links[links[i]];
    return i;
  };
  const std::size_t per_cell = cell_nodes.size() / diffusions.size();
  for (const auto& [rank, cells] : materials) {
    std::vector<Index> deposed;
    for (const Index cell : cells) {
      for (std::size_t a = 1; a < per_cell; ++a) {
        Index winner = leader(cell_nodes[per_cell * cell]), loser = leader(cell_nodes[per_cell * cell + a]);
        if (winner == loser) continue;
        if (std::pair(is_fixed_[winner], diagonal[winner]) < std::pair(is_fixed_[loser], diagonal[loser]))
          std::swap(winner, loser);
        links[loser] = winner;
        deposed.push_back(loser);
      }
    }
    for (const Index i : deposed) {
      heads_[i] = first(leader(i));
      if (heads_[i] == none) continue;
      is_head_[heads_[i]] = 1;
      members_.push_back(i);
    }
  }
}

void Bodies::gather(double* r) const {
  for (const Index i : members_) r[heads_[i]] += r[i];
}

void Bodies::spread(double* y) const {
  for (auto i = members_.rbegin(); i != members_.rend(); ++i) y[*i] += y[heads_[*i]];
}

void Bodies::visit_edge(Index i, Index j, double a_ij, double a_ji, const Entry& entry) const {
  // The least body that holds both ends.
  Index common = first(i);
  for (; common != none; common = heads_[common]) {
    Index b = first(j);
    while (b != none && b != common) b = heads_[b];
    if (b == common) break;
  }
  for (const auto& [end, difference] : {std::pair(i, -1.0), std::pair(j, 1.0)}) {
    for (Index column = first(end); column != common; column = heads_[column]) {
      for (Index row = first(i); row != common; row = heads_[row]) entry(row, column, a_ij * difference);
      for (Index row = first(j); row != common; row = heads_[row]) entry(row, column, -a_ji * difference);
      for (Index row = common; row != none && a_ij != a_ji; row = heads_[row])
        entry(row, column, (a_ij - a_ji) * difference);
    }
  }
}

void Bodies::visit_row_sum(Index i, double s_i, const Entry& entry) const {
  for (Index row = first(i); row != none && s_i != 0; row = heads_[row]) {
    for (Index column = i; column != none; column = heads_[column]) entry(row, column, s_i);
  }
}

}  // namespace infsup::fast::detail
