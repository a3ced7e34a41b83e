// Lemma 6. Let  sum_{k=l}^{l+N} eta_k^2 <= D(N) eta_l^2  and  eta_{l+k}^2 <= C_mon eta_l^2.  If
//   q_log = log D(N_0) - sum_{j=1}^{N_0} 1/D(j) < 0
// for some N_0, then with q = exp(q_log / N_0) and C = C_mon exp(-q_log)
//   eta_{l+k}^2 <= C q^k eta_l^2.
#pragma once

#include <optional>

#include "reference/convergence/sequences.hpp"

namespace infsup::reference::detail {

struct Contraction {
  Index N_0;
  Real q_log, q, C;
};

// q_log for N_0 = 0, 1, 2, ... as far as D goes.
std::vector<Real> q_logs(const Sequence& D);
Contraction contraction(Index N_0, const Real& q_log, const Rational& C_mon);
// With the N_0 that gives the least q; nothing if none meets the condition.
std::optional<Contraction> best_contraction(const Sequence& D, const Rational& C_mon);

// The steps of the proof, which need no condition on D.
struct Lemma6Proof {
  Sides<Rational> induction;  // eta_{l+k}^2 <= prod_{j=1}^k (1 - 1/D(j)) sum_{j=l}^{l+k} eta_j^2
  Sides<Rational> product;    // eta_{l+k}^2 <= D(k) prod_{j=1}^k (1 - 1/D(j)) eta_l^2
  Sides<Real> exponential;    // D(k) prod_{j=1}^k (1 - 1/D(j)) <= exp(q_log(k))
};

Lemma6Proof lemma_6_proof(const Sequence& eta2, const Sequence& D, Index l, Index k);
Sides<Real> linear_bound(const Sequence& eta2, const Contraction& constants, Index l, Index k);

}  // namespace infsup::reference::detail
