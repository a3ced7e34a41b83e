// The statement stands in lemma_26.hpp.
#include "reference/parabolic/lemma_26.hpp"

#include "reference/parabolic/exact_solution.hpp"

namespace infsup::reference {

model::Lemma26<Real> lemma_26(const model::Problem& problem, const model::Markings& T,
                              const model::Markings& finer) {
  detail::parabolic::Instance p("lemma_26", problem, T);
  const auto [left, right, scale] =
      discrete_reliability(p.scheme, p.constants(), p.t, p.bisected(p.t, finer));
  return {{left, right}};
}

namespace detail::parabolic {
namespace {

Real reliability_squared(const SpaceConstants& c, const Real& cfl) {
  return (1 + c.beta * c.beta * (1 + cfl * cfl / 12)) / (12 * c.alpha * c.alpha);
}

}  // namespace

Real sum_over(const Values& eta2, const std::vector<Index>& set) {
  Real total = 0;
  for (const Index i : set) total += eta2[i];
  return total;
}

Reliability reliability(CrankNicolson& scheme, const SpaceConstants& constants, const Partition& t) {
  const Trajectory u = scheme.solve(t);
  const Real eta2 = sum_over(scheme.indicators(t, u), intervals(t, t, true));
  const ExactSolution::Error error = ExactSolution(scheme.evolution).error(scheme, t, u);
  const Real efficiency = 12 * (1 + constants.beta * constants.beta);
  return {{error.X_squared, reliability_squared(constants, 0) * eta2, error.scale},
          {eta2, efficiency * error.X_squared, efficiency * error.scale}};
}

Estimate discrete_reliability(CrankNicolson& scheme, const SpaceConstants& constants, const Partition& t,
                              const Partition& fine) {
  const Trajectory u = scheme.solve(t);
  const Real eta2 = sum_over(scheme.indicators(t, u), intervals(t, fine, false));
  return {scheme.X_norm_squared(fine, increment(t, u, fine, scheme.solve(fine))),
          reliability_squared(constants, constants.cfl(fine)) * eta2, scheme.X_norm_squared(t, u)};
}

}  // namespace detail::parabolic
}  // namespace infsup::reference
