// Adaptive runs of `fast` on small problems, through the library.
#pragma once

#include <fmt/core.h>

#include <array>
#include <cmath>
#include <fstream>
#include <string>
#include <vector>

#include "fast/adaptive.hpp"
#include "tests/support/program.hpp"

namespace infsup::test {

inline model::Problem stored_case(const std::string& name) { return model::read_problem(case_file(name)); }

// A problem file with these lines on the mesh of a case.
inline model::Problem on_mesh_of(const std::string& name, const std::string& lines) {
  const Scratch scratch;
  return model::read_problem(
      scratch.write("p.toml", "mesh = '" + case_file(name, "mesh.msh") + "'\n" + lines));
}

// A problem file with these lines on the Fichera domain, pressed to this height.
inline model::Problem on_flat_fichera(double height, const std::string& lines) {
  std::ifstream file(case_file("bench-stokes-3d", "mesh.msh"));
  std::string text;
  bool in_nodes = false;
  for (std::string line; std::getline(file, line); text += line + "\n") {
    if (line.starts_with('$')) in_nodes = line == "$Nodes";
    const std::size_t z = line.rfind(' ');
    if (in_nodes && z != std::string::npos)
      line = fmt::format("{} {}", line.substr(0, z), height / 2 * std::stod(line.substr(z)));
  }
  const Scratch scratch;
  scratch.write("m.msh", text);
  return model::read_problem(scratch.write("p.toml", "mesh = 'm.msh'\n" + lines));
}

// The same on [0, length] x [0, 1] in squares of side 1 / rows, with the axes then multiplied by `stretch`.
inline model::Problem on_strip(int length, int rows, const std::string& lines,
                               std::array<double, 2> stretch = {1, 1}) {
  std::string nodes, cells;
  const auto node = [&](int i, int j) { return i * (rows + 1) + j + 1; };
  for (int i = 0; i <= length * rows; ++i) {
    for (int j = 0; j <= rows; ++j) {
      nodes += fmt::format("{} {} {} 0\n", node(i, j), stretch[0] * i / rows, stretch[1] * j / rows);
      if (i == 0 || j == 0) continue;
      cells +=
          fmt::format("{} 2 0 {} {} {}\n", 2 * node(i, j), node(i - 1, j - 1), node(i, j - 1), node(i, j));
      cells += fmt::format("{} 2 0 {} {} {}\n", 2 * node(i, j) + 1, node(i - 1, j - 1), node(i - 1, j),
                           node(i, j));
    }
  }
  const Scratch scratch;
  scratch.write(
      "m.msh",
      fmt::format(
          "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n{}\n{}$EndNodes\n$Elements\n{}\n{}$EndElements\n",
          node(length * rows, rows), nodes, 2 * length * rows * rows, cells));
  return model::read_problem(scratch.write("p.toml", "mesh = 'm.msh'\n" + lines));
}

struct Run {
  std::vector<model::Level> levels;
  std::vector<std::vector<model::Index>> marked;
  std::string notices;

  Run(const model::Problem& problem, std::int64_t max_dofs, model::Settings settings = {}) {
    settings.max_dofs = max_dofs;
    settings.notify = [&](const std::string& notice) { notices += notice + "\n"; };
    levels = fast::adapt(*fast::discretize(problem, settings), settings, [&](const model::LevelView& view) {
      marked.emplace_back(view.marked.begin(), view.marked.end());
    });
  }

  // The s of value ~ elements^-s between two levels, counted back from the last.
  double rate(int from, int to, bool error = false) const {
    const model::Level &a = *(levels.rbegin() + from), &b = *(levels.rbegin() + to);
    const double ratio = error ? a.error->value / b.error->value : a.estimator.value / b.estimator.value;
    return std::log(ratio) / std::log(static_cast<double>(b.elements) / static_cast<double>(a.elements));
  }
};

inline double iterations(const model::Level& level) { return level.extras.at(0).second.value; }

}  // namespace infsup::test
