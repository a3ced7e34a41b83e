// A run without limits aims at accuracy in time, whatever the mesh and the units.
#include <fmt/core.h>

#include <algorithm>
#include <catch2/catch.hpp>
#include <cmath>

#include "fast/adaptive.hpp"
#include "model/kinds/parabolic.hpp"
#include "reference/adaptive.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/program.hpp"

namespace default_limit {
using namespace infsup;

// The unit square in 2 n^2 triangles, which cools from `initial`.
model::Problem plate(int n, double end_time, const std::string& diffusion = "1",
                     const std::string& initial = "1", const std::string& source = "0") {
  std::vector<model::Number> points;
  std::vector<model::Index> cells;
  for (int v = 0; v < (n + 1) * (n + 1); ++v) {
    const int row = v / (n + 1), column = v % (n + 1);
    points.insert(points.end(), {{1.0 * column / n}, {1.0 * row / n}});
    if (row < n && column < n) cells.insert(cells.end(), {v, v + 1, v + n + 2, v, v + n + 2, v + n + 1});
  }
  const auto parse = [](const std::string& text) { return model::Expression::parse(text); };
  auto data = std::make_shared<model::ParabolicData>();
  data->space = model::ParabolicData::OnMesh{model::make_mesh(2, points, cells),
                                             {{parse(diffusion)}, {{}, {}}, {}},
                                             parse(source),
                                             parse(initial),
                                             false};
  data->end_time = {end_time};
  model::Problem problem{"plate", "parabolic", {}, data, {}};
  problem.settings.default_dofs = 1;  // as for a mesh that has the usual limit on its own
  return problem;
}

model::Level last_level(const model::Problem& problem, const model::Observer& observer = {}) {
  return fast::adapt(*fast::discretize(problem, problem.settings), problem.settings, observer).back();
}

double final_norm(const model::Level& level) { return level.norms[0].second.value; }

TEST_CASE("a finer mesh cools more accurately, and does not ring") {
  constexpr double exact = 0.112597, peak = 0.22514;  // from the sine series
  double error_before = 1;
  for (const int n : {8, 16, 32}) {
    std::vector<double> u;
    const model::Problem problem = plate(n, 0.1);
    const model::Level level = last_level(problem, [&](const model::LevelView& view) {
      if (!view.marked.empty()) return;
      view.visit_grids([&](const model::Grid& grid) {
        if (grid.time) u = grid.point_fields[0].values;
      });
    });
    CHECK(problem.settings.stop_after(level) == model::Stop::accurate_in_time);
    CHECK(std::abs(final_norm(level) - exact) < error_before / 3);
    error_before = std::abs(final_norm(level) - exact);
    CHECK(std::ranges::min(u) >= 0);
    CHECK(std::ranges::max(u) <= peak);
  }
  CHECK(error_before < 0.01 * exact);
}

TEST_CASE("the default run does not depend on the units of time and of u") {
  const model::Level plain = last_level(plate(8, 0.1));
  const model::Level scaled = last_level(plate(8, 0.1 * 0x1p20, "2^-20", "2^30"));
  CHECK(scaled.elements == plain.elements);
  CHECK(final_norm(scaled) == Approx(0x1p30 * final_norm(plain)).epsilon(1e-9));
}

TEST_CASE("a solution that has decayed keeps its own digits") {
  // On 8 triangles the one unknown has the mass 1/8, the stiffness 4 and the load 1/4.
  const double exact = 2 * std::sqrt(0.125) * std::exp(-32 * 0.5);
  const model::Problem problem = plate(2, 0.5);
  const model::Level level = last_level(problem);
  CHECK(final_norm(level) == Approx(exact).epsilon(2e-3));
  const model::Level twin = reference::adapt(*reference::discretize(problem, {}), problem.settings).back();
  CHECK(twin.elements == level.elements);
  CHECK(twin.time_resolution->estimator == Approx(level.time_resolution->estimator));
}

TEST_CASE("a steady state ends at once, and a hopeless run with a warning") {
  CHECK(last_level(plate(2, 1, "1", "1/32", "1")).elements < 10);
  model::Problem problem = plate(2, 1, "1", "0", "sin(10000*t)");
  std::string notices;
  problem.settings.notify = [&](const std::string& notice) { notices += notice; };
  CHECK(problem.settings.stop_after(last_level(problem)) == model::Stop::default_intervals);
  CHECK_THAT(notices, Catch::Contains("before it is accurate in time"));
}

TEST_CASE("a given limit keeps its meaning, and a run without one resumes beyond it") {
  const test::Scratch scratch;
  scratch.write("one.txt", "1\n");
  const std::string file =
      scratch.write("problem.toml",
                    "kind = 'parabolic'\nmass = 'one.txt'\noperator = 'one.txt'\ngram = 'one.txt'\n"
                    "end_time = 1000\nsteps = 1000\nframes = 0\n[[load]]\nvector = 'one.txt'");
  const auto levels = [&](std::vector<std::string> flags) {
    flags.insert(flags.begin(),
                 {"solve", file, "--json", "--backend", "reference", "--out", scratch.path("out")});
    const auto values = test::json_values(test::run_infsup(flags).out);
    int count = 0;
    while (values.contains(fmt::format("/levels/{}/level", count))) ++count;
    return count;
  };
  CHECK(levels({"--max-dofs", "1000"}) == 1);
  const int resumed = levels({"--resume"});
  CHECK(resumed > 1);
  CHECK(levels({"--resume"}) == resumed);
}

}  // namespace default_limit
