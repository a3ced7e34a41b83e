// The colouring that starts Maubach's bisection on any conforming mesh (Diening, Gehring and Storn).
//
// Their bounds on shapes and closure grow with the number of colours. So the greedy choice takes next the
// vertex that sees the most colours already (Brelaz's rule), which needs only d + 1 on regular grids.
#include "model/mesh/colouring.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <queue>
#include <tuple>

#include "model/mesh/raw_mesh.hpp"

namespace infsup::model::detail {
namespace {

std::vector<std::vector<Index>> vertex_neighbours(const Mesh& mesh) {
  const std::size_t corners = mesh.dimension + 1;
  std::vector<std::vector<Index>> neighbours(mesh.coordinates.size() / mesh.dimension);
  for (std::size_t first = 0; first < mesh.cells.size(); first += corners) {
    for (std::size_t i = 0; i < corners; ++i) {
      for (std::size_t j = 0; j < corners; ++j) {
        if (i != j) neighbours[mesh.cells[first + i]].push_back(mesh.cells[first + j]);
      }
    }
  }
  for (std::vector<Index>& list : neighbours) {
    std::ranges::sort(list);
    list.erase(std::unique(list.begin(), list.end()), list.end());
  }
  return neighbours;
}

}  // namespace

std::vector<int> colour_vertices(const Mesh& mesh) {
  const std::vector<std::vector<Index>> neighbours = vertex_neighbours(mesh);
  const auto count = static_cast<Index>(neighbours.size());
  std::vector<int> colours(count, -1);
  std::vector<std::uint64_t> seen(count);  // colours modulo 64, which steer only the order

  std::priority_queue<std::tuple<int, Index, Index>> queue;
  const auto enqueue = [&](Index v) {
    queue.emplace(std::popcount(seen[v]), static_cast<Index>(neighbours[v].size()), -v);
  };
  for (Index v = 0; v < count; ++v) enqueue(v);

  std::vector<bool> taken;
  while (!queue.empty()) {
    const Index v = -std::get<2>(queue.top());
    queue.pop();
    if (colours[v] >= 0) continue;
    taken.assign(neighbours[v].size() + 1, false);
    for (const Index w : neighbours[v]) {
      if (colours[w] >= 0 && colours[w] < std::ssize(taken)) taken[colours[w]] = true;
    }
    colours[v] = static_cast<int>(std::find(taken.begin(), taken.end(), false) - taken.begin());
    const std::uint64_t bit = std::uint64_t{1} << (colours[v] % 64);
    for (const Index w : neighbours[v]) {
      if (colours[w] >= 0 || (seen[w] & bit) != 0) continue;
      seen[w] |= bit;
      enqueue(w);
    }
  }
  return reorder_colours(mesh, colours);
}

}  // namespace infsup::model::detail
