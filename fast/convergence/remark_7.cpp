#include "fast/convergence/remark_7.hpp"

#include "fast/convergence/lemma_6.hpp"
#include "fast/paper.hpp"
#include "model/io/arguments.hpp"

namespace infsup::fast {

model::Remark7<double> remark_7(const Sequence& D, double D_tilde, double delta, Index N) {
  const model::detail::Check check("remark_7");
  check.between("N", N, 1).sequence("D", D, N, 1).at_least("D_tilde", D_tilde, 1);
  check.need(0 < delta && delta <= 1, "0 < delta <= 1");
  const double bound = std::log(D_tilde) + (1 - delta) * std::log(N) - std::pow(N, delta) / D_tilde;
  return {{detail::q_logs(D)[N], bound}, detail::log_N_star({std::log(D_tilde), delta})};
}

}  // namespace infsup::fast
