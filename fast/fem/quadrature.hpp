// Quadrature on simplices, of any degree, with positive weights and all points inside.
#pragma once

#include <span>
#include <vector>

#include "fast/mesh/simplex.hpp"
#include "model/expression.hpp"
#include "model/settings.hpp"

namespace infsup::fast::detail {

// The weights sum to 1, so a sum over the rule is a mean value.
template <int D>
struct Rule {
  std::vector<Barycentric<D>> points;
  std::vector<double> weights;

  int size() const { return static_cast<int>(weights.size()); }
};

// Exact up to `degree`, for D = 1, 2, 3.
template <int D>
Rule<D> simplex_rule(int degree);

// A rule for each facet, in the barycentric coordinates of the cell.
template <int D>
std::array<Rule<D>, D + 1> facet_rules(int degree);

// The degree of polynomials that the rules for these expressions must serve; 0 if there are none.
int data_degree(std::span<const model::Expression> expressions, const model::Settings& settings);

}  // namespace infsup::fast::detail
