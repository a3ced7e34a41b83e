#include "fast/convergence/lemma_6.hpp"

#include <cmath>

namespace infsup::fast::detail {

std::vector<double> q_logs(std::span<const double> D) {
  std::vector<double> q_log(D.size());
  double sum = 0;
  for (std::size_t j = 0; j < D.size(); ++j) {
    if (j > 0) sum += 1 / D[j];
    q_log[j] = std::log(D[j]) - sum;
  }
  return q_log;
}

std::optional<Contraction> best_contraction(std::span<const double> q_log, double C_mon) {
  Contraction best{0, 0, 0};
  for (model::Index N_0 = 1; N_0 < std::ssize(q_log); ++N_0) {
    if (q_log[N_0] / N_0 < best.log_q) best = {N_0, q_log[N_0] / N_0, std::log(C_mon) - q_log[N_0]};
  }
  if (best.N_0 == 0) return {};
  return best;
}

}  // namespace infsup::fast::detail
