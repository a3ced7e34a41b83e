// The block LU factorization of a matrix in double precision, with the quantities of Theorem 18.
#pragma once

#include "model/matrix.hpp"

namespace infsup::fast {

// Takes O(n^3) operations and the memory of about nine matrices. Throws model::SingularBlock if a leading
// block is singular to working precision, and model::NumericalError if a pivot loses all digits or a figure
// overflows.
model::LuReport lu(const model::DenseMatrix& matrix, const model::Blocks& blocks,
                   const model::LuOptions& options = {});

}  // namespace infsup::fast
