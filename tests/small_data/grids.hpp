// Problems on a square or a cube, from the text of their files.
#pragma once

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <string>
#include <vector>

#include "fast/adaptive.hpp"
#include "tests/support/program.hpp"

namespace infsup::test {

// [low, 1]^d in n^d cubes, each cut along its diagonal, as a Gmsh file. In 2D, the left and right sides have
// the tag 1.
inline std::string grid_file(int d, int n, double low = 0) {
  const std::array strides{1, n + 1, (n + 1) * (n + 1), (n + 1) * (n + 1) * (n + 1)};
  std::string nodes, cells;
  int count = 0;
  for (int v = 0; v < strides[d]; ++v) {
    const auto step = [&](int i) { return v / strides[i] % (n + 1); };
    const auto x = [&](int i) { return i < d ? low + (1 - low) * step(i) / n : 0; };
    nodes += fmt::format("{} {} {} {}\n", v + 1, x(0), x(1), x(2));
    if (d == 2 && step(0) % n == 0 && step(1) < n)
      cells += fmt::format("{} 1 2 1 1 {} {}\n", ++count, v + 1, v + n + 2);
    if (step(0) == n || step(1) == n || step(2) == n) continue;
    std::array order{0, 1, 2};
    do {
      cells += fmt::format("{} {} 0 {}", ++count, d == 2 ? 2 : 4, v + 1);
      for (int i = 0, w = v + 1; i < d; ++i) cells += fmt::format(" {}", w += strides[order[i]]);
      cells += '\n';
    } while (std::next_permutation(order.begin(), order.begin() + d));
  }
  return fmt::format(
      "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n{}\n{}$EndNodes\n$Elements\n{}\n{}$EndElements\n",
      strides[d], nodes, count, cells);
}

struct GridRun {
  model::Problem problem;
  std::string warnings;

  GridRun(const std::string& kind, const std::string& keys, const std::string& mesh) {
    const Scratch scratch;
    scratch.write("grid.msh", mesh);
    problem = model::read_problem(
        scratch.write("problem.toml", "kind = '" + kind + "'\nmesh = 'grid.msh'\n" + keys));
    problem.settings.warn = [this](const std::string& text) { warnings += text + '\n'; };
  }

  // The first level with at least so many unknowns.
  model::Level solve(std::int64_t dofs = 1) {
    problem.settings.max_dofs = dofs;
    return fast::adapt(*fast::discretize(problem, problem.settings), problem.settings).back();
  }
};

inline double norm_of(const model::Level& level, const std::string& name) {
  return std::ranges::find(level.norms, name, &model::NamedNumbers::value_type::first)->second.value;
}

}  // namespace infsup::test
