// The constants of a hierarchy, from Galerkin projections and Lanczos' method. No dense basis is formed.
#pragma once

#include "fast/adaptive.hpp"
#include "model/galerkin.hpp"
#include "model/run_audit.hpp"

namespace infsup::fast {

// Throws InputError unless the levels are nested, and NumericalError for a singular level.
model::Audit audit(const model::Hierarchy& hierarchy, const model::AuditSettings& settings = {});

// Runs Algorithm 1 and audits its levels. `problem` must also be a model::Auditable, and solve exactly: see
// Settings::exact_solves.
model::RunAudit audit_run(Discretization& problem, const model::Settings& loop,
                          const model::AuditSettings& settings = {});

}  // namespace infsup::fast
