#include "reference/galerkin/halving.hpp"

#include <algorithm>
#include <bit>

namespace infsup::reference::detail {

// Measured constants may give a K that rounding has put just below 1.
Real cosine(const Real& K) { return K <= 1 ? Real(0) : sqrt(1 - 1 / (K * K)); }

Real C_step(const Real& K) { return std::min(4 * pow(K, 2), pow(K, 4)); }

Real halving_factor(const Real& K, Index n) {
  const auto halvings = std::bit_width(static_cast<unsigned>(n - 1));  // ceil(log2 n)
  return pow(1 + cosine(K), halvings);
}

Real C_halving(const Real& C, const Real& gamma, Index N) {
  const Real K = C / gamma;
  return C_step(K) * halving_factor(K, N + 1);
}

}  // namespace infsup::reference::detail
