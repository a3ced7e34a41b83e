// The constants of a hierarchy, from the dense basis of Definition 8.
#pragma once

#include "model/audit.hpp"
#include "model/kinds/hierarchy.hpp"

namespace infsup::reference {

// Throws InputError unless the levels are nested, and NumericalError for a singular level or more than
// 400 unknowns.
model::Audit audit(const model::Hierarchy& hierarchy, const model::AuditSettings& settings = {});

}  // namespace infsup::reference
