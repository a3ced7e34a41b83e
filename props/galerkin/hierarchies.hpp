// Generated hierarchies. Each starts from a block matrix with regular leading blocks, and hides it behind a
// random basis on every level of X and of Y. All entries are dyadic, so `fast` gets them exactly.
#pragma once

#include "model/kinds/hierarchy.hpp"
#include "props/convergence/claims.hpp"
#include "reference/galerkin/hierarchy.hpp"

namespace infsup::props {

namespace galerkin = reference::detail::galerkin;

struct DrawnHierarchy {
  // In orthonormal hierarchical bases, which the code under test does not see.
  RationalMatrix M, F;
  model::Blocks blocks;
  Real C_a, gamma;

  galerkin::Hierarchy<RationalMatrix> hierarchy;  // the last level is the whole space
  model::Hierarchy data;                          // the same, level by level

  // Bounds the factor by which the bases and two solves magnify rounding errors.
  double condition = 1;
  // Of the squared norms in Lemma 9, for Case::at_most.
  Real scale() const;
};

enum class Forms {
  general,
  scalar_product,
};

// From two to five levels and at most seven unknowns. A level may repeat the one before.
DrawnHierarchy draw_hierarchy(Case& c, Forms forms = Forms::general);

// Level k has the first k + 1 coordinates, and both scalar products are Euclidean.
galerkin::Hierarchy<RationalMatrix> coordinate_hierarchy(const RationalMatrix& M, const RationalMatrix& u);

// The matrix with these rows.
RationalMatrix matrix_of(std::initializer_list<std::initializer_list<Rational>> rows);

}  // namespace infsup::props
