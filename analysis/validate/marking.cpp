// Write |S| for the root of the sum of eta_T^2 over a set S. Moving the eta_T by `slack` in the Euclidean
// norm moves each |S| by no more. So a set M that is minimal for the moved indicators has
//   |M| + slack >= sqrt(theta) (|T| - slack),
//   |S| - slack <  sqrt(theta) (|T| + slack)   for each S with fewer elements than M.
#include <algorithm>

#include "analysis/validate/validate.hpp"
#include "reference/adaptive.hpp"

namespace infsup::analysis {

Marking confirm_marking(std::span<const double> indicators, const model::Number& theta,
                        const std::vector<model::Index>& marked, double slack) {
  using reference::Real;
  std::vector<Real> eta2(indicators.begin(), indicators.end());
  if (marked == reference::mark(eta2, reference::to_real(theta))) return Marking::same;

  Real in_marked = 0;
  model::Index previous = -1;
  for (const model::Index T : marked) {
    if (T <= previous || T >= std::ssize(eta2)) return Marking::wrong;
    in_marked += eta2[T];
    previous = T;
  }
  std::ranges::sort(eta2, std::greater<>());
  Real in_all = 0;
  Real in_best_smaller = 0;
  for (std::size_t k = 0; k < eta2.size(); ++k) {
    in_all += eta2[k];
    if (k + 1 < marked.size()) in_best_smaller += eta2[k];
  }
  const Real share = sqrt(reference::to_real(theta));
  const bool suffices = sqrt(in_marked) + slack >= share * (sqrt(in_all) - slack);
  const bool is_smallest = marked.empty() || sqrt(in_best_smaller) - slack < share * (sqrt(in_all) + slack);
  return suffices && is_smallest ? Marking::within_tolerance : Marking::wrong;
}

}  // namespace infsup::analysis
