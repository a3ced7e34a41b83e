#include "reference/convergence/lemma_6.hpp"

#include "model/io/arguments.hpp"

namespace infsup::reference {

Sides<Real> lemma_6(const Run& run, const Sequence& D, const Rational& C_mon, Index N_0, Index l, Index k) {
  const model::detail::Check check("lemma_6");
  check.between("N_0", N_0, 1).between("l", l, 0).between("k", k, 0).sequence("eta2", run.eta2, l + k);
  check.sequence("D", D, N_0, 1).at_least("C_mon", C_mon, 1);
  const Real q_log = detail::q_logs(D)[N_0];
  check.need(q_log < 0, "an N_0 with q_log < 0");
  return detail::linear_bound(run.eta2, detail::contraction(N_0, q_log, C_mon), l, k);
}

namespace detail {

std::vector<Real> q_logs(const Sequence& D) {
  std::vector<Real> q_log{log(to_real(D[0]))};
  Real sum = 0;
  for (std::size_t j = 1; j < D.size(); ++j) {
    sum += 1 / to_real(D[j]);
    q_log.push_back(log(to_real(D[j])) - sum);
  }
  return q_log;
}

Contraction contraction(Index N_0, const Real& q_log, const Rational& C_mon) {
  return {N_0, q_log, exp(q_log / N_0), to_real(C_mon) * exp(-q_log)};
}

std::optional<Contraction> best_contraction(const Sequence& D, const Rational& C_mon) {
  const std::vector<Real> q_log = q_logs(D);
  std::optional<Contraction> best;
  for (Index N_0 = 1; N_0 < std::ssize(D); ++N_0) {
    const Contraction candidate = contraction(N_0, q_log[N_0], C_mon);
    if (candidate.q_log < 0 && (!best || candidate.q < best->q)) best = candidate;
  }
  return best;
}

Lemma6Proof lemma_6_proof(const Sequence& eta2, const Sequence& D, Index l, Index k) {
  Rational product = 1;
  for (Index j = 1; j <= k; ++j) product *= 1 - 1 / D[j];
  return {
      .induction = {eta2[l + k], product * window_sum(eta2, l, l + k)},
      .product = {eta2[l + k], D[k] * product * eta2[l]},
      .exponential = {to_real(D[k] * product), exp(q_logs(D)[k])},
  };
}

Sides<Real> linear_bound(const Sequence& eta2, const Contraction& constants, Index l, Index k) {
  return {to_real(eta2[l + k]), constants.C * pow(constants.q, k) * to_real(eta2[l])};
}

}  // namespace detail
}  // namespace infsup::reference
