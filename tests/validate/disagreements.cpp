#include <catch2/catch.hpp>

#include "analysis/validate/validate.hpp"
#include "model/kinds/stokes.hpp"
#include "props/fem/random_problem.hpp"
#include "tests/support/cases.hpp"
#include "tests/validate/squares.hpp"

using namespace infsup;
using Catch::Contains;

namespace {
const std::string vortex = "kind = 'stokes'\nforce = ['y^2', '-x']\n";
}

TEST_CASE("validate exits 1 when one side is perturbed, and names what differs") {
  const auto [what, named] = GENERATE(table<std::string, std::string>(
      {{"solution", "velocity"}, {"indicators", "indicators"}, {"mesh", "points"}, {"marking", "Doerfler"}}));
  const test::Scratch scratch;
  const test::Outcome outcome = test::run_infsup({"validate", test::problem_on_square(scratch, vortex),
                                                  "--perturb", what, "--out", scratch.path("out")});
  CHECK(outcome.status == 1);
  CHECK_THAT(outcome.err, Contains("disagree on level 0") && Contains(named));
  CHECK(test::json_values(test::read_file(scratch.path("out/validation.json"))).at("/agrees") == "false");
}

TEST_CASE("validate finds a wrong ninth digit in either solver, and another refinement") {
  const test::Scratch scratch;
  model::Problem problem = model::read_problem(test::problem_on_square(scratch, vortex));
  problem.settings.max_levels = 2;
  const std::string fault = GENERATE("none", "direct", "iterative", "refinement");
  analysis::ValidationOptions options;
  options.fast.discretize = [&](const model::Problem& given, model::Settings settings) {
    model::StokesData data = given.as<model::StokesData>();
    if (fault == (settings.solver == model::Solver::direct ? "direct" : "iterative"))
      data.viscosity = {1 + 1e-8};
    if (fault == "refinement") settings.bisections = 1;
    return fast::discretize(props::as_problem(data), settings);
  };
  const analysis::Validation validation = analysis::validate(problem, options);
  CHECK(validation.agrees() == (fault == "none"));
  CHECK(validation.levels.size() == (fault == "none" || fault == "refinement" ? 2 : 1));
}

TEST_CASE("the tolerance for rounding is the one that the manual states") {
  const test::Scratch scratch;
  model::Problem problem = model::read_problem(test::problem_on_square(scratch, vortex));
  problem.settings.max_levels = 1;
  const analysis::LevelValidation level = analysis::validate(problem).levels.at(0);
  const analysis::Comparison& eta = *level.worst(analysis::Subject::estimator);
  // 16 u (kappa + R) q, where the cells of the unit square lie only a few of their edges from the origin.
  const double R = eta.tolerance.rounding / (16 * 0x1p-53 * eta.size) - level.condition_number;
  CHECK((0 < R && R < 10));
}

TEST_CASE("a marking is confirmed up to ties, and no further") {
  const std::vector<double> eta2{4, 1, 1 + 1e-12, 0.25};
  const auto confirm = [&](const std::vector<model::Index>& marked, double slack) {
    return analysis::confirm_marking(eta2, {0.75}, marked, slack);
  };
  CHECK(confirm({0, 2}, 0) == analysis::Marking::same);
  CHECK(confirm({0, 1}, 1e-10) == analysis::Marking::within_tolerance);
  CHECK(confirm({0, 3}, 1e-10) == analysis::Marking::wrong);
  CHECK(confirm({0, 1, 2}, 1e-10) == analysis::Marking::wrong);
  CHECK(confirm({0, 0}, 1e-10) == analysis::Marking::wrong);
  CHECK(confirm({0, 4}, 1e-10) == analysis::Marking::wrong);
}

TEST_CASE("validate stays short whatever the file asks, and reports digits and tolerances") {
  const test::Scratch scratch;
  const std::string file = test::problem_on_square(scratch, vortex + "[adapt]\nmax_dofs = 500000\n");
  const test::Outcome outcome = test::run_infsup({"validate", file, "--out", scratch.path("out")});
  REQUIRE(outcome.status == 0);
  CHECK_THAT(outcome.out, Contains("indicators") && Contains("condition number") && Contains("fast agrees"));
  CHECK_THAT(test::read_file(scratch.path("out/validation.csv")),
             Contains(",velocity,") && !Contains("false"));
}

TEST_CASE("validate does not call it agreement when no digit can be confirmed") {
  const test::Scratch scratch;
  const std::string file =
      test::problem_on_square(scratch, "kind = 'elliptic'\nsource = '(1e17 + x) - 1e17 - 0.4'");
  const test::Outcome outcome = test::run_infsup({"validate", file, "--max-levels", "1"});
  CHECK(outcome.status == 3);
  CHECK_THAT(outcome.err, Contains("no digit"));
}

TEST_CASE("finer rules make validate sharp for smooth data") {
  const test::Scratch scratch;
  const std::string file = test::problem_on_square(scratch, "kind = 'elliptic'\nsource = 'sin(5*x*y)'");
  std::vector<std::string> words{"validate", file, "--max-levels", "1", "--extra-degree", "16"};
  CHECK(test::run_infsup(words).status == 0);
  words.insert(words.end(), {"--perturb", "solution"});
  CHECK(test::run_infsup(words).status == 1);
}

TEST_CASE("a short run reaches a refined mesh in 3D") {
  const test::Outcome outcome =
      test::run_infsup({"validate", test::case_file("bench-stokes-3d"), "--uniform", "--json"});
  REQUIRE(outcome.status == 0);
  CHECK_THAT(outcome.err, Contains("only the largest indicator"));
  CHECK(std::stoi(test::json_values(outcome.out).at("/levels/1/iterations")) > 0);
}
