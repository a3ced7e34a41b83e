// Nested Galerkin systems, each in the coordinates of its own level, and the passage between the levels.
// A functional is the vector of its values on the basis.
#pragma once

#include <vector>

#include "fast/galerkin/form.hpp"

namespace infsup::fast::detail::galerkin {

// Entry k belongs to level k.
using PerLevel = std::vector<Vector>;
using Forms = std::vector<std::shared_ptr<const Form>>;

struct Spaces {
  Forms gram;
  std::vector<Sparse> prolongation;  // into level k; the first is empty

  Index finest() const { return static_cast<Index>(gram.size()) - 1; }
  double norm(Index k, const Vector& x) const;
  // A function of level `from` on a finer level.
  Vector prolonged(Vector x, Index from, Index to) const;
  // A functional of the finest level on every level, and the transpose: the sum of functions of all levels.
  PerLevel restrictions(const Vector& f) const;
  Vector sum(const PerLevel& parts) const;
};

struct Hierarchy {
  Forms A;
  Vector f;  // on the finest level
  Spaces X, Y;
  std::vector<double> defects;  // of the nesting between each level and the next

  Index finest() const { return X.finest(); }
  // The Galerkin solutions of all levels for a functional of the finest.
  PerLevel solutions(const Vector& load) const;
  // u_k - u_{k-1} on level k; the first is zero.
  PerLevel steps(const PerLevel& u) const;
};

}  // namespace infsup::fast::detail::galerkin
