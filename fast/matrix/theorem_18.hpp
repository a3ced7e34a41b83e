// Theorem 18: the four norms of the block factors, each at most a constant times m^(1/p) with p > 2.
#pragma once

#include "fast/matrix/block_lu.hpp"

namespace infsup::fast::detail {

model::FactorNorms factor_norms(const BlockFactors& factors, const Blocks& blocks);

// The largest norm of a diagonal block of U, which is at most C + C^2/gamma.
double pivot_norm(const Dense& U, const Blocks& blocks);

}  // namespace infsup::fast::detail
