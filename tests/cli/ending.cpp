// How a run ends: why it stopped, and the warnings on its estimator.
#include "model/run/ending.hpp"

#include <catch2/catch.hpp>
#include <cmath>

#include "fast/adaptive.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/program.hpp"

using namespace infsup;
using namespace infsup::test;
using Catch::Contains;

namespace {

// For estimators on meshes that grow by `growth`, while the solution changes by `change`.
std::string warning_on(const std::vector<double>& estimators, double growth, double change = 0.01,
                       double theta = 0.5) {
  std::vector<model::Level> levels;
  for (const double eta : estimators) {
    const int l = static_cast<int>(levels.size());
    const auto size = static_cast<std::int64_t>(1000 * std::pow(growth, l));
    levels.push_back({l, size, size, {eta}, {}, {{"solution", {1 + change * l}}}, {}});
  }
  model::Problem problem;
  problem.settings.theta = {theta};
  const std::vector<std::string> warnings = model::detail::judge_ending(problem, levels).warnings;
  return warnings.empty() ? "none" : warnings[0];
}

Outcome solve_on_lshape(const std::string& kind, const std::string& keys, const std::string& levels = "5") {
  const Scratch scratch;
  const std::string text =
      "kind = '" + kind + "'\nmesh = '" + case_file("elliptic-2d-p1", "mesh.msh") + "'\n" + keys + '\n';
  return run_infsup({"solve", scratch.write("p.toml", text), "--max-levels", levels, "--threads", "1",
                     "--json", "--quiet"});
}

}  // namespace

TEST_CASE("an estimator that rises, stalls or hardly falls gets a warning") {
  CHECK_THAT(warning_on({1, 1.2}, 2), Contains("rose from 1 on level 0 to 1.2 on level 1"));
  CHECK_THAT(warning_on({1, 0.5, 0.2, 0.1, 0.12}, 2), Contains("rose from 0.1 on level 3"));
  CHECK_THAT(warning_on({18.2, 18, 17.5}, 1.8), Contains("hardly fell"));
  CHECK_THAT(warning_on({1, 0.5, 0.25, 0.1, 0.099, 0.098}, 2), Contains("stalled: it was 0.1 on level 3"));
  CHECK_THAT(warning_on(std::vector(10, 1.0), 1.001), Contains("stalled"));
}

TEST_CASE("a short run, a late start, small steps and rounding noise get no warning") {
  CHECK(warning_on({1}, 2) == "none");
  CHECK(warning_on({1, 0.99}, 2) == "none");
  CHECK(warning_on({7.65, 7.5, 6.2, 8.15}, 1.2) == "none");
  CHECK(warning_on({2.62, 2.23, 1.88}, 3.3) == "none");
  CHECK(warning_on({1e-6, 1, 0.7, 0.45}, 2) == "none");
  CHECK(warning_on({1, .999, .998, .997, .996, .995, .994, .993, .992, .991}, 1.002, 0.01, 0.01) == "none");
  CHECK(warning_on({1e-6, 3e-6, 9e-6}, 2, 1e-15) == "none");
}

TEST_CASE("a run says which limit ended it") {
  const auto [flag, value, reason] =
      GENERATE(table<std::string, std::string, std::string>({{"--max-levels", "2", "max_levels"},
                                                             {"--max-dofs", "100", "max_dofs"},
                                                             {"--tolerance", "0.7", "tolerance"}}));
  const Outcome outcome = run_infsup({"solve", case_file("elliptic-2d-p1"), flag, value, "--json"});
  const auto json = json_values(outcome.out);
  CHECK(json.at("/ending/reason") == reason);
  CHECK_THAT(json.at("/ending/summary"), Contains("after level 1") && Contains("fell from 0.85 to 0.685"));
  CHECK_THAT(outcome.err, Contains(json.at("/ending/summary")));
}

TEST_CASE("healthy runs get no warning, wherever they end") {
  for (const char* kind : {"elliptic-", "stokes-", "parabolic-2d", "parabolic-3d", "transmission-2d"}) {
    for (const std::string& name : case_names(kind)) {
      model::Problem problem = model::read_problem(case_file(name));
      problem.settings.max_dofs = problem.kind == "transmission" ? 400 : 5000;
      problem.settings.max_levels = 10;
      const std::vector<model::Level> levels =
          fast::adapt(*fast::discretize(problem, problem.settings), problem.settings);
      for (std::size_t count = 1; count <= levels.size(); ++count) {
        INFO(name << " with " << count << " levels");
        CHECK(model::detail::judge_ending(problem, std::span(levels).first(count)).warnings ==
              std::vector<std::string>());
      }
    }
  }
}

TEST_CASE("exact discrete solutions get no warning, in any units") {
  const auto [kind, keys] = GENERATE(table<std::string, std::string>(
      {{"elliptic", ""},
       {"elliptic", "[[boundary]]\nvalue = 1"},
       {"elliptic", "diffusion = 2e11\n[[boundary]]\nvalue = '300 + x - 2*y'"},
       {"elliptic", "reaction = 1\nsource = 'x'\n[[boundary]]\nvalue = 'x'"},
       {"elliptic", "degree = 2\nsource = -4\n[[boundary]]\nvalue = 'x^2 + y^2'"},
       {"stokes", "force = [0, -9.81]"},
       {"stokes", "[[boundary]]\nvelocity = ['y*(1 - y)', 0]"},
       {"stokes", "[[boundary]]\nvelocity = [1, 0]"},
       {"stokes", "viscosity = 1e9\n[[boundary]]\nvelocity = [0.3, 7]"},
       {"transmission", "jump = 1"},
       {"parabolic", ""}}));
  INFO(kind << ": " << keys);
  const Outcome outcome = solve_on_lshape(kind, keys, "4");
  CHECK(outcome.status == 0);
  CHECK(outcome.err == "");
}

TEST_CASE("a zero estimator for data that is not zero gets a warning, also under --quiet") {
  const auto [kind, keys] = GENERATE(
      table<std::string, std::string>({{"elliptic", "source = 'if(x > 5, 1, 0)'"},
                                       {"elliptic", "source = 'if(x > 5, 1, 0)'\n[[boundary]]\nvalue = 'x'"},
                                       {"stokes", "force = ['if(x > 5, 1, 0)', 0]"},
                                       {"transmission", "source = 'if(x > 5, 1, 0)'"},
                                       {"parabolic", "initial = 'if(x > 5, 1, 0)'"}}));
  INFO(kind << ": " << keys);
  const Outcome outcome = solve_on_lshape(kind, keys, "2");
  CHECK_THAT(outcome.err, Contains("warning: the estimator is zero"));
  CHECK_THAT(outcome.out, Contains("although the data is not"));
}

TEST_CASE("a caller of the library hears of a rising estimator") {
  model::Problem problem = model::read_problem(case_file("parabolic-paper"));
  problem.settings.max_levels = 3;
  std::string heard;
  problem.settings.notify = [&](const std::string& notice) { heard += notice; };
  fast::adapt(*fast::discretize(problem, problem.settings), problem.settings);
  CHECK_THAT(heard, Contains("the estimator rose"));
}
