// Lemma 15: the block norm |||A|||_p, the supremum of |A X|_p over the X whose column j lives in block j and
// has length at most 1. Such an X is given as the sum x of its columns.
#pragma once

#include "fast/linalg/dense.hpp"
#include "fast/paper.hpp"

namespace infsup::fast::detail {

// A X, in n^2 operations.
Dense times_block_columns(const Dense& A, const Column& x, const Blocks& blocks);

// A lower bound (left) and an upper bound (right) of |||A|||_p. They agree for p = 2 and infinity.
Sides<double> block_norm(const Dense& A, const Blocks& blocks, double p);

}  // namespace infsup::fast::detail
