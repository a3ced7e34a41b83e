// Lemma 9: bounded block factors give quasi-orthogonality.
#include "reference/galerkin/lemma_9.hpp"

#include <algorithm>

#include "props/framework/example.hpp"
#include "props/galerkin/hierarchies.hpp"
#include "reference/convergence/constants.hpp"

namespace infsup::props {
namespace {

namespace ref = reference::detail;
using reference::to_real;

INFSUP_PROPERTY(.name = "lemma-9-only-one", .result = "lemma-9",
                .statement = "U lambda(k) is U lambda(N+1), cut off after block k",
                .false_variants = {"no-factor"}) {
  const DrawnHierarchy drawn = draw_hierarchy(c);
  const auto& blocks = drawn.blocks;
  for (Index k = 0; k < blocks.count(); ++k) {
    auto [left, right] = galerkin::only_one(drawn.M, drawn.F, blocks, k);
    if (c.variant("no-factor")) left = galerkin::coefficients(drawn.M, drawn.F, blocks, k);
    c.equal("cut off after block k", left, right);
  }
}

INFSUP_PROPERTY(.name = "lemma-9-bound", .result = "lemma-9",
                .statement =
                    "the sum of squared steps is at most the bound of Lemma 9, with each step of the proof",
                .false_variants = {"no-cea"}) {
  const DrawnHierarchy drawn = draw_hierarchy(c);
  const Run run = galerkin::run_of(drawn.hierarchy);
  const Index l = c.note("l", c.integer(0, std::ssize(run.step2) - 1));
  const Index N = c.note("N", std::ssize(run.step2) - 1 - l - c.integer(0, std::ssize(run.step2) - 1 - l));
  c.several_blocks(drawn.hierarchy.X.bases[l + N].cols() > drawn.hierarchy.X.bases[l].cols());
  auto window = galerkin::real_hierarchy(drawn.hierarchy);
  for (auto* bases : {&window.X.bases, &window.Y.bases})
    *bases = std::vector(bases->begin() + l, bases->begin() + l + N + 2);

  const Real error2 = to_real(run.error2[l]);
  const galerkin::Lemma9 sides = galerkin::lemma_9_steps(galerkin::block_system(window), error2, drawn.C_a,
                                                         c.variant("no-cea") ? drawn.C_a : drawn.gamma);
  const Real scale = drawn.scale();
  const Real sum = to_real(ref::window_sum(run.step2, l, l + N));
  c.nearly_equal("the steps of the solutions", sides.sum.left, sum, scale);
  claim(c, "sum", sides.sum, scale);
  if (c.variant("no-cea")) return;
  for (const Sides<Real>& step : sides.steps) claim(c, "step", step, scale);
  claim(c, "columns", sides.columns, scale);
  claim(c, "factor", sides.factor, scale * drawn.C_a * drawn.C_a);
  claim(c, "projection", sides.projection, scale);

  // With Theorem 18 and Lemma 19.
  const auto constants = ref::orthogonality_constants(
      reference::to_rational(std::max(drawn.C_a, drawn.gamma)), reference::to_rational(drawn.gamma));
  const Real C = ref::a_priori_quasi_orthogonality(constants, N);
  c.at_most("a-priori", sides.sum.right, C * error2, scale);
}

INFSUP_PROPERTY(.name = "lemma-9-worst-case", .result = "lemma-9",
                .statement = "C(N) <= the worst case over all loads <= |U|^2 max |U^-1(:,k)|^2") {
  const DrawnHierarchy drawn = draw_hierarchy(c);
  const Matrix U = ref::real_matrix(ref::block_lu(drawn.M, drawn.blocks).U);
  const Real W = c.note("W", galerkin::worst_case(U, drawn.blocks));
  const Run run = galerkin::run_of(drawn.hierarchy);
  const Real scale = W * drawn.condition * drawn.condition;
  for (const Rational& C : ref::observed_quasi_orthogonality(run.step2, run.error2))
    claim(c, "load", {to_real(C), W}, scale);
  const std::vector<Real> columns = galerkin::column_norms(U, drawn.blocks);
  claim(c, "bound",
        {W, pow(ref::spectral_norm(U) * *std::max_element(columns.begin() + 1, columns.end()), 2)}, scale);
}

INFSUP_EXAMPLE("lemma-9") {
  s.say(
      "Let a(u, v) = v^T M u on R^3, and let level k have the first k + 1 coordinates. Take l = 0 and N "
      "= 1.");
  const RationalMatrix M = s.let("M", matrix_of({{1, 0, 0}, {0, 1, 1}, {0, -1, 1}}));
  const auto h = coordinate_hierarchy(M, s.let("u", matrix_of({{0}, {0}, {1}})));
  const model::Blocks blocks = model::Blocks::scalar(3);
  s.let("U", ref::block_lu(M, blocks).U);
  const Run run = galerkin::run_of(h);
  s.let("|u_{k+1} - u_k|^2", run.step2);
  const Real error2 = to_real(s.let("|u - u_0|^2", run.error2[0]));
  const Real C_a = s.let("C_a", ref::spectral_norm(M));
  const Real gamma = s.let("gamma", ref::inf_sup(M, blocks).gamma);
  s.say(
      "The steps add up to more than the error, which Pythagoras would forbid, and to less than the "
      "bound.");
  const auto [sum, bound] =
      galerkin::lemma_9_steps(galerkin::block_system(galerkin::real_hierarchy(h)), error2, C_a, gamma).sum;
  s.compare("sum of the steps", sum, "C(1) |u - u_0|^2", bound);
}

}  // namespace

}  // namespace infsup::props
