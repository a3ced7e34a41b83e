// VTK's XML formats, which ParaView and meshio read.
#pragma once

#include <span>
#include <string>
#include <utility>
#include <vector>

#include "model/level.hpp"

namespace infsup::model::detail {

// An unstructured grid with base64 arrays. Triangles in the plane and tetrahedra get positive orientation,
// and fields with two components a third.
std::string vtu_text(const Grid& grid, std::span<const Field> more_cell_fields = {});

// A collection of files, each with its time.
std::string pvd_text(const std::vector<std::pair<double, std::string>>& files);

}  // namespace infsup::model::detail
