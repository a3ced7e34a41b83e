// Remark 20: quasi-orthogonality before the proof of linear convergence.
#pragma once

#include "model/basics.hpp"

namespace infsup::fast::detail {

// The C(N) of quasi-orthogonality from Cea's estimate alone.
inline double orthogonality_before_the_fact(double C_a, double gamma, model::Index N) {
  return 4 * (C_a / gamma) * (C_a / gamma) * (N + 1.0);
}

}  // namespace infsup::fast::detail
