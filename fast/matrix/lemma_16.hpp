// Lemma 16: |U_b(M) X|_p <= (p/2) |M X|_p for p = 2^q with q = 1, 2, and so for the block norms.
#pragma once

#include "fast/matrix/schatten.hpp"

namespace infsup::fast::detail {

// x is the sum of the columns of X.
NormPair lemma_16(const Dense& M, const Column& x, const Blocks& blocks, int q);

}  // namespace infsup::fast::detail
