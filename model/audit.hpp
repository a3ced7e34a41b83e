// The constants of sections 2 and 4, measured on nested Galerkin systems. The finest solution u_F stands
// for the exact one.
#pragma once

#include <string>
#include <vector>

#include "model/matrix.hpp"

namespace infsup::model {

struct AuditSettings {
  // How far a level may be from the restriction of the next, relative to the size of the entries.
  double nesting_tolerance = 1e-8;
  int threads = 1;  // for `fast`
  // Takes each level as the restriction of the finest. Only the Gram matrices must then meet the tolerance.
  bool restricts_finest = false;
};

struct AuditLevel {
  Index dofs = 0;
  Number inf_sup{}, continuity{};
  Number error{};             // |u_F - u_l|, or 0 if it is lost in rounding
  Number best_error{};        // the distance of u_F from X_l
  Number step{};              // |u_l - u_(l-1)|; 0 on the first level
  Number column_norm{};       // |U^-1(:, l)|
  double nesting_defect = 0;  // between this level and the next
};

struct Audit {
  std::vector<AuditLevel> levels{};
  std::vector<Number> quasi_orthogonality{};  // C(0), C(1), ...
  Number worst_case{};                        // over all loads, for l = 0 and the whole sequence
  FactorNorms norms{};                        // of the block LU factors of Definition 8's matrix
  // Estimates of the largest relative error from rounding, nesting and iteration: in the norms of operators,
  // and in what depends on the load. Differences of nearly equal solutions make the second larger.
  double accuracy = 0;
  double load_accuracy = 0;
  // |M(i,j)| for the first levels, which `fast` estimates from below, and from `reference` M itself.
  DenseMatrix block_norms{}, block_matrix{};
  // In a run: how far errors and steps are from those of the Galerkin projections of u_F, relative to the
  // errors. Interpolated boundary values and quadrature give each level a problem of its own.
  double load_defect = 0;

  static constexpr Index most_block_norms = 64;
  // Otherwise `best_error` has no meaning, and nothing bounds C(N).
  bool has_one_load() const { return load_defect <= 1e-3; }
};

// What both back ends refuse, in the same words. `key` is that of the problem file.
[[noreturn]] void report_not_nested(Index level, const std::string& key, double defect, double tolerance);
[[noreturn]] void report_no_scalar_product(Index level, const std::string& key, const std::string& cause);
[[noreturn]] void report_singular_level(Index level);

}  // namespace infsup::model
