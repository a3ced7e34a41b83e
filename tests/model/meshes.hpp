// Small meshes for the tests of the readers.
#pragma once

#include <string>

namespace infsup::test {

// The unit square in four triangles around its centre. The left edge is in two groups, the right in one.
inline const std::string square_msh_2 = R"($MeshFormat
2.2 0 8
$EndMeshFormat
$PhysicalNames
5
1 1 "left side"
1 2 "ends"
1 3 "diagonal"
2 1 "domain"
1 9 "unused"
$EndPhysicalNames
$Nodes
5
1 0 0 0
2 1 0 0
3 1 1 0
4 0 1 0
5 0.5 0.5 0
$EndNodes
$Elements
8
1 1 2 1 1 4 1
2 1 2 2 1 4 1
3 1 2 2 2 2 3
4 1 2 3 3 1 5
11 2 2 1 1 1 2 5
12 2 2 1 1 2 3 5
13 2 2 1 1 3 4 5
14 2 2 1 1 4 1 5
$EndElements
)";

inline std::string replaced(std::string text, const std::string& old_part, const std::string& new_part) {
  return text.replace(text.find(old_part), old_part.size(), new_part);
}

}  // namespace infsup::test
