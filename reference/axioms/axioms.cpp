#include "reference/axioms/axioms.hpp"

#include <algorithm>

#include "model/galerkin.hpp"
#include "reference/adaptive.hpp"
#include "reference/galerkin/nesting.hpp"

namespace infsup::reference::detail::axioms {
namespace {

Matrix unknowns_of(const model::GalerkinLevel& level) {
  Matrix u(level.system.matrix.rows, 1);
  for (Index i = 0; i < u.rows(); ++i) u(i, 0) = to_real(level.solution[i]);
  return u;
}

Real refined_eta2(const Refinement& pair) {
  Real sum = 0;
  for (Index T = 0; T < std::ssize(pair.eta2); ++T) {
    if (std::ranges::count(pair.parents, T) > 1) sum += pair.eta2[T];
  }
  return sum;
}

}  // namespace

Refinement::Refinement(const model::Problem& problem, const model::Markings& markings) {
  if (markings.empty()) throw model::InputError("the axioms need a refinement");
  const std::unique_ptr<Discretization> method = discretize(problem, problem.settings);
  const auto solved_level = [&](Values& indicators) {
    galerkin::check_size(method->dofs());
    method->solve();
    indicators = method->estimate();
    return dynamic_cast<model::Auditable&>(*method).galerkin_level();
  };
  for (std::size_t l = 0; l + 1 < markings.size(); ++l) method->refine(markings[l]);
  const model::GalerkinLevel coarse = solved_level(eta2);
  method->refine(markings.back());
  const model::GalerkinLevel fine = solved_level(fine_eta2);

  parents = fine.parents;
  A = galerkin::filled(fine.system.matrix);
  G = galerkin::filled(fine.system.gram);
  P = galerkin::filled(fine.system.prolongation_of_tests());
  const Matrix change = unknowns_of(fine) - galerkin::filled(fine.system.prolongation) * unknowns_of(coarse);
  d = sqrt(change.cwiseProduct(G * change).sum());
}

bool Refinement::is_kept(Index fine_element) const {
  return std::ranges::count(parents, parents[fine_element]) == 1;
}

model::Sides<Real> stability(const Refinement& pair, const std::vector<Index>& S, const Real& C_stab) {
  Real before = 0, after = 0;
  for (const Index T : S) {
    before += pair.eta2[pair.parents[T]];
    after += pair.fine_eta2[T];
  }
  return {abs(sqrt(after) - sqrt(before)), C_stab * pair.d};
}

model::Sides<Real> reduction(const Refinement& pair, const Real& q_red, const Real& C_red) {
  Real new_eta2 = 0;
  for (Index T = 0; T < std::ssize(pair.fine_eta2); ++T) {
    if (!pair.is_kept(T)) new_eta2 += pair.fine_eta2[T];
  }
  return {new_eta2, q_red * refined_eta2(pair) + C_red * pair.d * pair.d};
}

model::Sides<Real> discrete_reliability(const Refinement& pair, const Real& C_dlr) {
  return {pair.d * pair.d, C_dlr * C_dlr * refined_eta2(pair)};
}

}  // namespace infsup::reference::detail::axioms
