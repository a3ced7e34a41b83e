// Small problems on squares, written as a user would write them.
#pragma once

#include <fmt/core.h>

#include <string>

#include "tests/support/program.hpp"

namespace infsup::test {

// The square [corner, corner + side]^2 in 4 by 4 smaller ones, with the tag 1 on its top. Returns the problem
// file.
inline std::string problem_on_square(const Scratch& scratch, const std::string& toml, double corner = 0,
                                     double side = 1) {
  std::string mesh = "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n25\n";
  for (int j = 0; j <= 4; ++j) {
    for (int i = 0; i <= 4; ++i) {
      mesh += fmt::format("{} {} {} 0\n", 1 + i + 5 * j, corner + side * i / 4, corner + side * j / 4);
    }
  }
  mesh += "$EndNodes\n$Elements\n36\n";
  for (int i = 0; i < 4; ++i) mesh += fmt::format("{} 1 2 1 1 {} {}\n", 1 + i, 21 + i, 22 + i);
  for (int k = 0; k < 16; ++k) {
    const int v = 1 + k % 4 + 5 * (k / 4);
    mesh += fmt::format("{} 2 2 9 1 {} {} {}\n", 5 + 2 * k, v, v + 1, v + 6);
    mesh += fmt::format("{} 2 2 9 1 {} {} {}\n", 6 + 2 * k, v, v + 6, v + 5);
  }
  scratch.write("square.msh", mesh + "$EndElements\n");
  return scratch.write("problem.toml", "mesh = 'square.msh'\n" + toml);
}

}  // namespace infsup::test
