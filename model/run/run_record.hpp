// What either side keeps of a run in order to audit it.
#pragma once

#include "model/galerkin.hpp"
#include "model/run_audit.hpp"

namespace infsup::model::detail {

class RunRecord {
 public:
  // Throws InputError if `problem` is null.
  explicit RunRecord(Auditable* problem);

  // The observer of the loop. Throws InputError if the sizes of the level do not fit together.
  void add(const LevelView& view);
  // Throws InputError unless there are two levels and their shapes fit.
  void check() const;
  // For the audit of `hierarchy`. Quadrature may change the form, and a little the norm, with the level.
  static AuditSettings relaxed(AuditSettings settings);

  // `constants` belongs to `hierarchy`, and the other figures to the run's own solutions.
  RunAudit finish(Audit constants, const std::vector<Number>& errors, const std::vector<Number>& steps,
                  std::vector<Number> quasi_orthogonality);

  Hierarchy hierarchy;
  std::vector<GalerkinLevel> levels;  // their systems have moved to `hierarchy`

 private:
  Auditable* problem_;
  RunAudit run_;
};

}  // namespace infsup::model::detail
