#include "reference/matrix/hilbert.hpp"

#include "model/io/arguments.hpp"

namespace infsup::reference {

RationalMatrix modified_hilbert(Index n, const Rational& s) {
  model::detail::Check("modified_hilbert").between("n", n, 1);
  return RationalMatrix::NullaryExpr(n, n, [&](Index i, Index j) {
    return i == j ? Rational(1) : (i < j ? s : -s) / (1 + std::abs(i - j));
  });
}

Sides<Real> hilbert_growth(Index n) {
  const Matrix M = detail::real_matrix(modified_hilbert(n));
  const auto [L, U] = detail::block_lu(M, Blocks::scalar(n));
  return {detail::spectral_norm(M.cwiseAbs()), (detail::spectral_norm(L) + 2) * detail::spectral_norm(U)};
}

namespace detail {

Sides<Real> hilbert_continuity(Index n, const Rational& s) {
  return {spectral_norm(modified_hilbert(n, s)), sqrt(1 + to_real(s * s) * pi() * pi())};
}

HilbertGrowth hilbert_steps(Index n) {
  const RationalMatrix M = modified_hilbert(n);
  const auto [L, U] = block_lu(M, Blocks::scalar(n));
  const RationalMatrix I = RationalMatrix::Identity(n, n);
  const Real L_abs = spectral_norm(L.cwiseAbs()), M_abs = spectral_norm(M.cwiseAbs());
  Rational harmonic = 0;
  for (Index k = 2; k <= n; ++k) harmonic += Rational(1) / k;
  return {.L_signs = {L.cwiseAbs(), 2 * I - L},
          .U_signs = {U.cwiseAbs(), U},
          .L_abs = {L_abs, spectral_norm(L) + 2},
          .product = {M_abs, L_abs * spectral_norm(U)},
          .M_abs = {to_real(harmonic), M_abs}};
}

}  // namespace detail
}  // namespace infsup::reference
