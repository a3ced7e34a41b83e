// A level of Algorithm 1 as matrices in the problem's own norms, which is what an audit needs of it.
#pragma once

#include <string>
#include <vector>

#include "model/kinds/hierarchy.hpp"

namespace infsup::model {

struct GalerkinLevel {
  HierarchyLevel system{};         // in the free coefficients; the load has the fixed ones moved into it
  std::vector<Number> solution{};  // the free coefficients, followed by those that are fixed
  std::vector<Index> parents{};    // of each element; empty on the first level
  std::string norm{};              // that of X, in words
  // What the fixed coefficients add to system.gram and system.prolongation, numbered as in `solution`.
  SparseMatrix fixed_gram{}, fixed_prolongation{};
};

// A Discretization of either side that also derives from this class can be audited. All built-in kinds do.
class Auditable {
 public:
  virtual ~Auditable() = default;
  // Call it once on every level, after solve(): parents and prolongations refer to the call before.
  virtual GalerkinLevel galerkin_level() = 0;
};

// For a level whose system.gram and system.prolongation cover all coefficients: moves the entries of the
// fixed ones to where they belong. The level before had `coarse_unknowns` free coefficients.
void separate_fixed(GalerkinLevel& level, Index coarse_unknowns);

}  // namespace infsup::model
