#include "reference/convergence/sequences.hpp"

#include <algorithm>
#include <numeric>

namespace infsup::reference::detail {

Rational window_sum(const Sequence& x, Index first, Index last) {
  return std::accumulate(x.begin() + first, x.begin() + last + 1, Rational(0));
}

Sequence observed_quasi_orthogonality(const Sequence& step2, const Sequence& error2) {
  const Index F = std::ssize(step2);
  Sequence C(F);
  for (Index l = 0; l < F; ++l) {
    if (error2[l] == 0) continue;
    Rational sum = 0;
    for (Index N = 0; l + N < F; ++N) {
      sum += step2[l + N];
      C[N] = std::max(C[N], sum / error2[l]);
    }
  }
  return C;
}

Sequence observed_summability(const Sequence& eta2) {
  const Index levels = std::ssize(eta2);
  Sequence D(levels, Rational(1));
  for (Index l = 0; l < levels; ++l) {
    if (eta2[l] == 0) continue;
    Rational sum = 0;
    for (Index N = 0; N < levels; ++N) {
      if (l + N < levels) sum += eta2[l + N];
      D[N] = std::max(D[N], sum / eta2[l]);
    }
  }
  return D;
}

Rational observed_quasi_monotonicity(const Sequence& eta2) {
  Rational C_mon = 1;
  for (auto eta2_l = eta2.begin(); eta2_l != eta2.end(); ++eta2_l) {
    if (*eta2_l > 0) C_mon = std::max(C_mon, *std::max_element(eta2_l, eta2.end()) / *eta2_l);
  }
  return C_mon;
}

Rational observed_linear_convergence(const Sequence& eta2, const Rational& q) {
  Sequence scaled;  // eta_k^2 / q^k
  Rational power = 1;
  for (const Rational& eta2_k : eta2) {
    scaled.push_back(eta2_k / power);
    power *= q;
  }
  return observed_quasi_monotonicity(scaled);
}

}  // namespace infsup::reference::detail
