// The public results: one call, made on both sides, gives the same sides or is refused by both.
#include "reference/paper.hpp"

#include <catch2/catch.hpp>

#include "fast/paper.hpp"
#include "model/kinds/parabolic.hpp"
#include "tests/support/program.hpp"

namespace {
namespace paper {

using namespace infsup;

#define SAME_DATA(Exact, Rounded)                                                          \
  const Exact M{{2, 1, 0}, {1, -1, 3}, {5, 1, 2}}, wide{{1, 2}}, singular{{0, 1}, {1, 0}}, \
      x{{3}, {4}, {-2}};                                                                   \
  const Rounded A{{1, 2, 0}, {-3, 1, 1}, {2, 0, 4}}, y{{3}, {4}, {-2}};                    \
  const Sequence C{1, 2, 3}, D{1, 2, 2, 2};                                                \
  const Run run{{9, 4, 2, 1}, {7, 3, 1, 0}, {4, 2, 1}};                                    \
  const EstimatorConstants constants { 0.5, 2, 3 }

namespace exact {
using namespace reference;
SAME_DATA(RationalMatrix, Matrix);
}  // namespace exact
namespace rounded {
using namespace fast;
SAME_DATA(Eigen::MatrixXd, Eigen::MatrixXd);
}  // namespace rounded

#define ON(side, expression) \
  [&] {                      \
    using namespace side;    \
    return expression;       \
  }()
#define AGREE(expression) \
  CHECK(ON(rounded, expression) == Approx(static_cast<double>(ON(exact, expression))).epsilon(1e-9))
#define SIDES(call)   \
  AGREE((call).left); \
  AGREE((call).right)
#define HOLDS(call) \
  SIDES(call);      \
  CHECK(ON(rounded, (call).left <= (call).right))
#define KNOWN(call, a, b) \
  SIDES(call);            \
  CHECK(ON(rounded, (call).left == Approx(a) && (call).right == Approx(b)))
#define REFUSED(call)                                  \
  CHECK_THROWS_AS(ON(exact, call), model::InputError); \
  CHECK_THROWS_AS(ON(rounded, call), model::InputError)

const model::Blocks blocks = model::Blocks::of_sizes({2, 1}), two = model::Blocks::scalar(2);

// Two unknowns, an operator that is not symmetric, and an affine source.
model::Problem evolution(double a = 6) {
  const auto matrix = [](double p, double q, double r, double s) {
    return model::SparseMatrix{2, 2, {{0, 0, {p}}, {0, 1, {q}}, {1, 0, {r}}, {1, 1, {s}}}};
  };
  const auto data = std::make_shared<model::ParabolicData>();
  data->space = model::ParabolicData::OnMatrices{matrix(2, 1, 1, 3),
                                                 matrix(a, 4, -1, 9),
                                                 matrix(8, -2, -2, 5),
                                                 {{1}, {-2}},
                                                 {{{{1}, {3}}, model::Expression::parse("1 + t")}}};
  data->end_time = {0.75};
  data->steps = 2;
  return {"", "parabolic", {}, data, {}};
}

TEST_CASE("the public results on sequences have their known values") {
  KNOWN(pythagoras(run, 0, 1), 7, 7);
  KNOWN(lemma_5(run, constants, C, 1, 2), 7, 296);
  KNOWN(remark_4(run, constants, 0.125, C, 1, 2), 7, 80);
  KNOWN(lemma_6(run, D, 2, 2, 1, 1), 2, 8 * std::sqrt(std::exp(1) / 2));
  KNOWN(remark_7(D, 2, 1, 3).q_log, std::log(2) - 1.5, std::log(2) - 1.5);
  AGREE(remark_7(D, 2, 0.5, 3).log_N_star);
  KNOWN(remark_20(run, 3, 2, 0.5, 1), 3, 432);
  REFUSED(pythagoras(run, 2, 1));
  REFUSED(lemma_5(run, constants, C, 0, 0));
  REFUSED(lemma_5(run, EstimatorConstants({1, 2, 3}), C, 0, 1));
  REFUSED(remark_4(run, constants, 0.25, C, 0, 1));
  REFUSED(lemma_6(run, D, 2, 1, 0, 1));
  REFUSED(remark_7(D, 2, 0, 3));
  REFUSED(remark_20(run, 3, 2, 1, 0));
}

// The decimals are from mpmath, with the formulas of RateConstants.v at 400 digits.
TEST_CASE("the steps of Theorem 3 have their known values") {
#define AXIOMS AxiomConstants({2, 3, 0.5, 0.5, 3})
#define RATE(theta) RateHypotheses({AXIOMS, 5, theta, 2, 7})
#define COUNTED Run({.eta2 = {9, 4}, .elements = {2, 5}, .marked = {1, 3}})
  KNOWN(quasi_orthogonality_by_halving(run, 5, 3, 0, 2), 7, 625.0 / 81 * 1.8 * 1.8 * 7);
  KNOWN(quasi_orthogonality_by_halving(run, 13, 5, 1, 1), 3, 4 * 2.6 * 2.6 * 25 / 13 * 3);
  KNOWN(sum_of_steps(run, AXIOMS, 5, 3, 1, 1), 3, 625.0 / 81 * 1.8);
  KNOWN(estimator_reduction(run, AXIOMS, 0.25, 0.125, 1), 2, 3.875 + 78);
  KNOWN(quasi_monotonicity(run, AXIOMS, 1, 2), 1, 19);
  KNOWN(optimal_marking(AXIOMS, 0.25, 16, 5, 1).hypothesis, 1, 2 * std::sqrt(3) - 2);
  KNOWN(optimal_marking(AXIOMS, 0.25, 16, 5, 1).doerfler, 4, 5);
  KNOWN(comparison(COUNTED, RATE(0.25), 1), 3, 13.6953477763903);
  KNOWN(geometric_sum(run, 16, 0.0625, 2, 1), 1 / std::sqrt(3), std::sqrt(2));
  KNOWN(counting(COUNTED, RATE(0.25), 16, 0.0625, 1), 3, 136.953477763903);
  KNOWN(theorem_3(COUNTED, RATE(0.25), 16, 0.0625, 1), 50, 40599.5455491084);
  AGREE(log_C_opt_a_priori(RATE(0.25), 2, 1, 1));
  AGREE(log_C_opt_a_priori(RATE(0.25), 2, 5, 3));
  CHECK(ON(rounded, log_C_opt_a_priori(RATE(0.25), 2, 1, 1)) == Approx(40.1363076204493).epsilon(1e-12));
  CHECK(ON(rounded, log_C_opt_a_priori(RATE(0.25), 2, 5, 3)) == Approx(295.062751473109).epsilon(1e-12));
  REFUSED(quasi_orthogonality_by_halving(run, 3, 5, 0, 2));
  REFUSED(sum_of_steps(run, AXIOMS, 5, 3, 1, 2));
  REFUSED(theta_star(AxiomConstants({2, 3, 1, 0.5, 3})));
  REFUSED(estimator_reduction(run, AXIOMS, 0.25, 0, 1));
  REFUSED(quasi_monotonicity(run, AXIOMS, 1, 3));
  REFUSED(optimal_marking(AXIOMS, 0.25, 16, 17, 1));
  REFUSED(comparison(COUNTED, RATE(0.5), 1));  // theta_star
  REFUSED(comparison(run, RATE(0.25), 1));
  REFUSED(geometric_sum(Run({.eta2 = {0, 1}}), 16, 0.0625, 2, 1));
  REFUSED(counting(COUNTED, RATE(0.25), 16, 1, 1));
  REFUSED(C_opt(RATE(0.25), 0, 16, 0.0625));
  REFUSED(theorem_3(run, RATE(0.25), 16, 0.0625, 1));
}

TEST_CASE("the sharper bounds of the factors have their known values") {
  // [1 1/5; -1/3 1] has L = [1 0; -1/3 1] and U = [1 1/5; 0 16/15].
#define CAUCHY cauchy_matrix(2, 0.25), two
  const double L = (1 + std::sqrt(37)) / 6, U = (std::sqrt(970) + std::sqrt(10)) / 30;
  const double g = std::sqrt(1.8), sharp = 33.2509123970508;  // for K = 5/3, and C_sharp 2^b for b = 1/3
  KNOWN(factors_by_halving(CAUCHY, 10, 6).L, L, g * 5 / 3);
  KNOWN(factors_by_halving(CAUCHY, 10, 6).U, U, g * 50 / 3);
  KNOWN(factors_by_halving(CAUCHY, 10, 6).L_inverse, L, g * 5 / 3);
  KNOWN(factors_by_halving(CAUCHY, 10, 6).U_inverse, U * 15 / 16, g / 6);
  KNOWN(factors_sharp(CAUCHY, 6, 3).L, L, 2 * sharp);
  KNOWN(factors_sharp(CAUCHY, 6, 3).U, U, 36 * sharp);
  KNOWN(factors_sharp(CAUCHY, 6, 3).L_inverse, L, 6 * sharp);
  KNOWN(factors_sharp(CAUCHY, 6, 3).U_inverse, U * 15 / 16, sharp / 3);
  KNOWN(cauchy_growth(2, 0.25), std::pow(2, 0.25) / 1.25, L);
  REFUSED(factors_by_halving(M, two, 7, 1));
  REFUSED(factors_sharp(CAUCHY, 3, 3));
  REFUSED(cauchy_matrix(2, 0.5));
  REFUSED(cauchy_factors(0, 0.25));
}

TEST_CASE("the public results on matrices agree") {
  KNOWN(lemma_11(M, 1).lower, std::sqrt(27), std::sqrt(46));
  AGREE(lemma_12(M, blocks, 0.03125, 5).left(0, 2));
  AGREE(lemma_12(M, blocks, 0.03125, 5).right(0, 2));
  HOLDS(theorem_18(M, blocks, 7, 0.5));
  HOLDS(hilbert_growth(6));
  const reference::RationalMatrix third = (exact::A / 3).eval().cast<reference::Rational>();
  CHECK(third.cast<reference::Real>().eval().cast<double>().isApprox(rounded::A / 3));
  HOLDS(lemma_15(A, A * A, y, blocks, 3).i);
  HOLDS(lemma_15(A, A * A, y, blocks, 3).ii);
  HOLDS(lemma_15(A, A * A, y, blocks, 3).iii);
  HOLDS(lemma_15(A, A * A, y, blocks, 3).iv);
  KNOWN(lemma_19(M, blocks, 0.5, 1), std::sqrt(6), 2);
  CHECK(reference::lemma_19(exact::M, blocks, 0.4, 1).holds);
  CHECK_FALSE(reference::lemma_19(exact::M, blocks, 0.41, 1).holds);
  CHECK(fast::stability_constants(rounded::M, blocks).gamma ==
        Approx(static_cast<double>(reference::stability_constants(exact::M, blocks).gamma)).epsilon(0.01));
  REFUSED(lemma_11(M, 0));
  REFUSED(lemma_11(wide, 1));
  REFUSED(lemma_12(M, blocks, 1, -1));
  REFUSED(theorem_14(M, 1, 2));
  REFUSED(theorem_18(M, two, 7, 1));
  REFUSED(lemma_16(M, x, blocks, 3));
  REFUSED(lemma_17(M, two));
  REFUSED(lemma_19(M, blocks, 1, 2));
  REFUSED(schatten_norm(A / 0.0, 2));
  REFUSED(hoelder(y, 2, A, 2));
  REFUSED(hilbert_growth(0));
  CHECK_THROWS_AS(ON(exact, stability_constants(singular, two)), model::SingularBlock);
  CHECK_THROWS_AS(ON(rounded, stability_constants(singular, two)), model::SingularBlock);
}

TEST_CASE("the public results on hierarchies agree") {
  auto h = model::read_problem(test::source_path("tests/cases/hierarchy-convection/problem.toml"))
               .as<model::Hierarchy>();
  h.levels.resize(4);
  HOLDS(cea(h, 1));
  HOLDS(lemma_9(h, 1, 1));
  HOLDS(quasi_orthogonality_by_halving(h, 1, 1));
  CHECK(fast::quasi_orthogonality_by_halving(h, 1, 1).left == Approx(fast::lemma_9(h, 1, 1).left));
  // These do not depend on the choice of the bases.
  AGREE(schatten_norm(definition_8(h).M.block(0, 5, 3, 4), 3));  // the block (0, 2)
  AGREE(schatten_norm(definition_8(h).M, 3));
  AGREE(schatten_norm(definition_8(h).F, 2));
  AGREE(definition_8(h).blocks.end(1));
  REFUSED(cea(h, 4));
  REFUSED(lemma_9(h, 1, 2));
  REFUSED(definition_8({}));
}

TEST_CASE("the public results in time agree") {
  const model::Problem problem = evolution();
  const model::Markings T{{0}}, finer{{0, 2}, {1}}, falling{{1, 0}};
  model::Settings settings;
  settings.max_levels = 4;
  AGREE(lemma_23(problem, T).left(7));
  AGREE(lemma_23(problem, T).right(7));
  CHECK(fast::lemma_23(problem, T).left.isApprox(fast::lemma_23(problem, T).right));
  HOLDS(lemma_24(problem, T).inf_sup);
  HOLDS(lemma_24(problem, T).continuity);
  HOLDS(lemma_26(problem, T, finer).discrete_reliability);
  HOLDS(lemma_27(problem, T, finer).reduction);
  HOLDS(lemma_27(problem, T, finer).stability);
  AGREE(theorem_28(problem, settings, 1).left.at(3));
  const auto [levels, left] = fast::theorem_3(problem, settings, 2);
  CHECK(left[0] == 4 * levels[0].estimator.value);
  REFUSED(lemma_23(problem, falling));
  REFUSED(lemma_24(evolution(-6), T));
  REFUSED(lemma_26(problem, {}, finer));
  REFUSED(lemma_27({}, T, T));
  REFUSED(theorem_21(problem, settings, 1));
  REFUSED(theorem_22(problem, settings, 1));
  REFUSED(algorithm_1({}, settings));
}

}  // namespace paper
}  // namespace
