// Everything is read off the block matrix of Definition 8. In its basis X_l is the first n_{l+1} coordinates.
#include "reference/audit.hpp"

#include <algorithm>

#include "reference/galerkin/lemma_9.hpp"
#include "reference/galerkin/nesting.hpp"

namespace infsup::reference {

model::Audit audit(const model::Hierarchy& hierarchy, const model::AuditSettings& settings) {
  using namespace detail;
  const auto [h, defects] = galerkin::nested_hierarchy(hierarchy, settings);
  const auto [W_X, W_Y, M, F, blocks] = galerkin::block_system(h);

  // Half the digits are left for the condition numbers.
  const Real noise = sqrt(epsilon());
  model::Audit result{.accuracy = static_cast<double>(noise), .load_accuracy = static_cast<double>(noise)};
  for (Index l = 0; l < h.levels(); ++l) {
    const Index dofs = h.X.bases[l].cols();
    const Vector sigma = singular_values(M.topLeftCorner(dofs, dofs));
    if (sigma(dofs - 1) <= noise * M.norm()) model::report_singular_level(l);
    result.levels.push_back({.dofs = dofs,
                             .inf_sup = to_number(sigma(dofs - 1)),
                             .continuity = to_number(sigma(0)),
                             .nesting_defect = static_cast<double>(defects[l])});
  }

  result.block_matrix = plain_matrix(M);
  const Index m = std::min(h.levels(), model::Audit::most_block_norms);
  const auto begin = [&](Index l) { return l == 0 ? 0 : result.levels[l - 1].dofs; };
  const auto size = [&](Index l) { return begin(l + 1) - begin(l); };
  Matrix block_norms(m, m);
  for (Index i = 0; i < m; ++i) {
    for (Index j = 0; j < m; ++j)
      block_norms(i, j) = spectral_norm(M.block(begin(i), begin(j), size(i), size(j)));
  }
  result.block_norms = plain_matrix(block_norms);

  const auto [L, U] = block_lu(M, blocks);
  result.norms = {to_number(spectral_norm(L)), to_number(spectral_norm(U)),
                  to_number(spectral_norm(L.inverse())), to_number(spectral_norm(U.inverse()))};
  result.worst_case = to_number(galerkin::worst_case(U, blocks));
  const std::vector<Real> column_norms = galerkin::column_norms(U, blocks);

  const Matrix u = M.lu().solve(F);
  const Real floor2 = noise * noise * u.squaredNorm();
  const auto norm2 = [&](const Matrix& x) { return x.squaredNorm() > floor2 ? x.squaredNorm() : 0; };
  Run run;
  Matrix previous;
  for (Index l = 0; l < h.levels(); ++l) {
    model::AuditLevel& level = result.levels[l];
    const Index k = blocks.block_of(level.dofs - 1);
    const Matrix u_l = galerkin::coefficients(M, F, blocks, k);
    if (l == 0 || level.dofs > result.levels[l - 1].dofs) level.column_norm = to_number(column_norms[k]);
    run.error2.push_back(to_rational(norm2(u - u_l)));
    level.error = to_number(sqrt(to_real(run.error2[l])));
    level.best_error = to_number(u.bottomRows(u.rows() - level.dofs).norm());
    if (l > 0) {
      run.step2.push_back(to_rational(norm2(u_l - previous)));
      level.step = to_number(sqrt(to_real(run.step2.back())));
    }
    previous = u_l;
  }
  for (const Rational& C : observed_quasi_orthogonality(run.step2, run.error2)) {
    result.quasi_orthogonality.push_back(to_number(to_real(C)));
  }
  return result;
}

}  // namespace infsup::reference
