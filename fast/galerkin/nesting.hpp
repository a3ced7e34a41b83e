// From the user's matrices to a Hierarchy: scales the bases, checks the nesting, and factors every level.
#pragma once

#include "fast/galerkin/hierarchy.hpp"
#include "model/audit.hpp"
#include "model/kinds/hierarchy.hpp"

namespace infsup::fast::detail::galerkin {

// The basis functions of the result have the norm 1. Throws InputError if a Gram matrix is no scalar product
// or a defect exceeds the tolerance, and NumericalError for a singular level.
Hierarchy nested_hierarchy(const model::Hierarchy& data, const model::AuditSettings& settings);

}  // namespace infsup::fast::detail::galerkin
