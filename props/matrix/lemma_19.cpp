// Lemma 19: the block columns of the inverse of U.

#include "props/matrix/claims.hpp"

namespace infsup::props {
namespace {

namespace ref = reference::detail;

INFSUP_PROPERTY(.name = "lemma-19-columns", .result = "lemma-19",
                .statement = "U^-1(0:j, j) = M[j]^-1(0:j, j), and its norm is at most 1/gamma",
                .false_variants = {"whole-matrix-only"}) {
  const auto [M, blocks, constants] = draw_stable(c, draw_blocks(c, 8));
  const Rational gamma = c.variant("whole-matrix-only")
                             ? ref::with_constants(M, Blocks::of_sizes({blocks.order()})).constants.gamma
                             : constants.gamma;
  const Index j = c.note("j", c.integer(0, blocks.count() - 1));
  c.equal("the block column",
          ref::upper_block_column<RationalMatrix>(ref::block_lu(M, blocks).U.inverse(), blocks, j),
          ref::upper_block_column<RationalMatrix>(ref::leading_block(M, blocks, j).inverse(), blocks, j));
  claim(c, "column", reference::lemma_19(M, blocks, gamma, j));
}

INFSUP_EXAMPLE("lemma-19") {
  s.say("Take scalar blocks and j = 1. The last column of M[1]^-1 appears in U^-1.");
  const Blocks blocks = Blocks::scalar(3);
  const RationalMatrix M = s.let("M", matrix_of({{2, 1, 0}, {1, -1, 1}, {0, 1, 2}}));
  s.let<RationalMatrix>("M[1]^-1", ref::leading_block(M, blocks, 1).inverse());
  s.let<RationalMatrix>("U^-1", ref::block_lu(M, blocks).U.inverse());
  const Rational gamma = s.let("gamma", ref::with_constants(M, blocks).constants.gamma);
  show_sides(s, "|U^-1(:, 1)|", "1/gamma", reference::lemma_19(M, blocks, gamma, 1));
}

}  // namespace
}  // namespace infsup::props
