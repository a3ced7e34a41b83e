// The block LU factorization of a matrix in arbitrary precision, with the quantities of Theorem 18.
#pragma once

#include "model/matrix.hpp"
#include "reference/precision.hpp"

namespace infsup::reference {

inline constexpr model::Index max_lu_order = 512;

// Takes O(m n^3) operations for m blocks. Where rounding would cost half of the digits, a matrix of order up
// to 64 is factored in rationals. Throws model::SingularBlock, and model::NumericalError above max_lu_order.
model::LuReport lu(const model::DenseMatrix& matrix, const model::Blocks& blocks,
                   const model::LuOptions& options = {});

}  // namespace infsup::reference
