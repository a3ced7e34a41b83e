// report.html and the plots, as the commands write them.
#include <catch2/catch.hpp>
#include <filesystem>

#include "tests/support/program.hpp"

using namespace infsup::test;
using Catch::Contains;

namespace {

std::string page_of(const Scratch& scratch, std::vector<std::string> arguments) {
  arguments.insert(arguments.end(), {"--out", scratch.path("out")});
  const Outcome outcome = run_infsup(arguments);
  INFO(outcome.err);
  REQUIRE(outcome.status == 0);
  std::string page = read_file(scratch.path("out/report.html"));
  CHECK_THAT(page, Catch::StartsWith("<!DOCTYPE html>") && !Contains("<script") && !Contains("src=") &&
                       !Contains("href=\"http") && !Contains("nan ") && !Contains("inf "));
  return page;
}

// The page shows the picture, which also stands alone.
void check_picture(const Scratch& scratch, const std::string& page, const std::string& name) {
  const std::string svg = read_file(scratch.path("out/" + name + ".svg"));
  CHECK(svg.starts_with("<svg xmlns="));
  CHECK(page.find(svg) != std::string::npos);
}

}  // namespace

TEST_CASE("solve draws the convergence, the mesh and the solution") {
  const auto [name, pictures] = GENERATE(table<std::string, std::vector<std::string>>(
      {{"stokes-2d-lshape", {"convergence", "mesh", "velocity", "pressure"}},
       {"elliptic-3d-p1", {"convergence", "mesh", "u"}},
       {"parabolic-2d-adaptive", {"convergence", "steps", "first-u", "last-u"}}}));
  const Scratch scratch;
  const std::string page = page_of(scratch, {"solve", case_file(name), "--max-levels", "3"});
  for (const std::string& picture : pictures) check_picture(scratch, page, picture);
}

TEST_CASE("validate and audit write their verdicts") {
  const Scratch first, second;
  const std::string validation =
      page_of(first, {"validate", case_file("elliptic-2d-p1"), "--max-levels", "1"});
  CHECK_THAT(validation, Contains("fast agrees"));
  check_picture(first, validation, "agreement");
  CHECK(run_infsup(
            {"validate", case_file("elliptic-2d-p1"), "--perturb", "solution", "--out", first.path("out")})
            .status == 1);
  CHECK_THAT(read_file(first.path("out/report.html")), Contains("disagree") && !Contains("fast agrees"));

  const std::string audit =
      page_of(second, {"audit", case_file("hierarchy-convection"), "--max-levels", "3"});
  CHECK_THAT(audit, Contains("class=\"words holds\"") && !Contains("class=\"words fails\""));
  check_picture(second, audit, "quasi-orthogonality");
}

TEST_CASE("users' text stays text") {
  const Scratch scratch;
  const std::string history =
      scratch.write("<i>&.csv", "<b>n,estimator\n10,1\n100,0.1\n1000,0.01\n10000,0.001\n");
  const std::string page = page_of(scratch, {"rate", history, "--size-column", "<b>n"});
  CHECK_THAT(page, !Contains("<b>") && !Contains("<i>") && Contains("&#60;b&#62;n") && Contains("slope −1"));
  check_picture(scratch, page, "rate");
}

TEST_CASE("a picture gives way to the user's file") {
  const Scratch scratch;
  std::filesystem::create_directory(scratch.path("out"));
  scratch.write("out/mesh.svg", "mine");
  page_of(scratch, {"solve", case_file("elliptic-2d-p1"), "--max-levels", "1"});
  CHECK(read_file(scratch.path("out/mesh.svg")) == "mine");
}

TEST_CASE("the page stays under 5 MB for a million elements", "[.long]") {
  const Scratch scratch;
  CHECK(page_of(scratch, {"solve", case_file("elliptic-2d-p1"), "--max-dofs", "500000"}).size() < 5'000'000);
}
