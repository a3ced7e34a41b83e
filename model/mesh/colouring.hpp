#pragma once

#include <vector>

#include "model/mesh.hpp"

namespace infsup::model::detail {

// From one colouring of the mesh's vertices, another under which bisection gives better shapes.
std::vector<int> reorder_colours(const Mesh& mesh, const std::vector<int>& start);

}  // namespace infsup::model::detail
