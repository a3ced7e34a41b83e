#include "fast/convergence/lemma_6.hpp"

#include <cmath>

#include "fast/paper.hpp"
#include "model/io/arguments.hpp"

namespace infsup::fast {

Sides<double> lemma_6(const Run& run, const Sequence& D, double C_mon, Index N_0, Index l, Index k) {
  const model::detail::Check check("lemma_6");
  check.between("N_0", N_0, 1).between("l", l, 0).between("k", k, 0).sequence("eta2", run.eta2, l + k);
  check.sequence("D", D, N_0, 1).at_least("C_mon", C_mon, 1);
  const double q_log = detail::q_logs(D)[N_0];
  check.need(q_log < 0, "an N_0 with q_log < 0");
  return {run.eta2[l + k], C_mon * std::exp(q_log * (k - N_0) / N_0) * run.eta2[l]};
}

namespace detail {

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

}  // namespace detail
}  // namespace infsup::fast
