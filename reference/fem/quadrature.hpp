// Quadrature on simplices, exact to the working precision for polynomials of a given degree.
#pragma once

#include <vector>

#include "reference/mesh/simplex.hpp"

namespace infsup::reference::detail {

struct QuadraturePoint {
  Barycentric lambda;
  Real weight;
};

// The weights are positive and add up to 1, and the points lie inside.
using Rule = std::vector<QuadraturePoint>;

// For any dimension from 0 on. Dimension 1 gives the Gauss-Legendre rule with degree / 2 + 1 points.
const Rule& simplex_rule(int dimension, int degree);

// The rule of one facet of a cell of the given dimension, in the cell's coordinates.
Rule facet_rule(int dimension, int facet, int degree);

}  // namespace infsup::reference::detail
