// Random problems that meet the hypotheses of Level, on meshes small enough for dense matrices.
#pragma once

#include "fast/axioms/level.hpp"
#include "model/problem.hpp"
#include "props/framework/property.hpp"

namespace infsup::props::axioms {

using namespace fast::detail::axioms;
using fast::detail::Column;
using fast::detail::Dense;
using fast::detail::largest_eigenvalue;
using fast::detail::product;
using fast::detail::solved;
using fast::detail::transposed_product;

enum class Kind {
  elliptic,
  stokes,
  transmission,
};

// The most cells of an initial mesh. Stokes then splits them.
struct MeshLimit {
  int triangles, tetrahedra = 0;
};

// The simplest draws give two triangles, so this ends.
template <class Draw>
auto redrawn_until_small(MeshLimit limit, const Draw& draw) {
  for (;;) {
    auto data = draw();
    if (data.mesh.cell_count() <= (data.mesh.dimension == 2 ? limit.triangles : limit.tetrahedra))
      return data;
  }
}

model::Problem draw_small_problem(Case& c, Kind kind, MeshLimit limit);

// -Laplace u = 1 on six triangles that fill an L, by linear elements.
model::Problem poisson_on_l_shape();

// left <= right + slack, for squares that were computed in double precision.
void claim(Case& c, const char* label, double left, double right, double slack);

}  // namespace infsup::props::axioms
