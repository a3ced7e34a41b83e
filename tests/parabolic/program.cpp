// Time stepping as a user runs it.
#include <catch2/catch.hpp>
#include <cmath>
#include <filesystem>

#include "tests/support/cases.hpp"
#include "tests/support/program.hpp"

using namespace infsup::test;
using Catch::Contains;

namespace {

std::string mesh_problem(const std::string& keys, const std::string& mesh_of = "parabolic-2d-source") {
  return "kind = 'parabolic'\nmesh = '" + case_file(mesh_of, "mesh.msh") + "'\n" + keys;
}

// Two unknowns, with an operator that is not symmetric.
void write_matrices(const Scratch& scratch) {
  const std::string header = "%%MatrixMarket matrix coordinate real ";
  scratch.write("m.mtx", header + "symmetric\n2 2 3\n1 1 2\n2 1 0.1\n2 2 1\n");
  scratch.write("a.mtx", header + "general\n2 2 4\n1 1 3\n1 2 5\n2 1 -5\n2 2 40\n");
  scratch.write("indefinite.mtx", header + "symmetric\n2 2 3\n1 1 1\n2 1 2\n2 2 1\n");
  scratch.write("v.txt", "1\n-0.3\n");
  scratch.write("long.txt", "1\n2\n3\n");
}

std::string matrix_problem(const std::string& keys) { return "kind = 'parabolic'\n" + keys; }

const std::string good_matrices = "mass = 'm.mtx'\noperator = 'a.mtx'\ngram = 'm.mtx'\n";

Outcome run_on(const Scratch& scratch, const std::string& text, std::vector<std::string> arguments) {
  write_matrices(scratch);
  arguments.push_back(scratch.write("problem.toml", text));
  return run_infsup(arguments);
}

}  // namespace

TEST_CASE("the parabolic cases have their independently computed values") {
  REQUIRE(case_names("parabolic").size() == 4);
  for (const std::string& name : case_names("parabolic")) {
    check_case(name, "fast");
    if (name != "parabolic-paper") check_case(name, "reference");
  }
}

TEST_CASE("the reference meets the paper's case too", "[.long]") {
  check_case("parabolic-paper", "reference");
}

TEST_CASE("validate passes on meshes and on matrices") {
  const Scratch scratch;
  const std::string text = GENERATE(
      mesh_problem("diffusion = [['2', 'x'], ['0', '1 + y']]\nconvection = ['30*y', '-1']\nreaction = 'x*y'\n"
                   "initial = 'x^2*y'\ninitial_projection = 'first-step'\nsource = 't*x'"),
      mesh_problem("source = 'if(t < 0.3, x - y*t^2, -(x + t)*y/(1 + t))'"),
      mesh_problem("source = '(x - t)^3'"),
      mesh_problem("initial = 'z'\nconvection = ['1', '2', 'x']", "parabolic-3d"),
      matrix_problem(good_matrices + "initial = 'v.txt'\n[[load]]\nvector = 'v.txt'\nfactor = 'sin(9*t)'"));
  const Outcome outcome = run_on(scratch, text, {"validate", "--max-levels", "3"});
  INFO(text << outcome.out << outcome.err);
  CHECK(outcome.status == 0);
}

TEST_CASE("a run says where it leaves Theorem 28, and prints its CFL number") {
  const Scratch scratch;
  const std::string backend = GENERATE("fast", "reference");
  const auto notices = [&](const std::string& keys) {
    const Outcome outcome =
        run_on(scratch, mesh_problem(keys), {"solve", "--max-levels", "1", "--backend", backend});
    CHECK(outcome.status == 0);
    return outcome.err;
  };
  CHECK_THAT(notices("source = 't*x'"), Contains("CFL number") && !Contains("outside"));
  CHECK_THAT(notices("source = 't^2'"), Contains("not affine") && Contains("outside Theorem 28"));
  CHECK_THAT(notices("initial_projection = 'first-step'"),
             Contains("first-step") && Contains("outside Theorem 28"));
  CHECK_THAT(notices("reaction = -100\ninitial = 1"), Contains("not coercive"));
}

TEST_CASE("faulty parabolic problems are refused with their cause") {
  const Scratch scratch;
  const auto [text, cause] = GENERATE(table<std::string, std::string>(
      {{mesh_problem("end_time = 0"), "end_time"},
       {mesh_problem("steps = 0"), "steps"},
       {mesh_problem("diffusion = '1 + t'"), "time t"},
       {mesh_problem("mass = 'm.mtx'"), "not both"},
       {mesh_problem("source = 'sin(t)'\ntrue_error = true"), "affine"},
       {mesh_problem("source = 'sqrt(0.5 - t)'"), "source"},
       {matrix_problem(good_matrices + "source = 1"), "needs a mesh"},
       {matrix_problem(good_matrices + "initial = 'long.txt'"), "2 entries"},
       {matrix_problem(good_matrices + "[[load]]\nvector = 'v.txt'\nfactor = 'x'"), "only the time"},
       {matrix_problem("mass = 'a.mtx'\noperator = 'a.mtx'\ngram = 'm.mtx'"), "not symmetric"},
       {matrix_problem("mass = 'm.mtx'\noperator = 'v.txt'\ngram = 'm.mtx'"), "square"},
       {matrix_problem("mass = 'indefinite.mtx'\noperator = 'a.mtx'\ngram = 'm.mtx'"),
        "positive definite"}}));
  for (const char* backend : {"fast", "reference"}) {
    const Outcome outcome = run_on(scratch, text, {"solve", "--backend", backend, "--max-levels", "2"});
    CHECK(outcome.status == 2);
    CHECK_THAT(outcome.err, Contains(cause));
  }
}

TEST_CASE("the true error of the reference is the one that Lemma 26 predicts") {
  // With A = H and a solution that has died out, the estimator is sqrt(12) times the error.
  const Scratch scratch;
  scratch.write("one.txt", "1\n");
  scratch.write("fifty.txt", "50\n");
  const Outcome outcome =
      run_on(scratch,
             "kind = 'parabolic'\nmass = 'one.txt'\noperator = 'fifty.txt'\ngram = 'fifty.txt'\n"
             "initial = 'one.txt'\nsteps = 25\ntrue_error = true",
             {"solve", "--backend", "reference", "--max-levels", "1", "--json"});
  const auto values = json_values(outcome.out);
  CHECK(std::stod(values.at("/levels/0/estimator")) ==
        Approx(std::sqrt(12.0) * std::stod(values.at("/levels/0/true_error"))).epsilon(1e-14));
}

TEST_CASE("--out gives the step sizes and a time series") {
  const Scratch scratch;
  REQUIRE(run_on(scratch, mesh_problem("initial = 1\nsteps = 8\nframes = 3"),
                 {"solve", "--max-levels", "1", "--out", scratch.path("out")})
              .status == 0);
  CHECK_THAT(read_file(scratch.path("out/steps.csv")), Contains("0.875,") && Contains("0.125"));
  CHECK_THAT(read_file(scratch.path("out/u-in-time.pvd")),
             Contains("timestep=\"0.5\"") && Contains("timestep=\"1\""));
}

TEST_CASE("Figure 2 has the slopes of the paper") {
  const Scratch scratch;
  const Outcome outcome = run_infsup({"figure", "figure-2", "--out", scratch.path(), "--json"});
  REQUIRE(outcome.status == 0);
  const auto slope = [values = json_values(outcome.out)](const std::string& name) {
    return std::stod(values.at("/measured/" + name + "_slope"));
  };
  CHECK(slope("adaptive_estimator") == Approx(-1.11).margin(0.01));
  CHECK(slope("adaptive_error") == Approx(-1.17).margin(0.01));
  CHECK(slope("uniform_estimator") == Approx(-0.25).margin(0.01));
  CHECK(slope("uniform_error") == Approx(-0.29).margin(0.01));
  for (const char* panel : {"figure-2-convergence.svg", "figure-2-steps.svg"}) {
    CHECK_THAT(read_file(scratch.path(panel)), Catch::StartsWith("<svg") && Contains("adaptive"));
  }
}

TEST_CASE("a stationary solution, whose error is pure rounding, passes Lemma 26") {
  for (const char* property : {"lemma-26-reliability", "lemma-26-error-identity"}) {
    CHECK(run_infsup({"check", property, "--replay=1,0,0,0,0,0,0,1,-1,0,-1"}).status == 0);
  }
}
