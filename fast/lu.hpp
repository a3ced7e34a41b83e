// The block LU factorization of a matrix in double precision, with the quantities of Theorem 18.
#pragma once

#include "model/matrix.hpp"

namespace infsup::fast {

// Takes O(n^3) operations and the memory of about seven matrices. Throws model::SingularBlock if a pivot is
// no larger than the rounding errors in it, and model::NumericalError if a figure overflows.
model::LuReport lu(const model::DenseMatrix& matrix, const model::Blocks& blocks,
                   const model::LuOptions& options = {});

}  // namespace infsup::fast
