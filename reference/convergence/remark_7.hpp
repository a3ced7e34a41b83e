// Remark 7. If 1 < D(N) <= D_tilde N^(1-delta) with 0 < delta <= 1, then
//   q_log(N) <= log D_tilde + (1 - delta) log N - (1/D_tilde) sum_{j=1}^N j^(delta-1)
//            <= log D_tilde + (1 - delta) log N - N^delta / D_tilde,
// which is at most -1 from N_star = (D_tilde (1 + 2/delta))^(2/delta) on. So the condition of Lemma 6 is met.
// N_star overflows any format, hence the logarithms.
#pragma once

#include "reference/convergence/sequences.hpp"

namespace infsup::reference::detail {

struct SublinearGrowth {
  Rational D_tilde, delta;
};

// D_tilde N^(1-delta)
Real sublinear_bound(const SublinearGrowth& growth, Index N);
// The two bounds for q_log(N), in the order above.
Real q_log_sum_bound(const SublinearGrowth& growth, Index N);
Real q_log_closed_bound(const SublinearGrowth& growth, const Real& log_N);
Real log_N_star(const SublinearGrowth& growth);

}  // namespace infsup::reference::detail
