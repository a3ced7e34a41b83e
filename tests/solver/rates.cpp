#include <catch2/catch.hpp>

#include "tests/solver/runs.hpp"

using namespace infsup;

namespace {
model::Settings uniformly() {
  model::Settings settings;
  settings.uniform = true;
  return settings;
}
}  // namespace

TEST_CASE("the corner flow converges at rate 1 adaptively, and at half the singular exponent uniformly") {
  const model::Problem problem = test::stored_case("stokes-2d-corner");
  const test::Run adaptive(problem, 60000), uniform(problem, 100000, uniformly());
  for (const bool error : {false, true}) {
    CHECK(adaptive.rate(6, 0, error) == Approx(1).margin(0.05));
    CHECK(uniform.rate(1, 0, error) == Approx(0.54448 / 2).margin(0.01));
  }
}

TEST_CASE("on the Fichera domain adaptivity beats uniform refinement") {
  const model::Problem problem = test::stored_case("bench-stokes-3d");
  CHECK(test::Run(problem, 200000).rate(3, 0) > test::Run(problem, 200000, uniformly()).rate(1, 0) + 0.1);
}

// N shape-regular elements resolve an edge only down to 1/N, so the edges' exponent 0.544 is the rate in the
// limit, and the smooth part's 2/3 is out of reach.
TEST_CASE("on the Fichera domain the rate rises to what the edges allow", "[.long]") {
  const test::Run run(test::stored_case("bench-stokes-3d"), 3000000);
  CHECK(run.rate(3, 0) > run.rate(8, 5));
  CHECK(run.rate(3, 0) == Approx(0.54448).margin(0.03));
}

TEST_CASE("elliptic problems converge at the rate of their degree") {
  for (const int degree : {1, 2}) {
    const test::Run run(
        test::on_mesh_of("bench-stokes-2d", fmt::format("kind = 'elliptic'\ndegree = {}\nsource = 1\n"
                                                        "convection = [1, 2]\nreaction = -15",
                                                        degree)),
        30000);
    CHECK(run.rate(4, 0) == Approx(degree / 2.0).margin(0.04));
    CHECK(run.notices.empty());
  }
}

TEST_CASE("a jump of the diffusion along mesh lines leaves no estimator when the solution is discrete") {
  const test::Run run(test::on_strip(1, 4, R"x(kind = 'elliptic'
diffusion = 'if(x < 0.5 + 1e-12, 1, 100)'
[[boundary]]
value = 'if(x < 0.5, 100 * x, 49.5 + x)')x"),
                      1);
  CHECK(run.levels[0].estimator.value < 1e-10);
}
