// Gaussian elimination that exchanges rows inside diagonal blocks only. It gives P M = L U with a unit lower
// triangular L and an upper triangular U, and every leading block of P M has the singular values of that of
// M.
#pragma once

#include <optional>
#include <vector>

#include "fast/linalg/dense.hpp"

namespace infsup::fast::detail {

// Overwrites A by L and U. Row i of P M is row rows[i] of M. Stops at a block with a zero pivot, and returns
// it.
std::optional<Index> eliminate(Dense& A, const Blocks& blocks, std::vector<Index>& rows);

struct Triangles {
  Dense L, U, L_inverse, U_inverse;
  std::vector<Index> rows{};
  double pivot_error = 0;  // an estimate of the largest relative error in a pivot
};

// Throws model::SingularBlock for the first block whose pivot is lost in its rounding errors.
Triangles triangular_factors(const Dense& M, const Blocks& blocks);

// The probable size of y^T (L U - P M) x, for vectors that end at the same leading block.
double rounding_along(const Triangles& factors, const Column& y, const Column& x);

}  // namespace infsup::fast::detail
