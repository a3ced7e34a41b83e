#include "reference/galerkin/lemma_9.hpp"

#include <algorithm>

#include "model/io/arguments.hpp"
#include "reference/audit.hpp"
#include "reference/galerkin/nesting.hpp"

namespace infsup::reference {

Sides<Real> lemma_9(const model::Hierarchy& hierarchy, Index l, Index N) {
  using namespace detail::galerkin;
  const model::Hierarchy window = model::detail::Check("lemma_9").window(hierarchy, l, N);
  const std::vector<model::AuditLevel> levels = audit(hierarchy).levels;
  const Real C_a = to_real(levels.back().continuity), gamma = to_real(levels[l + N + 1].inf_sup);
  const Real error2 = pow(to_real(levels[l].error), 2);
  return lemma_9_steps(block_system(nested_hierarchy(window, {}).hierarchy), error2, C_a, gamma).sum;
}

namespace detail::galerkin {

Sides<RationalMatrix> only_one(const RationalMatrix& M, const RationalMatrix& F, const Blocks& blocks,
                               Index k) {
  const RationalMatrix U = block_lu(M, blocks).U;
  RationalMatrix cut = U * M.lu().solve(F);
  for (Index i = blocks.end(k); i < blocks.order(); ++i) cut(i, 0) = 0;
  return {U * coefficients(M, F, blocks, k), cut};
}

std::vector<Real> column_norms(const Matrix& U, const Blocks& blocks) {
  const Matrix U_inverse = U.inverse();
  std::vector<Real> norms(blocks.count());
  for (Index k = 0; k < blocks.count(); ++k)
    norms[k] = spectral_norm(upper_block_column(U_inverse, blocks, k));
  return norms;
}

Lemma9 lemma_9_steps(const BlockSystem& system, const Real& error2, const Real& C_a, const Real& gamma) {
  const auto& [W_X, W_Y, M, F, blocks] = system;
  const Matrix U = block_lu(M, blocks).U;
  const std::vector<Real> norms = column_norms(U, blocks);
  std::vector<Matrix> lambda(blocks.count());
  for (Index k = 0; k < blocks.count(); ++k) lambda[k] = coefficients(M, F, blocks, k);
  const Matrix y = U * lambda.back();

  std::vector<Sides<Real>> steps;
  Real sum = 0, y2 = 0, c2 = 0;
  for (Index k = 1; k < blocks.count(); ++k) {
    const Real y2_k = y.middleRows(blocks.begin(k), blocks.size(k)).squaredNorm();
    steps.push_back({(lambda[k] - lambda[k - 1]).squaredNorm(), norms[k] * norms[k] * y2_k});
    sum += steps.back().left;
    y2 += y2_k;
    c2 = std::max(c2, norms[k] * norms[k]);
  }
  const Real U2 = pow(spectral_norm(U), 2);
  const Real cea2 = pow(C_a / gamma, 2);
  const Real span2 = (lambda.back() - lambda.front()).squaredNorm();
  return {.steps = steps,
          .columns = {sum, c2 * y2},
          .factor = {y2, U2 * span2},
          .projection = {span2, cea2 * error2},
          .sum = {sum, cea2 * U2 * c2 * error2}};
}

Real worst_case(const Matrix& U, const Blocks& blocks) {
  // The steps are U^-1(:,k) y(k) for k >= 1, and y is free. So the denominator is y^T H y with H = Z^T Z,
  // and the numerator the same with the diagonal blocks of H alone.
  const Index n = blocks.order();
  const Index first = blocks.end(0);
  if (first == n) return 0;
  const Matrix Z = Matrix(U.inverse()).rightCols(n - first);
  const Matrix H = Z.transpose() * Z;
  Matrix diagonal = H;
  for (Index i = first; i < n; ++i) {
    for (Index j = first; j < n; ++j) {
      if (blocks.block_of(i) != blocks.block_of(j)) diagonal(i - first, j - first) = 0;
    }
  }
  const Matrix R = Matrix(cholesky(H).inverse()).transpose();
  return spectral_norm(tested(R, diagonal, R));
}

}  // namespace detail::galerkin
}  // namespace infsup::reference
