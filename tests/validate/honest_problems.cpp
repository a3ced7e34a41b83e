// Problems that are hard on a comparison, though both sides are right.
#include <catch2/catch.hpp>
#include <cmath>

#include "tests/support/cases.hpp"
#include "tests/validate/squares.hpp"

using namespace infsup;

namespace {

struct Honest {
  std::string what;
  double digits;  // that the tolerance of the solution must still ask for
  std::string toml;
  double corner = 0;
  double side = 1;
};

const std::string stokes = "kind = 'stokes'\n";
const std::string elliptic = "kind = 'elliptic'\n";

}  // namespace

TEST_CASE("validate raises no false alarm, and its tolerances stay sharp") {
  const Honest problem = GENERATE(values<Honest>({
      {"tied indicators", 11, elliptic + "source = 1"},
      {"no data", 0, stokes},
      {"a lid-driven cavity", 9, stokes + "[[boundary]]\ntags = [1]\nvelocity = [1, 0]"},
      {"a fluid at rest", 9, stokes + "force = [0, -9.81]"},
      {"a shear flow", 9,
       stokes + "[[boundary]]\nvelocity = ['y', 0]\n[exact]\nvelocity = ['y', 0]\npressure = 0"},
      {"a small viscosity", 8, stokes + "viscosity = 1e-9\nforce = ['y', '-x']"},
      {"a tiny domain", 9, stokes + "force = ['y', '-x']", 0, 1e-9},
      {"a far-away domain", 5, elliptic + "degree = 2\nsource = 'x - 1000000'", 1000000.1, 0.7},
      {"a large offset", 10, elliptic + "source = 1\n[[boundary]]\nvalue = 1e8"},
      {"a reproduced solution", 10,
       elliptic +
           "degree = 2\nsource = -2\n[[boundary]]\nvalue = 'x^2 + x*y'\n[exact]\nsolution = 'x^2 + x*y'"},
      {"a jump along facets", 9, elliptic + "diffusion = 'if(x < 0.5, 1, 1e6)'\nsource = 1"},
      {"a jump across cells", 0, elliptic + "diffusion = 'if(x + y/3 < 0.6, 1, 2)'\nsource = 1"},
      {"a singular source", 1, elliptic + "source = '(x^2 + y^2)^(-0.3)'"},
      {"smooth data", 2, elliptic + "degree = 2\ndiffusion = 'exp(x)'\nsource = 'sin(3*x*y)'"},
      {"an indefinite operator", 8, elliptic + "convection = [30, 10]\nreaction = -200\nsource = 1"},
  }));
  const test::Scratch scratch;
  const std::string file = test::problem_on_square(scratch, problem.toml, problem.corner, problem.side);
  const test::Outcome outcome = test::run_infsup({"validate", file, "--max-levels", "3", "--json"});
  INFO(problem.what << '\n' << outcome.err);
  REQUIRE(outcome.status == 0);

  const auto report = test::json_values(outcome.out);
  double sharpest = 1;
  for (int i = 0; report.contains(fmt::format("/levels/0/comparisons/{}/name", i)); ++i) {
    const auto field = [&](const char* key) {
      return report.at(fmt::format("/levels/0/comparisons/{}/{}", i, key));
    };
    if (field("subject") != "solution" || std::stod(field("size")) == 0) continue;
    sharpest = std::min(sharpest, std::stod(field("tolerance")) / std::stod(field("size")));
  }
  CHECK(-std::log10(sharpest) >= problem.digits);
}

TEST_CASE("validate confirms the singular corner flow, and the iteration runs") {
  const test::Outcome outcome =
      test::run_infsup({"validate", test::case_file("stokes-2d-corner"), "--max-levels", "2", "--json"});
  INFO(outcome.err);
  REQUIRE(outcome.status == 0);
  const auto report = test::json_values(outcome.out);
  CHECK(std::stod(report.at("/levels/1/digits/solution")) > 10);
  CHECK(std::stoi(report.at("/levels/1/iterations")) > 0);
}

TEST_CASE("validate confirms every Stokes and elliptic case in its default run", "[.long]") {
  const std::string name =
      GENERATE("stokes-2d-lshape", "stokes-2d-channel", "stokes-2d-corner", "stokes-3d-fichera",
               "elliptic-2d-p1", "elliptic-2d-p2", "elliptic-3d-p1", "bench-stokes-2d", "bench-stokes-3d");
  const test::Outcome outcome = test::run_infsup({"validate", test::case_file(name)});
  INFO(name << '\n' << outcome.out << outcome.err);
  CHECK(outcome.status == 0);
}

// The solution is u = 1 on four triangles. The reference's indicators vanish exactly, at any precision.
TEST_CASE("rounding in fast is accepted where the reference computes an exact zero") {
  const test::Outcome outcome =
      test::run_infsup({"check", "elliptic-fast",
                        "--replay=2,1,1,0,0,0,0,0,0,0,0,0,0,0,0,1,0,0,0,1,0,0,0,0,0,0,0,0,1,0,1"
                        ",0,0,1,0,0,1,0,0,0,1,0,0,1,0,0,0,1,0,0,0,1,0,0,0,0,0,0,0,1,1"});
  INFO(outcome.out);
  CHECK(outcome.status == 0);
}
