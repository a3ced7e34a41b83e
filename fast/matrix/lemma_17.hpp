// Lemma 17: |U_b(M)| <= (ceil(log2 m) + 1) |M| for m blocks.
#pragma once

#include "fast/matrix/schatten.hpp"

namespace infsup::fast::detail {

NormPair lemma_17(const Dense& M, const Blocks& blocks);

}  // namespace infsup::fast::detail
