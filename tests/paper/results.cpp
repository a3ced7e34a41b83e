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
