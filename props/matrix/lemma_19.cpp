// Lemma 19: the block columns of the inverse of U.
#include "reference/matrix/lemma_19.hpp"
#include "props/matrix/claims.hpp"

namespace infsup::props {
namespace {

namespace ref = reference::detail;

INFSUP_PROPERTY(.name = "lemma-19-columns", .result = "lemma-19",
                .statement = "U^-1(0:j, j) = M[j]^-1(0:j, j), and its norm is at most 1/gamma",
                .false_variants = {"column", "whole-matrix-only"}) {
  const auto [M, blocks, constants] = draw_stable(c, draw_blocks(c, 8));
  const Rational gamma = c.variant("whole-matrix-only")
                             ? ref::with_constants(M, Blocks::of_sizes({blocks.order()})).constants.gamma
                             : constants.gamma;
  const ref::Lemma19 result = ref::lemma_19(M, blocks, gamma, c.note("j", c.integer(0, blocks.count() - 1)));
  claim_identity(c, "eq:luid", result.luid);
  claim(c, "column", result.column);
}

INFSUP_EXAMPLE("lemma-19") {
  s.say("Take scalar blocks and j = 1. The last column of M[1]^-1 appears in U^-1.");
  const Blocks blocks = Blocks::scalar(3);
  const RationalMatrix M = s.let("M", matrix_of({{2, 1, 0}, {1, -1, 1}, {0, 1, 2}}));
  s.let("M[1]^-1", ref::inverse(ref::leading_block(M, blocks, 1)));
  s.let("U^-1", ref::inverse(ref::block_lu(M, blocks).U));
  const Rational gamma = s.let("gamma", ref::with_constants(M, blocks).constants.gamma);
  show_sides(s, "|U^-1(:, 1)|", "1/gamma", ref::lemma_19(M, blocks, gamma, 1).column.roots());
}

}  // namespace
}  // namespace infsup::props
