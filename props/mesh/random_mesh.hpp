// Unstructured meshes and markings for the properties.
#pragma once

#include <vector>

#include "model/mesh.hpp"
#include "props/framework/property.hpp"

namespace infsup::props {

// The tag of the side y = 0, which every piece of a random mesh touches.
inline constexpr int bottom_tag = 3;

// Triangles or tetrahedra that fill a box, a box with a notch, or two boxes, inside [-1/8, 25/8]^d. The sides
// of the bounding box have the tags 1 to 2 d, and other facets none. Coordinates are short binary fractions.
model::Mesh random_mesh(Case& c);

// One to `most` of the cells 0, ..., count - 1, rising.
std::vector<model::Index> random_marking(Case& c, model::Index count, int most = 3);

// The unit square, cut into four triangles around its centre.
model::Mesh crossed_square();

}  // namespace infsup::props
