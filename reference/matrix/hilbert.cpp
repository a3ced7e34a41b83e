#include "reference/matrix/hilbert.hpp"

namespace infsup::reference::detail {

namespace {

RationalMatrix absolute_entries(RationalMatrix A) {
  for (Index k = 0; k < A.size(); ++k) A(k) = abs(A(k));
  return A;
}

}  // namespace

RationalMatrix modified_hilbert(Index n, const Rational& s) {
  RationalMatrix M = rational_identity(n);
  for (Index j = 0; j < n; ++j) {
    for (Index i = 0; i < j; ++i) {
      M(i, j) = s / (1 + j - i);
      M(j, i) = -M(i, j);
    }
  }
  return M;
}

Sides<Real> hilbert_continuity(Index n, const Rational& s) {
  return {spectral_norm(modified_hilbert(n, s)), sqrt(1 + to_real(s * s) * pi() * pi())};
}

HilbertGrowth hilbert_growth(Index n) {
  const RationalMatrix M = modified_hilbert(n);
  const auto [L, U] = block_lu(M, Blocks::scalar(n));
  const Real L_abs = spectral_norm(absolute_entries(L)), M_abs = spectral_norm(absolute_entries(M));
  Rational harmonic = 0;
  for (Index k = 2; k <= n; ++k) harmonic += Rational(1) / k;
  return {.L_signs = {absolute_entries(L), add(scaled(2, rational_identity(n)), L, -1)},
          .U_signs = {absolute_entries(U), U},
          .L_abs = {L_abs, spectral_norm(L) + 2},
          .product = {M_abs, L_abs * spectral_norm(U)},
          .M_abs = {to_real(harmonic), M_abs}};
}

}  // namespace infsup::reference::detail
