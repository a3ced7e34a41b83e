// The folder of `solve --out`: what it holds, and what it keeps when a run is cut short.
#include <algorithm>
#include <catch2/catch.hpp>

#include "model/run/output_folder.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/program.hpp"

using namespace infsup::test;
using Catch::Contains;
using Words = std::vector<std::string>;

namespace {

Outcome solve_into(const Scratch& out, const std::string& name, Words words) {
  words.insert(words.begin(), {"solve", case_file(name), "--out", out.path(), "--threads", "1"});
  return run_infsup(words);
}

// `script` finds the program in $0, the problem in $1 and the folder in $2.
Outcome run_script(const std::string& script, const Scratch& out) {
  return run_command({"bash", "-c", script, program_path(), case_file("bench-stokes-2d"), out.path()});
}

std::map<std::string, std::string> stored_result(const Scratch& out) {
  auto values = json_values(read_file(out.path("result.json")));
  std::erase_if(values, [](const auto& entry) { return entry.first.ends_with("seconds"); });
  return values;
}

int stored_levels(const Scratch& out) {
  return static_cast<int>(std::ranges::count(read_file(out.path("history.csv")), '\n')) - 1;
}

void check_resumes_to_the_uninterrupted_result(const Scratch& out) {
  REQUIRE(stored_levels(out) >= 1);
  CHECK(stored_result(out).at("/complete") == "false");
  const std::string levels = std::to_string(stored_levels(out) + 1);
  const Scratch whole;
  REQUIRE(solve_into(whole, "bench-stokes-2d", {"--max-levels", levels}).status == 0);
  REQUIRE(solve_into(out, "bench-stokes-2d", {"--max-levels", levels, "--resume"}).status == 0);
  CHECK(stored_result(out) == stored_result(whole));
}

}  // namespace

TEST_CASE("meshio reads each level, with positive cells that fill the domain") {
  const auto [name, measure] = GENERATE(table<std::string, std::string>(
      {{"stokes-2d-channel", "5.5"}, {"bench-stokes-3d", "7"}, {"elliptic-3d-p1", "4.5"}}));
  const Scratch out;
  REQUIRE(solve_into(out, name, {"--max-levels", "2"}).status == 0);
  const Outcome outcome =
      run_command({"/usr/bin/python3", source_path("tests/cli/read_back.py"), out.path(), measure});
  INFO(outcome.err);
  CHECK(outcome.status == 0);
}

TEST_CASE("resuming with higher limits gives the result of one run, to the last bit") {
  const auto [name, flags, first, all] = GENERATE(table<std::string, Words, std::string, std::string>(
      {{"stokes-2d-corner", {"--solver", "iterative"}, "6", "10"},
       {"elliptic-3d-p1", {"--solver", "iterative"}, "1", "4"},
       {"elliptic-2d-p2", {"--solver", "iterative", "--uniform"}, "2", "3"},
       {"parabolic-2d-adaptive", {}, "3", "6"},
       {"transmission-2d-lshape", {}, "4", "7"},
       {"elliptic-2d-p1", {"--backend", "reference"}, "2", "3"}}));
  INFO(name);
  const Scratch whole, parts;
  const auto solve = [&name = name, &flags = flags](const Scratch& out, Words words) {
    words.insert(words.end(), flags.begin(), flags.end());
    return solve_into(out, name, words);
  };
  REQUIRE(solve(whole, {"--max-levels", all}).status == 0);
  REQUIRE(solve(parts, {"--max-levels", first, "--resume"}).status == 0);
  CHECK_THAT(solve(parts, {"--max-levels", all, "--resume"}).err, Contains("continuing with level"));
  CHECK(stored_result(parts) == stored_result(whole));
  for (const auto& entry : std::filesystem::directory_iterator(whole.path())) {
    if (entry.path().extension() != ".vtu" && entry.path().extension() != ".pvd") continue;
    const bool same = read_file(entry.path()) == read_file(parts.path(entry.path().filename()));
    CHECK(same);
  }
  CHECK_THAT(solve(parts, {"--max-levels", all, "--resume"}).err, Contains("already meet the limits"));
}

// These files must never be regenerated. Each last level was not marked, so resuming solves it again, on the
// replayed mesh and from the stored solution of the level before.
TEST_CASE("checkpoints of the first release resume") {
  const auto [name, levels] = GENERATE(table<std::string, int>({{"stokes-2d-channel", 4},
                                                                {"stokes-3d-fichera", 2},
                                                                {"elliptic-2d-p2", 7},
                                                                {"transmission-3d-cube", 5},
                                                                {"parabolic-2d-adaptive", 3}}));
  INFO(name);
  const Scratch out;
  infsup::model::detail::OutputFolder(out.path())
      .write("checkpoint.bin", read_file(source_path("tests/cli/format-1/" + name + ".checkpoint")));
  const auto resumed = [&, &name = name](int count, const char* notice) {
    const Outcome outcome =
        solve_into(out, name, {"--resume", "--json", "--max-levels", std::to_string(count)});
    REQUIRE(outcome.status == 0);
    REQUIRE_THAT(outcome.err, Contains(notice));
    return json_values(outcome.out);
  };
  const auto stored = resumed(levels, "already meet the limits"),
             again = resumed(levels + 1, "continuing with level");
  const std::string last = "/levels/" + std::to_string(levels - 1) + "/";
  CHECK(again.at(last + "elements") == stored.at(last + "elements"));
  CHECK(again.at(last + "dofs") == stored.at(last + "dofs"));
  CHECK(std::stod(again.at(last + "estimator")) ==
        Approx(std::stod(stored.at(last + "estimator"))).epsilon(0.01));
  // A solution read in the wrong order would be a worse start than zero.
  if (stored.contains(last + "iterations"))
    CHECK(std::stod(again.at(last + "iterations")) <= std::stod(stored.at(last + "iterations")) + 2);
}

TEST_CASE("resuming refuses another problem, other settings and other formats") {
  const Scratch out;
  REQUIRE(solve_into(out, "elliptic-2d-p1", {"--max-levels", "2"}).status == 0);
  CHECK_THAT(solve_into(out, "elliptic-2d-p2", {"--resume"}).err, Contains("cannot resume"));
  CHECK_THAT(solve_into(out, "elliptic-2d-p1", {"--resume", "--theta", "0.3"}).err, Contains("--theta 0.5"));
  const std::string checkpoint = read_file(out.path("checkpoint.bin"));
  for (const auto& [bytes, cause] : {std::pair{checkpoint.substr(0, checkpoint.size() - 1), "damaged"},
                                     {"infsup checkpoint, format 2\n", "format 2"}}) {
    infsup::model::detail::OutputFolder(out.path()).write("checkpoint.bin", bytes);
    const Outcome outcome = solve_into(out, "elliptic-2d-p1", {"--resume"});
    CHECK(outcome.status == 2);
    CHECK_THAT(outcome.err, Contains(cause));
  }
}

TEST_CASE("Ctrl-C keeps the finished levels") {
  const Scratch out;
  // With job control, a command in the background does not ignore SIGINT.
  const Outcome outcome = run_script(R"(set -m; "$0" solve "$1" --out "$2" --json --threads 1 &
    while kill -0 $! && [ ! -e "$2/solution-0004.vtu" ]; do sleep 0.01; done; kill -INT $!; wait $!)",
                                     out);
  CHECK(outcome.status == 130);
  CHECK(json_values(outcome.out).at("/stopped_by") == "interrupted");
  CHECK(stored_levels(out) >= 4);
  check_resumes_to_the_uninterrupted_result(out);
}

TEST_CASE("a full disk keeps the finished levels") {
  const Scratch out;
  const Outcome outcome = run_script(R"(ulimit -f 64; exec "$0" solve "$1" --out "$2" --threads 1)", out);
  CHECK(outcome.status == 3);
  CHECK_THAT(outcome.err, Contains("cannot write"));
  check_resumes_to_the_uninterrupted_result(out);
}

#ifndef __SANITIZE_ADDRESS__  // which needs more than this limit to start
TEST_CASE("the memory limit keeps the finished levels") {
  const Scratch out;
  const Outcome outcome = solve_into(out, "bench-stokes-2d", {"--max-memory", "40M"});
  CHECK(outcome.status == 3);
  CHECK_THAT(outcome.err, Contains("memory limit of 40 MiB"));
  check_resumes_to_the_uninterrupted_result(out);
}
#endif

TEST_CASE("a run replaces its own files and never someone else's") {
  const Scratch out;
  out.write("notes.txt", "mine");
  REQUIRE(solve_into(out, "elliptic-2d-p1", {"--max-levels", "3"}).status == 0);
  REQUIRE(solve_into(out, "elliptic-2d-p1", {"--max-levels", "1"}).status == 0);
  CHECK(stored_levels(out) == 1);
  CHECK_FALSE(std::filesystem::exists(out.path("solution-0002.vtu")));
  CHECK(read_file(out.path("notes.txt")) == "mine");

  for (const char* name : {"history.csv", "solution-0007.vtu"}) {
    out.write(name, "mine");
    const Outcome outcome = solve_into(out, "elliptic-2d-p1", {"--max-levels", "1"});
    CHECK(outcome.status == 2);
    CHECK_THAT(outcome.err, Contains(name));
    CHECK(read_file(out.path(name)) == "mine");
    std::filesystem::remove(out.path(name));
  }
  const infsup::model::detail::OutputFolder held(out.path());
  CHECK_THAT(solve_into(out, "elliptic-2d-p1", {"--max-levels", "1"}).err, Contains("another run"));
}
