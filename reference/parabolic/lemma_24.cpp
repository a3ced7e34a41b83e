// The statement stands in lemma_24.hpp.
#include "reference/parabolic/lemma_24.hpp"

#include <algorithm>

namespace infsup::reference {

model::Lemma24<Real> lemma_24(const model::Problem& problem, const model::Markings& T) {
  using namespace detail::parabolic;
  const Instance p("lemma_24", problem, T);
  const Stability measured = measured_stability(p.operators(std::ssize(p.t)), p.t);
  const SpaceConstants constants = p.constants();
  const Stability bound = stability_bounds(constants, constants.cfl(p.t), to_real(p.t.back()));
  return {{bound.inf_sup, measured.inf_sup}, {measured.continuity, bound.continuity}};
}

namespace detail::parabolic {
namespace {

// The matrix B of a form, in bases that are orthonormal for the two Gram matrices.
Matrix in_orthonormal_bases(const Matrix& B, const Matrix& test_gram, const Matrix& trial_gram) {
  const Matrix tested = cholesky(test_gram).lu().solve(B);
  return tested * Matrix(cholesky(trial_gram).inverse()).transpose();
}

}  // namespace

SpaceConstants::SpaceConstants(const SpaceTime<Matrix>& operators) {
  const auto& [M, A, H] = operators;
  const Matrix form = in_orthonormal_bases(A, H, H);
  const Vector masses = symmetric_eigenvalues(in_orthonormal_bases(M, H, H));
  alpha = symmetric_eigenvalues(form + form.transpose())(0) / 2;
  beta = spectral_norm(form);
  c_squared = masses(masses.size() - 1);
  Lambda = 1 / masses(0);
}

Stability measured_stability(const SpaceTime<Matrix>& operators, const Partition& t) {
  const Vector sigma = singular_values(
      in_orthonormal_bases(operators.matrix(t), operators.test_gram(t), operators.trial_gram(t)));
  return {sigma(sigma.size() - 1), sigma(0)};
}

Stability stability_bounds(const SpaceConstants& constants, const Real& cfl, const Real& end_time) {
  const auto& [alpha, beta, c_squared, Lambda] = constants;
  return {sqrt(std::min(alpha, alpha * alpha) / (1 + beta * beta * (1 + cfl * cfl / 12))),
          sqrt(2 + beta * beta + c_squared / end_time)};
}

Instance::Instance(const char* result, const model::Problem& problem, const model::Markings& T)
    : arguments(model::detail::Check(result).kind(problem, "parabolic")),
      scheme(make_evolution(problem, {})) {
  const auto& data = problem.as<model::ParabolicData>();
  t = bisected(uniform_partition(to_rational(data.end_time), data.steps), T);
}

Partition Instance::bisected(Partition coarse, const model::Markings& rounds) const {
  for (const std::vector<Index>& marked : rounds) {
    arguments.marking(marked, interval_count(coarse));
    coarse = bisect(coarse, marked);
  }
  return coarse;
}

SpaceTime<Matrix> Instance::operators(Index blocks) const {
  arguments.between("a number of unknowns", blocks * std::ssize(scheme.evolution.M), 1, 400);
  return space_time(scheme.evolution);
}

SpaceConstants Instance::constants() const {
  SpaceConstants best(operators());
  arguments.need(best.alpha > 0, "a coercive operator");
  return best;
}

}  // namespace detail::parabolic
}  // namespace infsup::reference
