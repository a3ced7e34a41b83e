// Composite rules for data with features that are smaller than a simplex. This part knows the geometry alone:
// the rules on the pieces are the caller's, and nothing here depends on the finite element.
#pragma once

#include <functional>

#include "model/expression/features.hpp"

namespace infsup::model::detail {

struct WeightedPoint {
  AtCorners lambda;
  double weight;
};

// The weights add up to 1.
using PointRule = std::vector<WeightedPoint>;
using RuleSource = std::function<PointRule(int dimension, int degree)>;

struct CompositeRule {
  PointRule points;
  bool complete = true;  // false if features were left, for lack of points or of digits
  int first_jump = -1;   // the first expression in which a comparison changes its branch, if any
};

// Splits a simplex until no piece has a feature:
// - A plane switch cuts it exactly. So does a single curved one, once it is nearly flat.
// - Where all features are thin in one direction only, lines cross them, and each line is split on its own.
//   So the cost of a ring or a layer does not grow as it gets thinner.
// - Any other piece is bisected.
class Subdivision {
 public:
  // The rules on the pieces are exact up to `degree`.
  Subdivision(int dimension, int degree, const RuleSource& rules);

  // Takes about `budget` points at most.
  CompositeRule cover(FeatureFinder& finder, const Region& simplex, std::size_t budget) const;

 private:
  class Run;

  PointRule on_piece_, across_lines_, along_line_;
};

}  // namespace infsup::model::detail
