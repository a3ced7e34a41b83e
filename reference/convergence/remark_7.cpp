#include "reference/convergence/remark_7.hpp"

#include "model/io/arguments.hpp"
#include "reference/convergence/lemma_6.hpp"

namespace infsup::reference {

model::Remark7<Real> remark_7(const Sequence& D, const Rational& D_tilde, const Rational& delta, Index N) {
  const model::detail::Check check("remark_7");
  check.between("N", N, 1).sequence("D", D, N, 1).at_least("D_tilde", D_tilde, 1);
  check.need(0 < delta && delta <= 1, "0 < delta <= 1");
  return {{detail::q_logs(D)[N], detail::q_log_closed_bound({D_tilde, delta}, log(Real(N)))},
          detail::log_N_star({D_tilde, delta})};
}

namespace detail {

Real sublinear_bound(const SublinearGrowth& growth, Index N) {
  return to_real(growth.D_tilde) * pow(Real(N), to_real(1 - growth.delta));
}

Real q_log_sum_bound(const SublinearGrowth& growth, Index N) {
  Real sum = 0;
  for (Index j = 1; j <= N; ++j) sum += 1 / sublinear_bound(growth, j);
  return log(sublinear_bound(growth, N)) - sum;
}

Real q_log_closed_bound(const SublinearGrowth& growth, const Real& log_N) {
  const Real D_tilde = to_real(growth.D_tilde);
  const Real delta = to_real(growth.delta);
  return log(D_tilde) + (1 - delta) * log_N - exp(delta * log_N) / D_tilde;
}

Real log_N_star(const SublinearGrowth& growth) {
  return to_real(2 / growth.delta) * log(to_real(growth.D_tilde * (1 + 2 / growth.delta)));
}

}  // namespace detail
}  // namespace infsup::reference
