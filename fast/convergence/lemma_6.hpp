// Lemma 6: linear convergence eta_{l+k}^2 <= C q^k eta_l^2 from D(N) and C_mon.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "model/basics.hpp"

namespace infsup::fast::detail {

// In logarithms, since q may round to 1 and C may overflow.
struct Contraction {
  model::Index N_0;
  double log_q, log_C;
};

// q_log for N_0 = 0, 1, 2, ... as far as D goes.
std::vector<double> q_logs(std::span<const double> D);

// With the N_0 that gives the least q; nothing if no q_log is negative.
std::optional<Contraction> best_contraction(std::span<const double> q_log, double C_mon);

}  // namespace infsup::fast::detail
