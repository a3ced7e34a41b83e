#include "fast/lu.hpp"

#include <cmath>

#include "fast/linalg/lanczos.hpp"
#include "fast/linalg/threads.hpp"
#include "fast/matrix/constants.hpp"
#include "fast/matrix/inf_sup.hpp"
#include "fast/matrix/lemma_19.hpp"
#include "fast/matrix/theorem_18.hpp"

namespace infsup::fast {

model::LuReport lu(const model::DenseMatrix& matrix, const model::Blocks& blocks,
                   const model::LuOptions& options) {
  using namespace detail;
  model::check_block_matrix(matrix, blocks);
  use_threads(options.threads);

  // A power of two takes the matrix to entries near 1 without rounding, so that its units do not matter.
  Dense M = to_dense(matrix);
  const double largest = M.cwiseAbs().maxCoeff();
  const double unit = largest == 0 ? 1 : std::ldexp(1.0, std::ilogb(largest));
  M /= unit;
  const auto in_range = [](double x) {
    if (!std::isnormal(x)) throw_out_of_range();
    return model::Number{x};
  };

  Triangles triangles = triangular_factors(M, blocks);
  const InfSup weakest = inf_sup(M, triangles, blocks);
  model::LuReport report;
  report.continuity = in_range(spectral_norm(M) * unit);
  report.inf_sup = in_range(weakest.gamma * unit);
  report.weakest_block = weakest.block;
  report.correct_digits = std::max(0.0, -std::log10(weakest.relative_error + triangles.pivot_error));

  BlockFactors factors = block_factors(std::move(triangles), blocks);
  const auto [L, U, L_inverse, U_inverse] = factor_norms(factors, blocks);
  report.norms = {L, in_range(U.value * unit), L_inverse, in_range(U_inverse.value / unit)};
  report.pivot_norm = {pivot_norm(factors.U, blocks) * unit};
  report.column_norm = {column_norm(factors.U_inverse, blocks) / unit};

  const LuBounds bounds = lu_bounds(report.continuity.value, report.inf_sup.value, blocks.count());
  report.exponent_gap = {bounds.exponent_gap};
  report.log10_bounds = {
      {bounds.log10_L}, {bounds.log10_U}, {bounds.log10_L_inverse}, {bounds.log10_U_inverse}};
  report.log10_pivot_bound = {bounds.log10_D};
  if (options.keep_factors) {
    report.L = to_plain(factors.L);
    report.U = to_plain(factors.U *= unit);
  }
  return report;
}

}  // namespace infsup::fast
