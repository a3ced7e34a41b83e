// Schatten norms and Hoelder's inequality.
#include "props/matrix/claims.hpp"

namespace infsup::props {
namespace {

namespace ref = reference::detail;

INFSUP_PROPERTY(.name = "schatten-norms-hoelder", .result = "schatten-norms",
                .statement = "|A B|_r <= |A|_p |B|_q for 1/r = 1/p + 1/q",
                .false_variants = {"both-spectral"}) {
  const Index n = draw_order(c, 6);
  const int a = c.integer(0, 4);
  const int b = c.integer(0, 4 - a);
  const Real p = c.note("p", 4 / Real(a)), q = c.note("q", 4 / Real(b));
  const Matrix A = ref::real_matrix(draw_matrix(c, n, "A"));
  const Matrix B = ref::real_matrix(draw_matrix(c, n, "B"));
  Sides<Real> sides = reference::hoelder(A, p, B, q);
  const Real A_norm = ref::spectral_norm(A), scale = A_norm * ref::spectral_norm(B);
  if (c.variant("both-spectral")) sides.right = scale;
  claim(c, "hoelder", sides);
  const Vector of_product = ref::singular_values(A * B), of_B = ref::singular_values(B);
  for (Index k = 0; k < n; ++k) claim(c, "singular-values", {of_product(k), A_norm * of_B(k)}, scale);
}

INFSUP_PROPERTY(.name = "schatten-norms-rules", .result = "schatten-norms",
                .statement = "|A^T A|_p = |A|_2p^2, |A^T|_p = |A|_p, and |A| <= |A|_p <= n^(1/p) |A|") {
  const Index n = draw_order(c, 6);
  const int p = c.note("p", 2 * c.integer(1, 3));
  const RationalMatrix A = draw_matrix(c, n, "A");
  const RationalMatrix B = draw_matrix(c, n, "B");
  c.equal("gram", ref::schatten_power(A.transpose() * A, p), ref::schatten_power(A, 2 * p));
  c.equal("transpose", ref::schatten_power(A.transpose(), p), ref::schatten_power(A, p));
  const Real norm = ref::even_norm(A, p), spectral = ref::spectral_norm(A);
  c.nearly_equal("the trace and the singular values agree", norm,
                 reference::schatten_norm(ref::real_matrix(A), p));
  claim(c, "from-below", Sides<Real>{spectral, norm});
  claim(c, "from-above", Sides<Real>{norm, pow(Real(n), Real(1) / p) * spectral});
  claim(c, "triangle", Sides<Real>{ref::even_norm(A + B, p), norm + ref::even_norm(B, p)});
}

INFSUP_EXAMPLE("schatten-norms") {
  const Matrix A = ref::real_matrix(s.let("A", matrix_of({{3, 0}, {4, 5}})));
  const Matrix B = ref::real_matrix(s.let("B", matrix_of({{1, 2}, {0, 1}})));
  s.let("the singular values of A", ref::singular_values(A));
  s.say("The norms fall as p rises.");
  for (const int p : {1, 2, 4}) s.let("|A|_" + show(p), reference::schatten_norm(A, p));
  s.let("|A|", ref::spectral_norm(A));
  show_sides(s, "|A B|_2", "|A|_4 |B|_4", reference::hoelder(A, 4, B, 4));
}

}  // namespace
}  // namespace infsup::props
