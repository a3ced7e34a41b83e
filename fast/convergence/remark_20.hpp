// Remark 20: quasi-orthogonality before and after the proof of linear convergence.
#pragma once

#include "model/basics.hpp"

namespace infsup::fast::detail {

// The C(N) of eq:qoN from Cea's estimate alone.
inline double orthogonality_before_the_fact(double C_a, double gamma, model::Index N) {
  return 4 * (C_a / gamma) * (C_a / gamma) * (N + 1.0);
}

// The C(N) of eq:qoN2 with epsilon = 0, for every N, from eta_{l+k}^2 <= C q^k eta_l^2.
inline double orthogonality_after_the_fact(double C_rel, double C, double q) {
  return 2 * C_rel * C_rel * C * (1 + q) / (1 - q);
}

}  // namespace infsup::fast::detail
