// The constants of a hierarchy, from the dense basis of Definition 8.
#pragma once

#include "model/galerkin.hpp"
#include "model/run_audit.hpp"
#include "reference/adaptive.hpp"

namespace infsup::reference {

// Throws InputError unless the levels are nested, and NumericalError for a singular level or more than
// 400 unknowns.
model::Audit audit(const model::Hierarchy& hierarchy, const model::AuditSettings& settings = {});

// Runs Algorithm 1 and audits its levels. `problem` must also be a model::Auditable.
model::RunAudit audit_run(Discretization& problem, const model::Settings& loop,
                          const model::AuditSettings& settings = {});

}  // namespace infsup::reference
