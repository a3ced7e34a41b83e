// The cores of time stepping against known values.
#include <catch2/catch.hpp>
#include <cmath>

#include "fast/parabolic/experiment.hpp"
#include "fast/parabolic/separation.hpp"
#include "fast/parabolic/space_time.hpp"
#include "fast/parabolic/time_stepping.hpp"
#include "reference/parabolic/lemma_24.hpp"
#include "reference/parabolic/time_stepping.hpp"

using namespace infsup;
namespace quick = fast::detail::parabolic;
namespace exact = reference::detail::parabolic;

namespace {

// u' + a u = factor(t), u(0) = 1, with all norms equal.
model::Problem scalar_problem(double a, const std::string& factor) {
  const model::SparseMatrix one{1, 1, {{0, 0, {1}}}};
  const auto data = std::make_shared<model::ParabolicData>();
  data->space = model::ParabolicData::OnMatrices{
      one, {1, 1, {{0, 0, {a}}}}, one, {{1}}, {{{{1}}, model::Expression::parse(factor)}}};
  return {"", "parabolic", {}, data, {}};
}

double oscillation_on_unit_interval(const std::string& factor) {
  const auto stepping = quick::make_time_stepping(scalar_problem(1, factor), {});
  return stepping->scheme().source().on(stepping->partition(), 0).oscillation;
}

std::vector<model::Level> levels_of(fast::Discretization& problem, int count) {
  model::Settings settings;
  settings.max_levels = count;
  return fast::adapt(problem, settings);
}

}  // namespace

TEST_CASE("the discrete inf-sup constant shows the CFL condition") {
  const auto [steps, gamma] =
      GENERATE(table<int, double>({{1024, 0.9186}, {256, 0.5026}, {64, 0.1451}, {16, 0.0540}, {1, 0.0444}}));
  const model::Problem problem = quick::heat_on_unit_square(8, steps, false);
  const auto stepping = quick::make_time_stepping(problem, {});
  CHECK(quick::SpaceTime(stepping->scheme(), stepping->partition()).inf_sup(1e-5) ==
        Approx(gamma).margin(5e-5));
  if (steps > 1) return;
  const auto dense = exact::space_time(exact::make_evolution(problem, {}));
  CHECK(static_cast<double>(exact::measured_stability(dense, {0, 1}).inf_sup) == Approx(gamma).margin(5e-5));
}

TEST_CASE("sixty bisections at either end lose nothing") {
  const bool at_end = GENERATE(false, true);
  const model::Problem problem = scalar_problem(3, "1 + 2*t");
  const auto stepping = quick::make_time_stepping(problem, {});
  exact::TimeStepping slow(problem, {});
  for (int level = 0; level < 60; ++level) {
    stepping->solve();
    stepping->refine(std::vector{at_end ? level : 0});
    slow.refine(std::vector{at_end ? level : 0});
  }
  stepping->solve();
  slow.solve();
  CHECK(stepping->partition().step(at_end ? 60 : 0) == 0x1p-60);
  const std::vector<reference::Real> expected = slow.estimate();
  for (int i = 0; i <= 60; ++i)
    CHECK(stepping->estimate()[i] / static_cast<double>(expected[i]) == Approx(1).epsilon(1e-12));
  CHECK(stepping->steps_taken() == (at_end ? 2 : 61));
}

TEST_CASE("endless bisection ends with an error") {
  quick::Partition partition(1, 1);
  for (int level = 0; level < quick::Interval::max_depth; ++level) partition.bisect(std::vector{level});
  CHECK(partition.time(127, 1) == 1);
  CHECK_THROWS_AS(partition.bisect(std::vector{127}), model::NumericalError);
}

TEST_CASE("caches change the work and never the result") {
  const model::Problem problem = quick::heat_on_unit_square(8, 1, true);
  quick::TimeStepping roomy(quick::make_evolution(problem, {}), {1, 1}, 1 << 30);
  quick::TimeStepping tight(quick::make_evolution(problem, {}), {1, 1}, 1000);
  const auto first = levels_of(roomy, 25), second = levels_of(tight, 25);
  CHECK(first.back().estimator.value == second.back().estimator.value);
  CHECK(first.back().norms[1].second.value == second.back().norms[1].second.value);

  int deepest = 0;
  for (int i = 0; i < roomy.partition().size(); ++i) deepest = std::max(deepest, roomy.partition()[i].depth);
  CHECK(roomy.scheme().factorizations() == deepest + 1);
  CHECK(tight.scheme().factorizations() > roomy.scheme().factorizations());
  CHECK(roomy.partition().size() > 256);
  CHECK(roomy.checkpoint_count() <= 128);
  CHECK(tight.checkpoint_count() <= 2);
}

TEST_CASE("the portable kernels agree with the vector ones") {
  const auto estimator = [](bool vectors) {
    fast::detail::allow_vector_instructions(vectors);
    return levels_of(*quick::make_time_stepping(quick::heat_on_unit_square(8, 3, false), {}), 6)
        .back()
        .estimator.value;
  };
  const double portable = estimator(false);
  CHECK(portable == Approx(estimator(true)).epsilon(1e-12));
}

TEST_CASE("the oscillation is the distance of the source from the affine functions") {
  CHECK(oscillation_on_unit_interval("3 - t") == 0);
  CHECK(oscillation_on_unit_interval("t^2") == Approx(1.0 / 180).epsilon(1e-14));
  // The last two switch outside the Gauss points.
  for (const double s : {0.5, 0.3, 0.04, 0.99}) {
    const double distance = s * (1 - s) * (1 - 3 * s * (1 - s));
    const double found = oscillation_on_unit_interval("t < " + std::to_string(s));
    CHECK(found > distance / 2);
    CHECK(found < distance * 5);
  }
}

TEST_CASE("sources are split into products where their formula allows") {
  const auto terms = [](const char* text) {
    const auto separation = quick::separate(model::Expression::parse(text));
    return separation ? separation->in_time.size() : 0;
  };
  CHECK(terms("sin(t)*x*exp(y)/(1 + t)") == 1);
  CHECK(terms("if(x < 0.5, t^2*y, -(x + exp(t)))") == 3);
  CHECK(terms("sin(x - t)") == 0);
  CHECK(terms("1/(x + t)") == 0);
  CHECK(terms("if(x < t, 1, 0)") == 0);
}
