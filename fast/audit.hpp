// The constants of a hierarchy, from Galerkin projections and Lanczos' method. No dense basis is formed.
#pragma once

#include "model/audit.hpp"
#include "model/kinds/hierarchy.hpp"

namespace infsup::fast {

// Throws InputError unless the levels are nested, and NumericalError for a singular level.
model::Audit audit(const model::Hierarchy& hierarchy, const model::AuditSettings& settings = {});

}  // namespace infsup::fast
