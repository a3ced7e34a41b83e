// Remark 7: from N_star on, D(N) <= D_tilde N^(1-delta) meets the condition of Lemma 6 with q_log <= -1.
#pragma once

#include <cmath>

namespace infsup::fast::detail {

struct SublinearGrowth {
  double log_D_tilde, delta;
};

inline double log_N_star(const SublinearGrowth& growth) {
  return 2 / growth.delta * (growth.log_D_tilde + std::log1p(2 / growth.delta));
}

}  // namespace infsup::fast::detail
