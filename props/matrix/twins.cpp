// The two sides agree on section 5. Both get the same doubles, which the reference takes at their exact
// values.
#include <cmath>

#include "fast/linalg/lanczos.hpp"
#include "fast/lu.hpp"
#include "fast/matrix/hilbert.hpp"
#include "fast/matrix/inf_sup.hpp"
#include "fast/matrix/lemma_12.hpp"
#include "fast/matrix/lemma_15.hpp"
#include "fast/paper.hpp"
#include "props/matrix/claims.hpp"
#include "reference/lu.hpp"
#include "reference/matrix/lemma_15.hpp"

namespace infsup::props {
namespace {

namespace ref = reference::detail;

namespace quick = fast::detail;

struct Twin {
  quick::Dense fast;
  RationalMatrix exact;
  Matrix real;

  explicit Twin(const RationalMatrix& A) : fast(A.rows(), A.cols()) {
    for (Index k = 0; k < A.size(); ++k) fast(k) = static_cast<double>(A(k));
    exact = ref::rational_matrix(quick::to_plain(fast));
    real = ref::real_matrix(exact);
  }
};

// The accuracy of a norm of a matrix of order n, relative to the size of the terms in its entries.
double norm_accuracy(Index n) { return 16 * n * unit_roundoff + quick::lanczos_tolerance; }

void claim_norm(Case& c, std::string_view label, double fast, const Real& exact, double accuracy,
                double scale = 0) {
  c.close(label, fast, exact, accuracy * std::max(scale, static_cast<double>(exact)));
}

void claim_pair(Case& c, const Sides<double>& fast, const auto& exact, double accuracy, double scale = 0) {
  claim_norm(c, "left side", fast.left, exact.left, accuracy, scale);
  claim_norm(c, "right side", fast.right, exact.right, accuracy, scale);
}

// A change E of M changes the factors by L^-1 E U^-1 relative to themselves, and |E| is about n u |L| |U|.
double factor_accuracy(const Twin& M, const Blocks& blocks) {
  const auto [L, U] = ref::block_lu(M.real, blocks);
  Real condition = 1;
  for (const Matrix& factor : {L, U}) condition *= factor.norm() * Matrix(factor.inverse()).norm();
  return 4 * blocks.order() * unit_roundoff * static_cast<double>(condition) + norm_accuracy(blocks.order());
}

void claim_entries(Case& c, std::string_view label, const quick::Dense& fast, const Matrix& exact,
                   double tolerance) {
  for (Index k = 0; k < exact.size(); ++k) c.close(label, fast(k), exact(k), tolerance);
}

INFSUP_PROPERTY(.name = "schatten-norms-twin", .result = "schatten-norms",
                .statement = "fast and reference agree") {
  const Index n = c.size(1, 7);
  const Real p = c.note("p", draw_exponent(c));
  const Twin A(draw_matrix(c, n, "A"));
  const Twin B(draw_matrix(c, n, "B"));
  claim_pair(c, fast::hoelder(A.fast, static_cast<double>(p), B.fast, INFINITY),
             reference::hoelder(A.real, p, B.real, ref::spectral()), 2 * norm_accuracy(n),
             A.fast.norm() * B.fast.norm());
}

INFSUP_PROPERTY(.name = "lemma-11-twin", .result = "lemma-11", .statement = "fast and reference agree") {
  const int j = c.note("j", c.integer(1, 3));
  const Twin M(draw_matrix(c, c.size(1, 8)));
  const auto [upper, lower] = fast::lemma_11(M.fast, j);
  const auto exact = reference::lemma_11(M.exact, j);
  claim_pair(c, upper, exact.upper, norm_accuracy(M.fast.rows()));
  claim_pair(c, lower, exact.lower, norm_accuracy(M.fast.rows()));
}

INFSUP_PROPERTY(.name = "lemma-12-twin", .result = "lemma-12", .statement = "fast and reference agree") {
  const Blocks blocks = draw_blocks(c, 7);
  const int k = c.note("k", c.integer(0, 3));
  const Twin M(draw_matrix(c, blocks.order()));
  const double alpha = 1.0 / 16, size = M.fast.norm();
  const quick::StarSeries fast = quick::star_series(M.fast, alpha, blocks, k);
  const ref::Neumann series{M.exact, alpha, blocks};
  // The same recurrence on absolute values bounds every term.
  const double tolerance = 4 * k * blocks.order() * unit_roundoff * std::pow(1 + alpha * size * size, k);
  claim_entries(c, "A_star^k", fast.A_star, ref::real_matrix(series.A_star(k)), tolerance);
  claim_entries(c, "the series", fast.partial_sum, ref::real_matrix(series.partial_sum(k)),
                k * alpha * size * tolerance);
}

template <class Fast, class Reference>
void claim_sum_of_norms(Case& c, const Fast& fast, const Reference& reference) {
  const Blocks blocks = draw_scalar_blocks(c, 6);
  const Twin M(draw_regular(c, blocks));
  const auto [C, gamma] = reference::stability_constants(M.exact, blocks);
  const auto [left, right] = fast(M.fast, static_cast<double>(C), static_cast<double>(gamma));
  const Sides<Real> exact = reference(M.exact, C, gamma);
  claim_norm(c, "the norms", left, exact.left, factor_accuracy(M, blocks));
  claim_digits(c, "the bound", right, exact.right, 16 * (8 + std::abs(std::log(right))));
}

INFSUP_PROPERTY(.name = "proposition-13-twin", .result = "proposition-13",
                .statement = "fast and reference agree") {
  claim_sum_of_norms(c, fast::proposition_13, reference::proposition_13);
}

INFSUP_PROPERTY(.name = "theorem-14-twin", .result = "theorem-14", .statement = "fast and reference agree") {
  claim_sum_of_norms(c, fast::theorem_14, reference::theorem_14);
}

INFSUP_PROPERTY(.name = "hilbert-matrix-twin", .result = "hilbert-matrix",
                .statement = "fast and reference agree", .cases = 30) {
  const Index n = c.note("n", c.size(1, 10));
  const double s = c.note("s", 1 + c.integer(-8, 24) / 8.0);
  const quick::HilbertNorms fast = quick::hilbert_norms({n, n + c.integer(0, 8)}, s, true)[0];
  const Twin M(reference::modified_hilbert(n, s));
  const auto [L, U] = ref::block_lu(M.real, Blocks::scalar(n));
  const double accuracy = factor_accuracy(M, Blocks::scalar(n));
  claim_norm(c, "M", fast.M, ref::spectral_norm(M.real), norm_accuracy(n));
  claim_norm(c, "L", fast.L, ref::spectral_norm(L), accuracy);
  claim_norm(c, "U", fast.U, ref::spectral_norm(U), accuracy);
}

INFSUP_PROPERTY(.name = "lemma-15-twin", .result = "lemma-15",
                .statement = "the upper bounds agree, and neither lower bound exceeds them") {
  const Blocks blocks = draw_blocks(c, 7);
  const Real p = c.note("p", draw_exponent(c));
  const Twin A(draw_matrix(c, blocks.order(), "A"));
  const auto [lower, upper] = quick::block_norm(A.fast, blocks, static_cast<double>(p));
  const double accuracy = 2 * norm_accuracy(blocks.order());
  claim_norm(c, "upper bound", upper, ref::block_norm(A.real, blocks, p).upper, accuracy);
  c.within("lower bound", std::max(0.0, lower - upper), accuracy * upper);
}

INFSUP_PROPERTY(.name = "lemma-16-twin", .result = "lemma-16", .statement = "fast and reference agree") {
  const Blocks blocks = draw_blocks(c, 8);
  const Twin M(draw_matrix(c, blocks.order()));
  const Twin x(draw_block_columns(c, blocks));
  for (const int q : {1, 2}) {
    claim_pair(c, fast::lemma_16(M.fast, x.fast, blocks, q), reference::lemma_16(M.exact, x.exact, blocks, q),
               norm_accuracy(blocks.order()), M.fast.norm());
  }
}

INFSUP_PROPERTY(.name = "lemma-17-twin", .result = "lemma-17", .statement = "fast and reference agree") {
  const Blocks blocks = draw_blocks(c, 9);
  const Twin M(draw_matrix(c, blocks.order()));
  claim_pair(c, fast::lemma_17(M.fast, blocks), reference::lemma_17(M.exact, blocks),
             norm_accuracy(blocks.order()));
}

INFSUP_PROPERTY(.name = "theorem-18-twin", .result = "theorem-18",
                .statement = "fast and reference agree on all that `infsup lu` reports") {
  const Blocks blocks = draw_blocks(c, 9);
  const Twin M(draw_regular(c, blocks));
  const model::LuReport fast = fast::lu(quick::to_plain(M.fast), blocks, {.keep_factors = true});
  const model::LuReport exact = reference::lu(quick::to_plain(M.fast), blocks, {.keep_factors = true});
  const double accuracy = factor_accuracy(M, blocks) + quick::inf_sup_tolerance;
  const auto agree = [&](const char* label, const model::Number& x, const model::Number& y) {
    claim_norm(c, label, x.value, reference::to_real(y), accuracy);
    claim_norm(c, "the estimate of correct digits, less one", x.value, reference::to_real(y),
               std::pow(10, 1 - fast.correct_digits));
  };
  agree("continuity", fast.continuity, exact.continuity);
  agree("inf-sup", fast.inf_sup, exact.inf_sup);
  agree("pivots", fast.pivot_norm, exact.pivot_norm);
  agree("columns", fast.column_norm, exact.column_norm);
  using Norms = model::FactorNorms;
  for (const auto factor : {&Norms::L, &Norms::U, &Norms::L_inverse, &Norms::U_inverse}) {
    agree("norms", fast.norms.*factor, exact.norms.*factor);
    c.close("bounds", (fast.log10_bounds.*factor).value, reference::to_real(exact.log10_bounds.*factor),
            4 * accuracy);
  }
  c.close("exponent", fast.exponent_gap.value, reference::to_real(exact.exponent_gap),
          4 * accuracy * exact.exponent_gap.value);
  claim_entries(c, "L", quick::to_dense(fast.L), ref::real_matrix(exact.L), accuracy * exact.norms.L.value);
  claim_entries(c, "U", quick::to_dense(fast.U), ref::real_matrix(exact.U), accuracy * exact.norms.U.value);
}

INFSUP_PROPERTY(.name = "lemma-19-twin", .result = "lemma-19", .statement = "fast and reference agree") {
  const Blocks blocks = draw_blocks(c, 7);
  const Twin M(draw_regular(c, blocks));
  const double accuracy = factor_accuracy(M, blocks);
  for (Index j = 0; j < blocks.count(); ++j)
    claim_pair(c, fast::lemma_19(M.fast, blocks, 1, j), reference::lemma_19(M.exact, blocks, 1, j), accuracy);
}

}  // namespace
}  // namespace infsup::props
