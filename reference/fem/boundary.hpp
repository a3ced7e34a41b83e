// The boundary conditions of one scalar unknown.
#pragma once

#include <limits>
#include <vector>

#include "reference/fem/assembly.hpp"
#include "reference/fem/data.hpp"

namespace infsup::reference::detail {

// By default u = 0.
struct BoundaryPart {
  bool fixed = true;  // u = g; otherwise g is the flux
  Expression g{};
  int rank = std::numeric_limits<int>::max();  // the highest decides a node that fixed parts share
};

// Per part of the mesh's boundary.
using Boundary = std::vector<BoundaryPart>;

// Interpolates g at the nodes of the fixed facets.
FixedValues fixed_values(const Mesh& mesh, const Space& space, const Boundary& boundary);

// int g v over the facets that are not fixed, for each basis function v.
Values flux_load(const Mesh& mesh, const Space& space, const Boundary& boundary, int extra_degree);

// |tangential gradient of (g - u)|^2 on a fixed facet: what interpolating g has lost.
Real interpolation_defect(const Simplex& T, int facet, const Expression& g, const LocalFunction& u,
                          int extra_degree);

}  // namespace infsup::reference::detail
