#include <catch2/catch.hpp>

#include "tests/support/cases.hpp"
#include "tests/support/program.hpp"

using namespace infsup::test;
using Catch::Contains;

TEST_CASE("bad usage exits with 2 and says why on standard error") {
  const std::string file = case_file("elliptic-2d-p1");
  const std::vector<std::pair<std::vector<std::string>, std::string>> faults = {
      {{}, "Commands:"},
      {{"slove"}, "nearest is \"solve\""},
      {{"solve"}, "PROBLEM is required"},
      {{"solve", "none.toml"}, "none.toml: cannot read"},
      {{"solve", source_path("tests")}, "directory"},
      {{"solve", file, "--max_dofs=9"}, "nearest is \"--max-dofs\""},
      {{"solve", file, "--theta", "0"}, "--theta: 0 is not in (0, 1]"},
      {{"solve", file, "--theta", "nan"}, "not a number"},
      {{"solve", file, "--max-levels", "0"}, "least value"},
      {{"solve", file, "--digits", "1e9"}, "limit of 10000"},
      {{"solve", file, "--backend", "ref"}, "nearest is \"reference\""},
      {{"solve", file, "--max-memory", "lots"}, "not a size"},
      {{"solve", file, "--out", file}, "cannot write"},
      {{"solve", file, "--resume"}, "needs --out"}};
  for (const auto& [words, cause] : faults) {
    const Outcome outcome = run_infsup(words);
    CHECK(outcome.status == 2);
    CHECK(outcome.out.empty());
    CHECK_THAT(outcome.err, Contains(cause));
  }
  CHECK_THAT(run_infsup({"--version"}).out, Catch::Matches("infsup [0-9]+\\.[0-9]+\\.[0-9]+\n"));
}

TEST_CASE("flags override the file, and --json --quiet prints the document alone") {
  const Outcome outcome = run_infsup(
      {"solve", case_file("bench-stokes-2d"), "--theta", "0.25", "--max-dofs", "1e2", "--json", "--quiet"});
  REQUIRE(outcome.status == 0);
  CHECK(outcome.err.empty());
  const auto json = json_values(outcome.out);
  CHECK(json.at("/format") == "1");
  CHECK(json.at("/kind") == "stokes");
  CHECK(json.at("/theta") == "0.25");
  CHECK(json.contains("/levels/0/norms/pressure"));
  CHECK_FALSE(json.contains("/levels/1/level"));
}

TEST_CASE("output that cannot be written is a failure") {
  const Outcome outcome = run_command({"sh", "-c", "\"$0\" --help > /dev/full", program_path()});
  CHECK(outcome.status == 3);
  CHECK_THAT(outcome.err, Contains("standard output"));
}
