// Lemma 11: |U(M)|_p <= (p/2) |M|_p for p = 2^j with j >= 1, where U keeps the upper triangle.
#pragma once

#include "fast/linalg/dense.hpp"

namespace infsup::fast::detail {

// U_b(M): the blocks on and above the diagonal.
Dense upper_part(Dense M, const Blocks& blocks);

}  // namespace infsup::fast::detail
