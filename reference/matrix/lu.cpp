// The figures of `infsup lu`, each by its definition.
#include "reference/lu.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "reference/matrix/block_lu.hpp"
#include "reference/matrix/constants.hpp"

namespace infsup::reference {
namespace detail {
namespace {

constexpr Index max_exact_order = 64;

const Matrix& rounded(const Matrix& A) { return A; }
Matrix rounded(const RationalMatrix& A) { return real_matrix(A); }

void add_bounds(model::LuReport& report, const Real& C, const Real& gamma, Index m) {
  const LuConstants c = lu_constants(to_rational(C), to_rational(std::min(gamma, C)));
  const auto bound = [&](const Rational& factor) { return to_number(log10(to_real(factor) * growth(c, m))); };
  report.exponent_gap = to_number(to_real(Rational(1) / 2 - 1 / c.p));
  report.log10_bounds = {bound(c.c_L), bound(c.c_U), bound(c.c_L_inverse), bound(c.c_U_inverse)};
  report.log10_pivot_bound = to_number(log10(to_real(c.c_D)));
}

template <class Dense>
model::LuReport report_on(const Dense& M, const Blocks& blocks, bool keep_factors) {
  constexpr bool exact = std::is_same_v<Dense, RationalMatrix>;
  const Real C = spectral_norm(M), noise = blocks.order() * epsilon();
  const Factors<Dense> factors = block_lu(M, blocks);
  const Dense U_inverse = factors.U.inverse();
  const Real L = spectral_norm(factors.L), U = spectral_norm(factors.U);
  const auto [gamma, weakest] = inf_sup(M, blocks);
  if (!exact && gamma <= noise * C) {
    Index first = 0;
    while (least_singular_value(leading_block(M, blocks, first)) > noise * C) ++first;
    throw model::SingularBlock(blocks, first);
  }

  Real pivot = 0, column = 0;
  for (Index j = 0; j < blocks.count(); ++j) {
    const Index a = blocks.begin(j), b = blocks.end(j);
    pivot = std::max(pivot, spectral_norm(factors.U.block(a, a, b - a, b - a)));
    column = std::max(column, spectral_norm(upper_block_column(U_inverse, blocks, j)));
  }
  model::LuReport report;
  report.continuity = to_number(C);
  report.inf_sup = to_number(gamma);
  report.weakest_block = weakest;
  report.norms = {to_number(L), to_number(U), to_number(spectral_norm(factors.L.inverse())),
                  to_number(spectral_norm(U_inverse))};
  report.pivot_norm = to_number(pivot);
  report.column_norm = to_number(column);
  // The rounded factors are those of a matrix within about noise |L| |U| of M.
  report.correct_digits = std::max(0.0, -static_cast<double>(log10(exact ? noise : noise * L * U / gamma)));
  add_bounds(report, C, gamma, blocks.count());
  if (keep_factors) {
    report.L = plain_matrix(rounded(factors.L));
    report.U = plain_matrix(rounded(factors.U));
  }
  return report;
}

}  // namespace
}  // namespace detail

model::LuReport lu(const model::DenseMatrix& matrix, const model::Blocks& blocks,
                   const model::LuOptions& options) {
  model::check_block_matrix(matrix, blocks);
  if (matrix.rows > max_lu_order) {
    throw model::NumericalError(
        fmt::format("the matrix has order {}, above the reference's limit of {}", matrix.rows, max_lu_order));
  }
  const bool affordable = matrix.rows <= detail::max_exact_order;
  try {
    model::LuReport report = detail::report_on(detail::real_matrix(matrix), blocks, options.keep_factors);
    if (!affordable || 2 * report.correct_digits > digits()) return report;
  } catch (const model::SingularBlock& singular) {
    if (!affordable)
      throw model::SingularBlock(blocks, singular.block(), fmt::format(" to {} digits", digits()));
  }
  return detail::report_on(detail::rational_matrix(matrix), blocks, options.keep_factors);
}

}  // namespace infsup::reference
