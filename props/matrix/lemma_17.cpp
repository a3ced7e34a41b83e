// Lemma 17: block truncation in the spectral norm.
#include "reference/matrix/lemma_17.hpp"
#include "props/matrix/claims.hpp"
#include "reference/matrix/hilbert.hpp"

namespace infsup::props {
namespace {

namespace ref = reference::detail;

INFSUP_PROPERTY(.name = "lemma-17-truncation", .result = "lemma-17",
                .statement = "|U_b(M)| <= (ceil(log2 m) + 1) |M|, as a sum of pieces",
                .false_variants = {"no-logarithm", "printed-log-n"}) {
  const Blocks blocks = draw_blocks(c, 9);
  const RationalMatrix M = draw_matrix(c, blocks.order());
  const Real norm = ref::spectral_norm(M);
  Sides<Real> sides = reference::lemma_17(M, blocks);
  if (c.variant("no-logarithm")) sides.right = norm * 1.05;
  if (c.variant("printed-log-n")) sides.right = norm * 1000 * log(Real(blocks.order()));
  claim(c, "bound", sides);
  RationalMatrix sum = 0 * M;
  for (const RationalMatrix& piece : ref::dyadic_pieces(M, blocks)) {
    claim(c, "piece", Sides<Real>{ref::spectral_norm(piece), norm});
    sum += piece;
  }
  c.equal("the sum of the pieces", sum, ref::upper_part(M, blocks));
}

INFSUP_EXAMPLE("lemma-17") {
  s.say("Four scalar blocks give three pieces.");
  const Blocks blocks = Blocks::scalar(4);
  const RationalMatrix M = s.let("M", reference::modified_hilbert(4));
  for (const RationalMatrix& piece : ref::dyadic_pieces(M, blocks)) s.let("piece", piece);
  s.let("|M|", ref::spectral_norm(M));
  show_sides(s, "|U_b(M)|", "3 |M|", reference::lemma_17(M, blocks));
}

}  // namespace
}  // namespace infsup::props
