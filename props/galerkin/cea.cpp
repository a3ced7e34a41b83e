// Cea's estimate and the Pythagoras identity.
#include "reference/galerkin/cea.hpp"

#include "fast/audit.hpp"
#include "fast/paper.hpp"
#include "props/framework/example.hpp"
#include "props/galerkin/hierarchies.hpp"

namespace infsup::props {
namespace {

namespace ref = reference::detail;
using reference::to_real;

INFSUP_PROPERTY(.name = "cea-estimate", .result = "cea",
                .statement = "|u - u_k| <= (C_a/gamma) min |u - v| over X_k",
                .false_variants = {"best-approximation", "inf-sup-of-the-whole-space"}) {
  const DrawnHierarchy drawn = draw_hierarchy(c);
  const auto& h = drawn.hierarchy;
  const Index k = c.note("k", c.integer(0, h.levels() - 2));
  const Index n = c.variant("inf-sup-of-the-whole-space") ? h.A.rows() : h.X.bases[k].cols();
  const Real gamma = c.variant("best-approximation")
                         ? drawn.C_a
                         : ref::least_singular_value(drawn.M.topLeftCorner(n, n));
  const Sides<Real> sides = galerkin::squared_cea(h, k, drawn.C_a, gamma);
  claim(c, "cea", sides, sides.right * drawn.C_a / gamma);

  const RationalMatrix& tests = h.Y.bases[k];
  c.equal("Galerkin orthogonality", galerkin::tested(tests, h.A, galerkin::solution(h, k)),
          tests.transpose() * h.f);
  const RationalMatrix u = drawn.M.lu().solve(drawn.F);
  const RationalMatrix hidden_u = h.A.lu().solve(h.f);
  c.equal("best approximation",
          galerkin::distance2(h.X, hidden_u, galerkin::best_approximation(h.X, k, hidden_u)),
          u.bottomRows(u.rows() - tests.cols()).squaredNorm());
}

INFSUP_PROPERTY(.name = "pythagoras-identity", .result = "pythagoras",
                .statement =
                    "for a scalar product, the squared steps add up to the fall of the squared error",
                .false_variants = {"any-form"}) {
  const DrawnHierarchy drawn =
      draw_hierarchy(c, c.variant("any-form") ? Forms::general : Forms::scalar_product);
  const Run run = galerkin::run_of(drawn.hierarchy);
  const Index F = std::ssize(run.step2);
  for (Index l = 0; l < F; ++l) {
    for (Index N = 0; l + N < F; ++N) {
      const auto [left, right] = reference::pythagoras(run, l, N);
      c.equal("identity", left, right);
    }
  }
  for (const Rational& C : ref::observed_quasi_orthogonality(run.step2, run.error2))
    claim(c, "orthogonality", Sides<Rational>{C, 1});

  const model::Audit audit = fast::audit(drawn.data);
  fast::Run mine{.error2 = fast::Sequence(F + 1)};
  for (Index k = 1; k <= F; ++k) mine.step2.push_back(std::pow(audit.levels[k].step.value, 2));
  const double rounding = 16 * unit_roundoff * drawn.condition;
  const auto size = static_cast<double>(sqrt(to_real(drawn.F.squaredNorm())));
  for (Index k = 0; k < F; ++k) {
    const double error = std::sqrt(fast::pythagoras(mine, k, F - k - 1).left);
    c.close("fast errors", error, sqrt(to_real(run.error2[k])), rounding * size);
  }
  c.close("fast worst case", audit.worst_case.value, 1, rounding);
}

INFSUP_EXAMPLE("cea") {
  s.say("Let a(u, v) = v^T M u on R^2, and let X_0 = Y_0 be the first axis.");
  const RationalMatrix M = s.let("M", matrix_of({{1, 2}, {-2, 1}}));
  const auto h = coordinate_hierarchy(M, s.let("u", matrix_of({{0}, {1}})));
  s.let("u_0", galerkin::solution(h, 0));
  s.say("The best approximation is 0. With gamma = 1 and C_a = sqrt(5) the estimate is attained.");
  const auto [left, right] = galerkin::squared_cea(h, 0, ref::spectral_norm(M), 1);
  s.let("|u - u_0|^2", left);
  s.let("(C_a/gamma)^2 min |u - v|^2", right);
}

INFSUP_EXAMPLE("pythagoras") {
  s.say(
      "Let a(u, v) = v^T A u be the scalar product of R^3, and let level k have the first k + 1 "
      "coordinates.");
  const RationalMatrix A = s.let("A", matrix_of({{2, -1, 0}, {-1, 2, -1}, {0, -1, 2}}));
  auto h = coordinate_hierarchy(A, s.let("u", matrix_of({{3}, {4}, {3}})));
  h.X.gram = h.Y.gram = A;
  const Run run = galerkin::run_of(h);
  s.let("|u - u_k|^2", run.error2);
  s.let("|u_{k+1} - u_k|^2", run.step2);
  s.let("|u - u_1|^2 + |u_1 - u_0|^2", reference::pythagoras(run, 0, 0).left);
}

}  // namespace

}  // namespace infsup::props
