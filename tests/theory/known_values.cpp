// Values worked out by hand, and the counterexamples of proofs-notes/errata.md.
#include <catch2/catch.hpp>

#include "props/galerkin/hierarchies.hpp"
#include "reference/convergence/constants.hpp"
#include "reference/convergence/lemma_6.hpp"
#include "reference/galerkin/lemma_9.hpp"

using namespace infsup::reference;
using namespace infsup::reference::detail;
using infsup::props::coordinate_hierarchy;
using infsup::props::matrix_of;

TEST_CASE("the a priori constants have their closed forms") {
  const OrthogonalityConstants constants = orthogonality_constants(6, 3);
  CHECK(constants.C_qo == 100 * 9 * 256);
  CHECK(constants.delta == Rational(1, 144));
  const EstimatorConstants estimator{Rational(1, 2), 3, 2};
  CHECK(summability(estimator, 5) == 122);
  CHECK(a_priori_growth({400, Rational(1, 36)}, estimator).D_tilde == 19202);
  CHECK(abs(log_N_star({2, Rational(1, 2)}) - log(Real(10000))) < 1e-45);
}

TEST_CASE("a constant estimator never meets the condition of Lemma 6") {
  const Sequence D = observed_summability(Sequence(30, Rational(7)));
  CHECK(D[29] == 30);
  CHECK_FALSE(best_contraction(D, 1).has_value());
}

TEST_CASE("erratum: the step of Remark 20 is ten times the error") {
  const RationalMatrix M = matrix_of({{1, 0, 0}, {0, Rational(1, 10), 1}, {0, 1, 0}});
  const Run run = galerkin::run_of(coordinate_hierarchy(M, matrix_of({{0}, {0}, {1}})));
  CHECK(run.error2[0] == 1);
  CHECK(run.step2[0] == 100);
}

TEST_CASE("erratum: Remark 7 needs delta <= 1") {
  // C(N) = 0 meets C(N) <= N^(1-delta) for delta = 2, but D(N) stays above 1 while D_tilde / N tends to 0.
  CHECK(summability({Rational(1, 2), 1, 1}, 0) == 2);
  CHECK(sublinear_bound({1000, 2}, 1001) < 1);
}

TEST_CASE("the worst case of two steps is 1 / (1 - cosine of their angle)") {
  // The steps are multiples of (0, 1, 0) and (0, -1, 1).
  const Matrix U = real_matrix(matrix_of({{1, 0, 0}, {0, 1, 1}, {0, 0, 1}}));
  CHECK(abs(galerkin::worst_case(U, Blocks::scalar(3)) - 1 / (1 - 1 / sqrt(Real(2)))) < 1e-45);
}
