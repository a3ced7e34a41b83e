// The triangular factors with their inverses, and what rounding has done to them.
//
// The computed factors are those of P M + E. Each product L(i,r) U(r,j) puts an error of about eps times its
// size into E(i,j). These errors are taken as independent, so that their squares add up. Unlike a condition
// number, the estimates that follow do not change when rows or columns are scaled.
#include <lapacke.h>

#include <cmath>

#include "fast/matrix/elimination.hpp"
#include "fast/support/threads.hpp"

namespace infsup::fast::detail {
namespace {

// Partial sums are rounded too, which the square root allows for.
double rounding_per_product(Eigen::Index n) { return 0x1p-52 * (4 + std::sqrt(static_cast<double>(n))); }

// Pivot k has the relative error L^-1(k,:) E U^-1(:,k), to first order.
Column pivot_errors(const Triangles& f) {
  const auto n = static_cast<Index>(f.U.rows());
  Dense squares = f.U.cwiseAbs2();
  squares.triangularView<Eigen::StrictlyLower>() = f.L.cwiseAbs2();
  Column errors(n);
  for_pieces(n, 128, [&](Index a, Index b) {
    Dense rows = f.L_inverse.block(a, 0, b - a, b).transpose().cwiseAbs2();
    Dense columns = f.U_inverse.block(0, a, b, b - a).cwiseAbs2();
    apply_triangle(squares, Shape::unit_lower, true, rows);
    apply_triangle(squares, Shape::upper, false, columns);
    for (Index k = a; k < b; ++k) {
      errors[k] = rounding_per_product(k) *
                  std::sqrt(rows.col(k - a).head(k + 1).dot(columns.col(k - a).head(k + 1)));
    }
  });
  return errors;
}

Blocks first_blocks(const Blocks& blocks, Index count) {
  std::vector<Index> sizes(count);
  for (Index j = 0; j < count; ++j) sizes[j] = blocks.size(j);
  return Blocks::of_sizes(sizes);
}

}  // namespace

Triangles triangular_factors(const Dense& M, const Blocks& blocks) {
  const Index n = blocks.order();
  Triangles f;
  f.U = M.topLeftCorner(n, n);
  const char* const lost = " in double precision: its pivot is no larger than the rounding errors in it";
  if (const auto zero = eliminate(f.U, blocks, f.rows)) {
    // An earlier pivot may be zero but for rounding.
    if (*zero > 0) triangular_factors(M, first_blocks(blocks, *zero));
    throw model::SingularBlock(blocks, *zero, *zero == 0 && blocks.size(0) == 1 ? "" : lost);
  }
  f.L = f.U.triangularView<Eigen::UnitLower>();
  f.U.triangularView<Eigen::StrictlyLower>().setZero();
  run_tasks(2, [&](Index upper) {
    Dense& inverse = upper != 0 ? (f.U_inverse = f.U) : (f.L_inverse = f.L);
    check_lapack(LAPACKE_dtrtri_work(LAPACK_COL_MAJOR, upper != 0 ? 'U' : 'L', 'N', n, inverse.data(), n),
                 "dtrtri");
  });
  const Column errors = pivot_errors(f);
  for (Index k = 0; k < n; ++k) {
    if (!std::isfinite(errors[k])) throw_out_of_range();
    if (errors[k] >= 1) throw model::SingularBlock(blocks, blocks.block_of(k), lost);
  }
  f.pivot_error = errors.maxCoeff();
  return f;
}

double rounding_along(const Triangles& f, const Column& y, const Column& x) {
  const Eigen::Index k = x.size();
  Column Ux = Column::Zero(k);
  for (Index j = 0; j < k; ++j) Ux += (x[j] * f.U.col(j).head(k)).cwiseAbs2();
  double sum = 0;
  for (Index r = 0; r < k; ++r) sum += f.L.col(r).head(k).cwiseProduct(y).squaredNorm() * Ux[r];
  return rounding_per_product(k) * std::sqrt(sum);
}

}  // namespace infsup::fast::detail
