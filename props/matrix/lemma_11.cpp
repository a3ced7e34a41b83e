// Lemma 11: triangular truncation in Schatten norms.
#include "props/matrix/claims.hpp"

namespace infsup::props {
namespace {

namespace ref = reference::detail;

INFSUP_PROPERTY(.name = "lemma-11-truncation", .result = "lemma-11",
                .statement = "|U(M)|_p <= (p/2) |M|_p for p = 2, 4, 8, and so for L(M)",
                .false_variants = {"printed-j-zero"}) {
  const RationalMatrix M = draw_matrix(c, draw_order(c, 8));
  if (c.variant("printed-j-zero")) {
    c.at_most("j = 0", reference::schatten_norm(ref::real_matrix(ref::upper_triangle(M)), 1),
              reference::schatten_norm(ref::real_matrix(M), 1) / 2);
  }
  for (int j = 1; j <= 3; ++j) {
    const auto [upper, lower] = reference::lemma_11(M, j);
    const int p = 1 << j;
    claim(c, "upper-" + show(p), upper);
    claim(c, "lower-" + show(p), lower);
  }
}

INFSUP_PROPERTY(.name = "lemma-11-doubling", .result = "lemma-11",
                .statement = "each step of the proof from p to 2p") {
  const int p = c.note("p", c.one_of({2, 4}));
  const RationalMatrix M = draw_matrix(c, draw_order(c, 7));
  claim_doubling(c, ref::doubling_step(ref::upper_triangle(M), M, p));
}

INFSUP_EXAMPLE("lemma-11") {
  const RationalMatrix M = s.let("M", matrix_of({{1, 1}, {-0.5, 1}}));
  const RationalMatrix T = s.let("U(M)", ref::upper_triangle(M));
  s.say("Removing an entry lowers the Frobenius norm, but here it raises the spectral norm.");
  show_sides(s, "|U(M)|_2", "|M|_2", reference::lemma_11(M, 1).upper);
  s.compare("|U(M)|", ref::spectral_norm(T), "|M|", ref::spectral_norm(M));
  show_sides(s, "|U(M)|_4", "2 |M|_4", reference::lemma_11(M, 2).upper);
}

}  // namespace
}  // namespace infsup::props
