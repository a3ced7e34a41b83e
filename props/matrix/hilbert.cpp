// The modified Hilbert matrix, whose factors grow although C and gamma stay put.
#include "reference/matrix/hilbert.hpp"
#include "props/matrix/claims.hpp"

namespace infsup::props {
namespace {

namespace ref = reference::detail;

INFSUP_PROPERTY(.name = "hilbert-matrix-hypotheses", .result = "hilbert-matrix",
                .statement = "M - I is skew, |M^-1| <= 1 and |M| <= sqrt(1 + s^2 pi^2)") {
  const Index n = c.note("n", draw_order(c, 10));
  const Rational s = c.note("s", 1 + c.rational(-1, 3, 8));
  const RationalMatrix M = reference::modified_hilbert(n, s);
  c.equal("M + M^T = 2 I", M + M.transpose(), 2 * RationalMatrix::Identity(n, n));
  claim(c, "inverse", ref::bound_norm(M.inverse(), 1));
  claim(c, "continuity", ref::hilbert_continuity(n, s));
}

INFSUP_PROPERTY(.name = "hilbert-matrix-growth", .result = "hilbert-matrix",
                .statement = "the signs of L and U, and (|L| + 2) |U| >= |M_abs| >= 1/2 + ... + 1/n",
                .cases = 30) {
  const ref::HilbertGrowth growth = ref::hilbert_steps(c.note("n", draw_order(c, 10)));
  claim_identity(c, "L is nowhere positive below the diagonal", growth.L_signs);
  claim_identity(c, "U is nowhere negative", growth.U_signs);
  claim(c, "L-abs", growth.L_abs);
  claim(c, "product", growth.product);
  claim(c, "M-abs", growth.M_abs);
}

INFSUP_EXAMPLE("hilbert-matrix") {
  const auto [L, U] = ref::block_lu(s.let("M", reference::modified_hilbert(3)), Blocks::scalar(3));
  s.let("L", L);
  s.let("U", U);
  s.say("As the order doubles, |L| settles and |U| goes on growing.");
  for (const Index n : {4, 8, 16, 32}) {
    const auto factors = ref::block_lu(ref::real_matrix(reference::modified_hilbert(n)), Blocks::scalar(n));
    s.let("|L|, |U| for n = " + show(n),
          std::vector{ref::spectral_norm(factors.L), ref::spectral_norm(factors.U)});
  }
}

}  // namespace
}  // namespace infsup::props
