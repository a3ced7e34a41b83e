#include <catch2/catch.hpp>
#include <numeric>

#include "fast/linalg/simd.hpp"
#include "tests/solver/runs.hpp"

using namespace infsup;

namespace {

model::Problem smooth_flow_in_3d() {
  return test::on_mesh_of("bench-stokes-3d", R"(kind = 'stokes'
force = ['y*z - 12*y^2 - 6*z', 'x*z - 12*z^2', 'x*y - 12*x^2 - 6*y']
[[boundary]]
velocity = ['y^4 + z^3', 'z^4', 'x^4 + y^3']
[exact]
velocity = ['y^4 + z^3', 'z^4', 'x^4 + y^3']
pressure = 'x*y*z')");
}

model::Problem smooth_elliptic(const std::string& mesh, int degree) {
  return test::on_mesh_of(mesh, fmt::format(R"x(kind = 'elliptic'
degree = {}
diffusion = 0.01
convection = [0.02, 0{}]
source = '0.01 * (2*3*x^2*y - 6*x*y - 12*y^2)'
[[boundary]]
value = 'x^3*y + y^4'
[exact]
solution = 'x^3*y + y^4')x",
                                            degree, mesh == "bench-stokes-3d" ? ", 0" : ""));
}

// Solves to rounding on the meshes of `run`, and compares level by level.
void compare_with_exact_solves(const model::Problem& problem, const test::Run& run, double tolerance) {
  model::Settings settings;
  settings.exact_solves = true;
  const auto exact = fast::discretize(problem, settings);
  for (const model::Level& level : run.levels) {
    if (level.level > 0) exact->refine(run.marked[level.level - 1]);
    exact->solve();
    const std::vector<double> eta2 = exact->estimate();
    model::Level truth;
    exact->measure(truth);
    CHECK(level.estimator.value ==
          Approx(std::sqrt(std::accumulate(eta2.begin(), eta2.end(), 0.0))).epsilon(tolerance));
    if (truth.error) CHECK(level.error->value == Approx(truth.error->value).epsilon(tolerance));
  }
}

}  // namespace

TEST_CASE("stopping early changes estimator and error by less than one percent") {
  for (const model::Problem& problem :
       {test::stored_case("stokes-2d-corner"), test::stored_case("stokes-2d-channel"), smooth_flow_in_3d(),
        smooth_elliptic("bench-stokes-2d", 1), smooth_elliptic("bench-stokes-2d", 2),
        smooth_elliptic("bench-stokes-3d", 2)}) {
    compare_with_exact_solves(problem, test::Run(problem, 15000), 0.01);
  }
}

TEST_CASE("so it does where a small inf-sup constant hides error from the residual") {
  const model::Problem channel = test::on_strip(50, 2, R"x(kind = 'stokes'
force = ['pi^2 * sin(pi*y) - 1', 0]
[[boundary]]
velocity = ['sin(pi*y)', 0]
[exact]
velocity = ['sin(pi*y)', 0]
pressure = '-x')x");
  const test::Run run(channel, 10000);
  compare_with_exact_solves(channel, run, 0.01);
  CHECK(test::iterations(run.levels.back()) <= 30);

  const model::Problem near_resonance = test::on_mesh_of("bench-stokes-2d", R"x(kind = 'elliptic'
reaction = -19.5
source = '(2*pi^2 - 19.5) * sin(pi*x) * sin(pi*y)'
[exact]
solution = 'sin(pi*x) * sin(pi*y)')x");
  compare_with_exact_solves(near_resonance, test::Run(near_resonance, 15000), 0.01);
}

TEST_CASE("so it does where flat cells or anisotropy magnify the error in the estimator") {
  const std::string elliptic = "kind = 'elliptic'\ndegree = 2\nsource = '1 + x'\n";
  for (const model::Problem& problem :
       {test::on_flat_fichera(0.066, "kind = 'stokes'\nforce = ['y - z', 'z - x', 'x - y']"),
        test::on_flat_fichera(0.066, elliptic), test::on_strip(1, 4, elliptic, {1, 0.005}),
        test::on_mesh_of("bench-stokes-2d", elliptic + "diffusion = [[1, 0], [0, 1e-4]]"),
        test::on_mesh_of("bench-stokes-2d", elliptic + "diffusion = [[0.0101, 0.1], [0.1, 1]]")}) {
    compare_with_exact_solves(problem, test::Run(problem, 6000), 0.01);
  }
  // The anisotropy shows only on finer meshes.
  const model::Problem finer =
      test::on_mesh_of("bench-stokes-2d", elliptic + "diffusion = [[1, 0], [0, 1e-4]]");
  compare_with_exact_solves(finer, test::Run(finer, 20000), 0.01);
}

TEST_CASE("units beyond the range of single precision change neither the result nor the work") {
  const auto run = [](const std::string& force, double length) {
    const std::string lines = fmt::format("kind = 'stokes'\nforce = ['{} * y / {}', 0]", force, length);
    const model::Problem problem = test::on_strip(1, 4, lines, {length, length});
    const test::Run result(problem, 5000);
    compare_with_exact_solves(problem, result, 0.01);
    CHECK_THAT(result.notices, !Catch::Contains("direct solver"));
    return test::iterations(result.levels.back());
  };
  const double usual = run("1", 1);
  CHECK(usual > 0);
  for (const double length : {1e-25, 1e-12, 1e8, 1e25}) CHECK(run("1", length) <= usual + 2);
  for (const char* force : {"1e-60", "1e60"}) CHECK(run(force, 1) <= usual + 2);
}

TEST_CASE("a flow that the elements hold exactly costs no iterations on rounding noise") {
  const test::Run run(test::on_strip(1, 6, "kind = 'stokes'\n[[boundary]]\nvelocity = ['y*(1 - y)', '0']"),
                      4000);
  CHECK(run.levels.back().estimator.value < 1e-11);
  CHECK(test::iterations(run.levels.back()) <= 5);
}

TEST_CASE("iteration counts stay bounded as the levels grow") {
  for (const auto& [name, bound] : {std::pair{"bench-stokes-2d", 10},
                                    {"bench-stokes-3d", 10},
                                    {"elliptic-2d-p1", 10},
                                    {"elliptic-2d-p2", 5},
                                    {"elliptic-3d-p1", 5}}) {
    const test::Run run(test::stored_case(name), name == std::string("elliptic-3d-p1") ? 20000 : 100000);
    INFO(name);
    CHECK(test::iterations(run.levels.back()) > 0);
    for (const model::Level& level : run.levels) CHECK(test::iterations(level) <= bound);
  }
}

TEST_CASE("the number of threads changes no bit of a run") {
  for (const char* name : {"bench-stokes-2d", "bench-stokes-3d", "elliptic-2d-p1"}) {
    model::Settings three;
    three.threads = 3;
    const test::Run serial(test::stored_case(name), 90000), parallel(test::stored_case(name), 90000, three);
    CHECK(serial.marked == parallel.marked);
    CHECK(serial.levels.back().estimator.value == parallel.levels.back().estimator.value);
  }
}

TEST_CASE("the portable kernels agree with the vector instructions") {
  model::Settings exact;
  exact.exact_solves = true;
  exact.solver = model::Solver::iterative;
  for (const char* name : {"stokes-2d-channel", "stokes-3d-fichera", "elliptic-2d-p2"}) {
    fast::detail::allow_vector_instructions(false);
    const test::Run portable(test::stored_case(name), 4000, exact);
    fast::detail::allow_vector_instructions(true);
    compare_with_exact_solves(test::stored_case(name), portable, 1e-9);
  }
}

TEST_CASE("strong convection falls back to the direct solver, and says so") {
  const model::Problem problem =
      test::on_strip(1, 40, "kind = 'elliptic'\ndiffusion = 1e-5\nconvection = [1, 0.3]\nsource = 1");
  const test::Run run(problem, 2000);
  CHECK_THAT(run.notices, Catch::Contains("direct solver"));
  compare_with_exact_solves(problem, run, 1e-9);
}

TEST_CASE("a long channel, whose inf-sup constant is small, still converges by iteration") {
  const test::Run run(test::on_strip(200, 2, R"x(kind = 'stokes'
[[boundary]]
velocity = ['y*(1 - y)', '0']
[exact]
velocity = ['y*(1 - y)', '0']
pressure = '-2*x')x"),
                      1);
  CHECK(test::iterations(run.levels[0]) > 30);
  CHECK(run.levels[0].error->value < 1e-7);
  CHECK_THAT(run.notices, !Catch::Contains("direct solver"));
}
