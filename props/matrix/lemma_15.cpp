// Lemma 15: block Schatten norms. Each claim is for one X, so that no sampled value serves as an upper bound.
#include "reference/matrix/lemma_15.hpp"
#include "props/matrix/claims.hpp"

namespace infsup::props {
namespace {

namespace ref = reference::detail;

Matrix draw_X(Case& c, const Blocks& blocks) {
  return ref::real_matrix(ref::block_columns(draw_block_columns(c, blocks), blocks));
}

INFSUP_PROPERTY(.name = "lemma-15-i-to-iii", .result = "lemma-15",
                .statement = "|A B X|_p <= |A| |B X|_p, and |A| <= |||A|||_p <= m^(1/p) |A|",
                .false_variants = {"long-columns"}) {
  const Blocks blocks = draw_blocks(c, 7);
  const Real p = c.note("p", draw_exponent(c));
  const Matrix A = ref::real_matrix(draw_matrix(c, blocks.order(), "A"));
  const Matrix B = ref::real_matrix(draw_matrix(c, blocks.order(), "B"));
  const Matrix X = (c.variant("long-columns") ? 2 : 1) * draw_X(c, blocks);
  Vector x(blocks.order());
  for (Index i = 0; i < x.size(); ++i) x(i) = c.integer(-4, 4);
  const Real scale = A.norm();
  claim(c, "i", ref::lemma_15_i(A, B, X, p), scale * B.norm());
  claim(c, "ii", ref::lemma_15_ii(A, c.note("x", x), blocks, p), scale * x.norm());
  claim(c, "iii", ref::lemma_15_iii(A, X, p));
}

INFSUP_PROPERTY(.name = "lemma-15-iv", .result = "lemma-15",
                .statement = "|||C|||_2 <= max |B_j| |||A|||_2 if C(0:j, j) = B_j A(0:j, j)") {
  const Blocks blocks = draw_blocks(c, 7);
  const Matrix A = ref::real_matrix(draw_matrix(c, blocks.order(), "A"));
  std::vector<Matrix> B(blocks.count());
  for (Index j = 0; j < blocks.count(); ++j)
    B[j] = ref::real_matrix(draw_matrix(c, blocks.end(j), "B_" + show(j)));
  claim(c, "iv", ref::lemma_15_iv(A, B, blocks));
}

INFSUP_PROPERTY(.name = "lemma-15-enclosure", .result = "lemma-15",
                .statement = "no X exceeds the upper bound of |||A|||_p, and for p = 2 one attains it",
                .false_variants = {"lower-as-upper"}) {
  const Blocks blocks = draw_blocks(c, 7);
  const Real p = c.note("p", draw_exponent(c));
  const Matrix A = ref::real_matrix(draw_matrix(c, blocks.order(), "A"));
  const auto [lower, upper] = ref::block_norm(A, blocks, p);
  const Real sample = reference::schatten_norm(A * draw_X(c, blocks), p);
  claim(c, "sample", Sides<Real>{sample, c.variant("lower-as-upper") ? lower : upper});
  claim(c, "order", Sides<Real>{lower, upper});
  claim(c, "iii", Sides<Real>{upper, pow(Real(blocks.count()), 1 / p) * ref::spectral_norm(A)});
  if (p == 2) c.nearly_equal("the closed form is attained", lower, ref::block_two_norm(A, blocks));
}

INFSUP_EXAMPLE("lemma-15") {
  s.say("Take blocks of sizes 2 and 1, so that m = 2.");
  const Blocks blocks = Blocks::of_sizes({2, 1});
  const Matrix A = ref::real_matrix(s.let("A", matrix_of({{2, 0, 1}, {0, 1, 2}, {1, 1, 0}})));
  s.let("the best X for p = 2", ref::two_norm_maximizer(A, blocks));
  const Real norm = ref::spectral_norm(A), two = ref::block_two_norm(A, blocks);
  s.compare("|A|", norm, "|||A|||_2", two);
  s.compare("|||A|||_2", two, "m^(1/2) |A|", sqrt(Real(2)) * norm);
  s.say("For p = 4 the supremum has no closed form, and is enclosed.");
  const auto [lower, upper] = ref::block_norm(A, blocks, 4);
  s.compare("a lower bound of |||A|||_4", lower, "an upper bound", upper);
}

}  // namespace
}  // namespace infsup::props
