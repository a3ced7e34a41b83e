// Levels are nested if each is the restriction of the next. With the prolongations P of X and Q of Y:
//   G_X = P^T G_X' P,   G_Y = Q^T G_Y' Q,   A = Q^T A' P,   f = Q^T f'.
#pragma once

#include "model/audit.hpp"
#include "model/kinds/hierarchy.hpp"
#include "reference/galerkin/hierarchy.hpp"

namespace infsup::reference::detail::galerkin {

struct Nested {
  Hierarchy<Matrix> hierarchy;  // in the coordinates of the finest level
  std::vector<Real> defects;    // between each level and the next
};

// Throws InputError if a Gram matrix is no scalar product, or a defect exceeds the tolerance.
Nested nested_hierarchy(const model::Hierarchy& data, const model::AuditSettings& settings);

Matrix filled(const model::SparseMatrix& sparse);
// Throws NumericalError if the dense bases would take too long.
void check_size(std::int64_t unknowns);

}  // namespace infsup::reference::detail::galerkin
