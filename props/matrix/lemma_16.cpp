// Lemma 16: block truncation for p = 2 and 4.
#include "reference/matrix/lemma_16.hpp"
#include "props/matrix/claims.hpp"
#include "reference/matrix/lemma_15.hpp"

namespace infsup::props {
namespace {

namespace ref = reference::detail;

INFSUP_PROPERTY(.name = "lemma-16-truncation", .result = "lemma-16",
                .statement = "|U_b(M) X|_p <= (p/2) |M X|_p for p = 2, 4, with each step",
                .false_variants = {"any-X"}) {
  const Blocks blocks = draw_blocks(c, 8);
  const RationalMatrix M = draw_matrix(c, blocks.order());
  RationalMatrix X = ref::block_columns(draw_block_columns(c, blocks), blocks);
  if (c.variant("any-X")) X = draw_matrix(c, blocks.order(), "X").leftCols(X.cols());
  const ref::Lemma16 result = ref::lemma_16_steps(M, X, blocks);
  claim(c, "two", result.two);
  claim(c, "four", result.four);
  claim_identity(c, "U_b(M) X = U_sb(M X)", result.commutes);
  claim_doubling(c, result.step);
  claim(c, "block-norm",
        Sides<Real>{ref::block_two_norm(ref::real_matrix(ref::upper_part(M, blocks)), blocks),
                    ref::block_two_norm(ref::real_matrix(M), blocks)});
}

INFSUP_EXAMPLE("lemma-16") {
  s.say("Take blocks of sizes 2 and 1, and an X in D_b.");
  const Blocks blocks = Blocks::of_sizes({2, 1});
  const RationalMatrix M = s.let("M", matrix_of({{2, 0, 1}, {0, 1, 2}, {-1, -1, 2}}));
  const RationalMatrix X = s.let<RationalMatrix>("X", matrix_of({{3, 0}, {4, 0}, {0, 5}}) / 5);
  const ref::Lemma16 result = ref::lemma_16_steps(M, X, blocks);
  s.let<RationalMatrix>("M X", M * X);
  s.let("U_b(M) X", result.commutes.left);
  show_sides(s, "|U_b(M) X|_2", "|M X|_2", result.two);
  show_sides(s, "|U_b(M) X|_4", "2 |M X|_4", result.four);
}

}  // namespace
}  // namespace infsup::props
