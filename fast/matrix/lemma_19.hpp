// Lemma 19: every block column of U^-1 has a norm of at most 1/gamma.
#pragma once

#include "fast/linalg/dense.hpp"

namespace infsup::fast::detail {

// The largest of these norms.
double column_norm(const Dense& U_inverse, const Blocks& blocks);

}  // namespace infsup::fast::detail
