// Definition 8: the hierarchical bases and the block matrix.
#include "reference/galerkin/definition_8.hpp"

#include "fast/audit.hpp"
#include "props/framework/example.hpp"
#include "props/galerkin/hierarchies.hpp"
#include "reference/audit.hpp"

namespace infsup::props {
namespace {

namespace ref = reference::detail;
using reference::to_real;

Real gap(const Matrix& A, const Matrix& B) { return (A - B).norm(); }

INFSUP_PROPERTY(
        .name = "definition-8-basis", .result = "definition-8",
        .statement =
            "the bases are orthonormal and nested, and M has the constants and solutions of the levels",
        .false_variants = {"printed-blocks"}) {
  const DrawnHierarchy drawn = draw_hierarchy(c);
  const auto h = galerkin::real_hierarchy(drawn.hierarchy);
  const auto [W_X, W_Y, M, F, blocks] = galerkin::block_system(h);
  const Real condition = drawn.condition;
  const Matrix identity = Matrix::Identity(M.rows(), M.rows());
  c.nearly_equal("orthonormal in X", gap(galerkin::tested(W_X, h.X.gram, W_X), identity), 0, condition);
  c.nearly_equal("orthonormal in Y", gap(galerkin::tested(W_Y, h.Y.gram, W_Y), identity), 0, condition);

  for (Index level = 0; level < h.levels(); ++level) {
    const Index dimension = h.X.bases[level].cols();
    const Index k = blocks.block_of(dimension - 1);
    c.require("n_{k+1} = dim X_k",
              (c.variant("printed-blocks") ? blocks.size(k) : blocks.end(k)) == dimension);
    const Matrix u_k = ref::real_matrix(galerkin::solution(drawn.hierarchy, level));
    const Matrix from_lambda = W_X * galerkin::coefficients(M, F, blocks, k);
    c.nearly_equal("lambda(k) gives u_k", gap(u_k, from_lambda), 0, 8 * condition * F.norm() / drawn.gamma);
  }
  // The constants are those of the hidden matrix, so both bounds are attained.
  const Real C_a = ref::spectral_norm(M);
  const Real gamma = ref::inf_sup(M, blocks).gamma;
  claim(c, "continuity", {C_a, drawn.C_a}, condition * C_a);
  claim(c, "stability", {1 / gamma, 1 / drawn.gamma}, condition / gamma);
  c.nearly_equal("gamma is attained", gamma, drawn.gamma, condition * gamma);
}

INFSUP_PROPERTY(.name = "definition-8-fast", .result = "definition-8",
                .statement = "projections and Lanczos' method give all that the dense basis gives",
                .cases = 60) {
  const DrawnHierarchy drawn = draw_hierarchy(c);
  const model::Audit mine = fast::audit(drawn.data);
  const model::Audit exact = reference::audit(drawn.data);
  const double roundings = 64 * drawn.condition;
  const auto same = [&](std::string_view label, const model::Number& a, const model::Number& b) {
    claim_digits(c, label, a.value, to_real(b), roundings);
  };
  same("|L|", mine.norms.L, exact.norms.L);
  same("|U|", mine.norms.U, exact.norms.U);
  same("|L^-1|", mine.norms.L_inverse, exact.norms.L_inverse);
  same("|U^-1|", mine.norms.U_inverse, exact.norms.U_inverse);
  same("worst case", mine.worst_case, exact.worst_case);

  // Differences of solutions are accurate relative to the solution.
  const auto size = static_cast<double>(ref::real_matrix(drawn.M.lu().solve(drawn.F)).norm());
  const double noise = roundings * unit_roundoff * size;
  double least_error = size;
  for (std::size_t l = 0; l < mine.levels.size(); ++l) {
    const model::AuditLevel& a = mine.levels[l];
    const model::AuditLevel& b = exact.levels[l];
    same("inf-sup", a.inf_sup, b.inf_sup);
    same("continuity", a.continuity, b.continuity);
    same("column of U^-1", a.column_norm, b.column_norm);
    c.close("error", a.error.value, to_real(b.error), noise);
    c.close("best error", a.best_error.value, to_real(b.best_error), noise);
    c.close("step", a.step.value, to_real(b.step), noise);
    if (b.error.value > 0) least_error = std::min(least_error, b.error.value);
  }
  for (std::size_t N = 0; N < mine.quasi_orthogonality.size(); ++N) {
    const model::Number& C = exact.quasi_orthogonality[N];
    c.close("C(N)", mine.quasi_orthogonality[N].value, to_real(C),
            size == 0 ? 0 : 4 * (1 + C.value) * noise / least_error);
  }
}

INFSUP_EXAMPLE("definition-8") {
  s.say(
      "Take -u'' + 8 u' on (0, 1), with the norm |u'|. Level 1 has the three hat functions of width 1/2, "
      "and "
      "level 0 the one of width 1.");
  const RationalMatrix A = s.let("A", matrix_of({{8, 0, 0}, {-8, 8, 0}, {0, -8, 8}}));
  const RationalMatrix G = s.let("Gram matrix", matrix_of({{8, -4, 0}, {-4, 8, -4}, {0, -4, 8}}));
  const galerkin::Spaces<RationalMatrix> X{G, {matrix_of({{0.5}, {1}, {0.5}}), RationalMatrix::Identity(3, 3)}};
  const auto system = galerkin::block_system(galerkin::real_hierarchy({A, matrix_of({{1}, {1}, {1}}), X, X}));
  const auto without_noise = [](Matrix B) {
    std::replace_if(
        B.data(), B.data() + B.size(), [](const Real& x) { return abs(x) < 16 * reference::epsilon(); },
        Real(0));
    return B;
  };
  s.say("The columns of W are the orthonormal basis: one function for block 0, and two for block 1.");
  s.let("W", without_noise(system.W_X));
  s.let("M", without_noise(system.M));
  s.let("|M|", ref::spectral_norm(system.M));
  s.let("gamma", ref::inf_sup(system.M, system.blocks).gamma);
}

}  // namespace

}  // namespace infsup::props
