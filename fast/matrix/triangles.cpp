// The triangular factors with their inverses, and what rounding has done to them.
//
// The computed factors are those of P M + E. Each product L(i,r) U(r,j) puts an error of about eps times its
// size into E(i,j). These errors are taken as independent, so that their squares add up. Unlike a condition
// number, the estimates that follow do not change when rows or columns are scaled.
#include <fmt/core.h>
#include <lapacke.h>

#include <cmath>

#include "fast/linalg/threads.hpp"
#include "fast/matrix/elimination.hpp"

namespace infsup::fast::detail {
namespace {

constexpr double rounding_per_product = 0x1p-50;
constexpr const char* lost_pivot =
    " in double precision: its pivot is no larger than the rounding errors in it";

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
      errors[k] =
          rounding_per_product * std::sqrt(rows.col(k - a).head(k + 1).dot(columns.col(k - a).head(k + 1)));
    }
  });
  return errors;
}

Blocks first_blocks(const Blocks& blocks, Index count) {
  std::vector<Index> sizes(count);
  for (Index j = 0; j < count; ++j) sizes[j] = blocks.size(j);
  return Blocks::of_sizes(sizes);
}

// The pivot of block j is in doubt. Row exchanges in all of M[j] tell whether M[j] itself is the cause.
void throw_if_singular(const Dense& M, const Blocks& blocks, Index j) {
  if (j == 0) throw model::SingularBlock(blocks, j, blocks.size(0) == 1 ? "" : lost_pivot);
  try {
    triangular_factors(M, Blocks::of_sizes({blocks.end(j)}));
  } catch (const model::SingularBlock&) {
    throw model::SingularBlock(blocks, j, lost_pivot);
  }
}

[[noreturn]] void throw_unstable(const Blocks& blocks, Index j) {
  throw model::NumericalError(
      fmt::format("the leading block M[{}] of order {} is regular, but small pivots before it leave its own "
                  "pivot no correct digit in double precision; use the reference back end",
                  j, blocks.end(j)));
}

// In a structured matrix the errors may share their sign, which makes them larger by about sqrt(k).
void examine_pivots(const Dense& M, const Blocks& blocks, const Column& errors) {
  int doubts = 0;
  for (Index j = 0; j < blocks.count(); ++j) {
    const auto part = errors.segment(blocks.begin(j), blocks.size(j));
    if (!part.allFinite()) throw_out_of_range();
    if (part.maxCoeff() * (1 + std::sqrt(blocks.end(j)) / 2) < 1) continue;
    throw_if_singular(M, blocks, j);
    if (part.maxCoeff() >= 1 || ++doubts == 8) throw_unstable(blocks, j);
  }
}

}  // namespace

Triangles triangular_factors(const Dense& M, const Blocks& blocks) {
  const Index n = blocks.order();
  Triangles f;
  f.U = M.topLeftCorner(n, n);
  if (const auto zero = eliminate(f.U, blocks, f.rows)) {
    // An earlier pivot may be zero but for rounding.
    if (*zero > 0) triangular_factors(M, first_blocks(blocks, *zero));
    throw_if_singular(M, blocks, *zero);
    throw_unstable(blocks, *zero);
  }
  f.L = f.U.triangularView<Eigen::UnitLower>();
  f.U.triangularView<Eigen::StrictlyLower>().setZero();
  run_tasks(2, [&](Index upper) {
    Dense& inverse = upper != 0 ? (f.U_inverse = f.U) : (f.L_inverse = f.L);
    check_lapack(LAPACKE_dtrtri_work(LAPACK_COL_MAJOR, upper != 0 ? 'U' : 'L', 'N', n, inverse.data(), n),
                 "dtrtri");
  });
  const Column errors = pivot_errors(f);
  examine_pivots(M, blocks, errors);
  f.pivot_error = errors.maxCoeff();
  return f;
}

double rounding_along(const Triangles& f, const Column& y, const Column& x) {
  const Eigen::Index k = x.size();
  Column Ux = Column::Zero(k);
  for (Index j = 0; j < k; ++j) Ux += (x[j] * f.U.col(j).head(k)).cwiseAbs2();
  double sum = 0;
  for (Index r = 0; r < k; ++r) sum += f.L.col(r).head(k).cwiseProduct(y).squaredNorm() * Ux[r];
  return rounding_per_product * std::sqrt(sum);
}

}  // namespace infsup::fast::detail
