#include "reference/galerkin/hierarchy.hpp"

namespace infsup::reference::detail::galerkin {

Run run_of(const Hierarchy<RationalMatrix>& h) {
  const RationalMatrix u = h.A.lu().solve(h.f);
  Run run;
  RationalMatrix previous;
  for (Index k = 0; k < h.levels(); ++k) {
    const RationalMatrix u_k = solution(h, k);
    run.error2.push_back(distance2(h.X, u, u_k));
    if (k > 0) run.step2.push_back(distance2(h.X, u_k, previous));
    previous = u_k;
  }
  return run;
}

Hierarchy<Matrix> real_hierarchy(const Hierarchy<RationalMatrix>& h) {
  const auto rounded = [](const Spaces<RationalMatrix>& spaces) {
    Spaces<Matrix> result{real_matrix(spaces.gram), {}};
    for (const RationalMatrix& basis : spaces.bases) result.bases.push_back(real_matrix(basis));
    return result;
  };
  return {real_matrix(h.A), real_matrix(h.f), rounded(h.X), rounded(h.Y)};
}

}  // namespace infsup::reference::detail::galerkin
