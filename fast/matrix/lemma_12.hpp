// Lemma 12: A_star^k by its recurrence, which treats all leading blocks in two matrix products a step, and
// the series U^-1 = alpha sum_k U_b(M^T A_star^k). Here A = sqrt(alpha) M and A_star^0 = I.
#pragma once

#include "fast/linalg/dense.hpp"

namespace infsup::fast::detail {

struct StarSeries {
  Dense A_star;       // A_star^k
  Dense partial_sum;  // of the terms before the k-th
};

StarSeries star_series(const Dense& M, double alpha, const Blocks& blocks, int k);

}  // namespace infsup::fast::detail
