// Theorems 14 and 18: the growth of all four factors, for scalar blocks and for any blocks.
#include "props/matrix/claims.hpp"
#include "reference/matrix/hilbert.hpp"
#include "reference/matrix/lemma_15.hpp"
#include "reference/matrix/theorem_18.hpp"

namespace infsup::props {
namespace {

namespace ref = reference::detail;

void claim_factor_identities(Case& c, const Blocks& blocks) {
  const RationalMatrix M = draw_regular(c, blocks);
  const ref::FactorIdentities f = ref::factor_identities(M, blocks);
  claim_identity(c, "M = L U", f.product);
  claim_identity(c, "U is block upper triangular", f.U_shape);
  claim_identity(c, "L is block lower triangular, with identities", f.L_shape);
  claim_identity(c, "U of the transpose", f.U_transposed);
  claim_identity(c, "L of the transpose", f.L_transposed);
  claim_identity(c, "the inverse of L", f.L_inverse);
  for (Index j = 0; j < blocks.count(); ++j) {
    const Index a = blocks.begin(j), n = blocks.size(j);
    c.equal("the pivot is a Schur complement", f.D.block(a, a, n, n),
            ref::schur_complement(M, blocks, j, c.variant("printed-pivot") ? j : j - 1));
  }
}

void claim_factor_bounds(Case& c, const Blocks& blocks) {
  ref::StableMatrix stable = draw_stable(c, blocks);
  if (c.variant("whole-matrix-only"))
    stable.constants = ref::with_constants(stable.M, Blocks::of_sizes({blocks.order()})).constants;
  const ref::Theorem14 result = ref::theorem_14_steps(stable);
  claim(c, "pivots", result.pivots);
  claim(c, "L-inverse-by-D", result.L_inverse_by_D);
  claim(c, "U-by-L", result.U_by_L);
  claim(c, "L", result.L);
  claim(c, "U", result.U);
  claim(c, "L-inverse", result.L_inverse);
  claim(c, "U-inverse", result.U_inverse);
  claim(c, "sum", result.sum);
}

INFSUP_PROPERTY(.name = "theorem-14-identities", .result = "theorem-14",
                .statement = "M = LU, the factors of the transpose, and the Schur pivots") {
  claim_factor_identities(c, draw_scalar_blocks(c, 8));
}

INFSUP_PROPERTY(.name = "theorem-14-bound", .result = "theorem-14",
                .statement = "|L| + |U| + |L^-1| + |U^-1| <= C_LU n^(1/p), with each step",
                .false_variants = {"whole-matrix-only"}) {
  claim_factor_bounds(c, draw_scalar_blocks(c, 7));
}

INFSUP_PROPERTY(.name = "theorem-18-identities", .result = "theorem-18",
                .statement = "M = LU in blocks, the factors of the transpose, and the Schur pivots",
                .false_variants = {"printed-pivot"}) {
  claim_factor_identities(c, draw_blocks(c, 8));
}

INFSUP_PROPERTY(.name = "theorem-18-bound", .result = "theorem-18",
                .statement = "|L| + |U| + |L^-1| + |U^-1| <= C_LU m^(1/p), with each step",
                .false_variants = {"whole-matrix-only"}) {
  claim_factor_bounds(c, draw_blocks(c, 8));
}

INFSUP_PROPERTY(.name = "theorem-18-contraction", .result = "theorem-18",
                .statement = "|I - A[j] A[j]^T| <= rho, and the decay of |||A_star^k|||_2",
                .false_variants = {"printed-alpha"}) {
  ref::StableMatrix stable = draw_stable(c, draw_blocks(c, 7));
  if (c.variant("printed-alpha")) stable.constants.alpha *= stable.constants.C * stable.constants.C;
  claim(c, "contraction", ref::contraction(stable, c.note("j", c.integer(0, stable.blocks.count() - 1))));
  const ref::BlockNormStep step = ref::block_norm_step(stable, c.note("k", c.integer(0, 2)));
  claim(c, "decay", step.decay);
  claim(c, "two", step.two);
}

INFSUP_PROPERTY(.name = "theorem-18-series", .result = "theorem-18",
                .statement = "each step to |A_star^k| <= q^k m^(1/p), for an X in D_b") {
  const ref::StableMatrix stable = draw_stable(c, draw_blocks(c, 7));
  const RationalMatrix X = ref::block_columns(draw_block_columns(c, stable.blocks), stable.blocks);
  claim_series_step(c, ref::series_step(stable, X, c.note("k", c.integer(0, 2))));
}

void show_factors(Sheet& s, const RationalMatrix& M, const Blocks& blocks, const std::string& count) {
  const ref::StableMatrix stable = ref::with_constants(s.let("M", M), blocks);
  const auto [L, U] = ref::block_lu(M, blocks);
  s.let("L", L);
  s.let("U", U);
  s.let("C", stable.constants.C);
  s.let("gamma", stable.constants.gamma);
  s.let("p", reference::to_real(stable.constants.p));
  const ref::Theorem14 result = ref::theorem_14_steps(stable);
  show_sides(s, "|D|", "C + C^2/gamma", result.pivots);
  show_sides(s, "|L| + |U| + |L^-1| + |U^-1|", "C_LU " + count + "^(1/p)", result.sum);
}

INFSUP_EXAMPLE("theorem-14") { show_factors(s, reference::modified_hilbert(3), Blocks::scalar(3), "n"); }

INFSUP_EXAMPLE("theorem-18") {
  s.say(
      "This saddle-point matrix starts with a zero and has no scalar factorization. In two blocks of "
      "size 2 it has one.");
  show_factors(s, matrix_of({{0, 1, 0, 0.5}, {1, 2, 0.5, 0}, {0, 0.5, 0, 1}, {0.5, 0, 1, 2}}),
               Blocks::of_sizes({2, 2}), "m");
}

}  // namespace
}  // namespace infsup::props
