// The statement stands in lemma_24.hpp.
#include "reference/parabolic/lemma_24.hpp"

#include <algorithm>

namespace infsup::reference::detail::parabolic {
namespace {

// The matrix B of a form, in bases that are orthonormal for the two Gram matrices.
Matrix in_orthonormal_bases(const Matrix& B, const Matrix& test_gram, const Matrix& trial_gram) {
  return transpose(solve(cholesky(trial_gram), transpose(solve(cholesky(test_gram), B))));
}

}  // namespace

SpaceConstants::SpaceConstants(const SpaceTime<Matrix>& operators) {
  const auto& [M, A, H] = operators;
  const Matrix form = in_orthonormal_bases(A, H, H);
  const Vector masses = symmetric_eigenvalues(in_orthonormal_bases(M, H, H));
  alpha = symmetric_eigenvalues(add(form, transpose(form)))(0) / 2;
  beta = spectral_norm(form);
  c_squared = masses(masses.size() - 1);
  Lambda = 1 / masses(0);
}

Stability measured_stability(const SpaceTime<Matrix>& operators, const Partition& t) {
  const Vector sigma = singular_values(
      in_orthonormal_bases(operators.matrix(t), operators.test_gram(t), operators.trial_gram(t)));
  return {sigma(sigma.size() - 1), sigma(0)};
}

Stability lemma_24(const SpaceConstants& constants, const Real& cfl, const Real& end_time) {
  const auto& [alpha, beta, c_squared, Lambda] = constants;
  return {sqrt(std::min(alpha, alpha * alpha) / (1 + beta * beta * (1 + cfl * cfl / 12))),
          sqrt(2 + beta * beta + c_squared / end_time)};
}

}  // namespace infsup::reference::detail::parabolic
