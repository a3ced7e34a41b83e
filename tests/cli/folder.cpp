// The folder of --out over several runs and commands: nothing in it is stale, and nothing is lost.
#include <sys/syscall.h>
#include <unistd.h>

#include <catch2/catch.hpp>
#include <cerrno>
#include <functional>
#include <regex>

#include "model/run/output_folder.hpp"
#include "model/run/run_folder.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/program.hpp"

using namespace infsup::test;
using Catch::Contains;
using infsup::model::detail::OutputFolder;

namespace {

// These stand in for the file system, in this test program alone.
int refusal_of_locks = 0;
std::function<void(int)> before_flush;

using Files = std::map<std::string, std::string>;

Files files_in(const Scratch& out) {
  Files files;
  for (const auto& entry : std::filesystem::directory_iterator(out.path())) {
    if (entry.path().filename() != ".infsup-files") files[entry.path().filename()] = read_file(entry.path());
  }
  return files;
}

// Names the files that differ, the seconds aside.
std::string differences(const Scratch& one, const Scratch& other) {
  const auto timeless = [](const std::string& name, const std::string& bytes) {
    if (name == "checkpoint.bin") return std::to_string(bytes.size());
    if (name == "report.html") return bytes.substr(0, bytes.find("<h2>Levels"));
    if (name == "result.json") return std::regex_replace(bytes, std::regex("\"seconds\".*"), "");
    return name == "history.csv" ? std::regex_replace(bytes, std::regex(",[^,\n]*\n"), "\n") : bytes;
  };
  Files first = files_in(one);
  std::string names;
  for (const auto& [name, bytes] : files_in(other)) {
    const auto twin = first.extract(name);
    if (!twin || timeless(name, twin.mapped()) != timeless(name, bytes)) names += name + ' ';
  }
  for (const auto& entry : first) names += entry.first + ' ';
  return names;
}

Outcome resume(const std::string& problem, const Scratch& out, int levels) {
  return run_infsup({"solve", problem, "--out", out.path(), "--max-levels", std::to_string(levels),
                     "--solver", "iterative", "--threads", "1", "--resume", "--json"});
}

// Resumes without an end, and sends Ctrl-C once level 3 is finished. Returns the number of finished levels.
int interrupt(const std::string& problem, const Scratch& out) {
  const Outcome outcome = run_command({"bash", "-c", R"(set -m
    "$0" solve "$1" --out "$2" --max-dofs 1e12 --solver iterative --threads 1 --resume &
    while kill -0 $! && [ ! -e "$2/solution-0004.vtu" ]; do sleep 0.01; done; kill -INT $!; wait $!)",
                                       program_path(), problem, out.path()});
  REQUIRE(outcome.status == 130);
  return static_cast<int>(std::ranges::count(read_file(out.path("history.csv")), '\n')) - 1;
}

}  // namespace

extern "C" int flock(int descriptor, int operation) noexcept {
  errno = refusal_of_locks;
  return refusal_of_locks != 0 ? -1 : static_cast<int>(syscall(SYS_flock, descriptor, operation));
}

extern "C" int fsync(int descriptor) {
  if (before_flush) before_flush(descriptor);
  return static_cast<int>(syscall(SYS_fsync, descriptor));
}

TEST_CASE("a file and its folder are flushed before the ledger names the file") {
  const Scratch out;
  std::vector<std::string> flushed;
  before_flush = [&](int descriptor) {
    const auto file = std::filesystem::read_symlink("/proc/self/fd/" + std::to_string(descriptor));
    const bool is_named = read_file(out.path(".infsup-files")).ends_with(" a.txt\n");
    flushed.push_back((is_directory(file) ? "folder" : file.filename().string()) +
                      (is_named ? ", named" : "") +
                      (std::filesystem::exists(out.path("a.txt")) ? ", in place" : ""));
  };
  OutputFolder(out.path()).write("a.txt", "text");
  before_flush = nullptr;
  CHECK(flushed == std::vector<std::string>{".infsup-unfinished", "folder", ".infsup-files, named",
                                            "folder, named, in place"});
}

TEST_CASE("a folder on a file system without locks works") {
  const Scratch out;
  refusal_of_locks = GENERATE(ENOLCK, ENOSYS, EOPNOTSUPP);
  CHECK_NOTHROW(OutputFolder(out.path()).write("a.txt", "text"));
  refusal_of_locks = 0;
  CHECK(read_file(out.path("a.txt")) == "text");
}

TEST_CASE("files that a power cut left blank are written again") {
  const std::string problem = case_file("elliptic-2d-p1");
  const Scratch out, whole;
  REQUIRE(resume(problem, out, 2).status == 0);
  out.write("checkpoint.bin", "");
  out.write("report.html", "");
  out.write("solution-0001.vtu", std::string(4096, '\0'));
  CHECK(resume(problem, out, 2).status == 0);
  REQUIRE(resume(problem, whole, 2).status == 0);
  CHECK(differences(out, whole) == "");
}

TEST_CASE(
    "resuming refuses a change in any file that the problem reads, also with a checkpoint of release 1") {
  const bool from_release_1 = GENERATE(false, true);
  const Scratch input, out;
  std::filesystem::copy(source_path("tests/cli/matrices"), input.path());
  const auto solve = [&](const char* levels) {
    return run_infsup(
        {"solve", input.path("problem.toml"), "--out", out.path(), "--max-levels", levels, "--resume"});
  };
  if (from_release_1) {  // never regenerate it
    OutputFolder(out.path())
        .write("checkpoint.bin", read_file(source_path("tests/cli/format-1/matrices.checkpoint")));
  } else {
    REQUIRE(solve("3").status == 0);
  }
  for (const char* name : {"mass.mtx", "operator.mtx", "gram.mtx", "u0.mtx", "f.mtx"}) {
    const std::string text = read_file(input.path(name));
    input.write(name, text.substr(0, text.size() - 1) + ".001\n");
    const Outcome outcome = solve("4");
    CHECK(outcome.status == 2);
    CHECK_THAT(outcome.err, Contains("cannot resume") && Contains(from_release_1 ? "has changed" : name));
    input.write(name, text);
  }
  const Outcome outcome = solve("4");
  CHECK(outcome.status == 0);
  CHECK_THAT(outcome.err, Contains("continuing with level 2"));
}

TEST_CASE("a resumed run keeps the notices of its finished levels") {
  const std::string problem = case_file("elliptic-2d-p1");
  const Scratch out;
  REQUIRE(resume(problem, out, 2).status == 0);
  {
    infsup::model::detail::RunFolder folder(out.path());
    auto checkpoint = folder.stored_checkpoint().value_or(infsup::model::detail::Checkpoint());
    checkpoint.notices = {{0, "of a finished level", true}, {1, "of the level that is solved again"}};
    folder.files().write("checkpoint.bin", encode_checkpoint(checkpoint));
  }
  for (const int levels : {3, 4}) {
    const std::string printed = resume(problem, out, levels).out;
    for (const std::string& text :
         {printed, read_file(out.path("result.json")), read_file(out.path("report.html"))})
      CHECK_THAT(text, Contains("of a finished level") && !Contains("solved again"));
    CHECK_THAT(read_file(out.path("report.html")), Contains("Warning: of a finished level"));
  }
}

TEST_CASE("after Ctrl-C no picture is stale, and a limit that is already met gives the folder of one run") {
  const auto [name, picture] = GENERATE(table<std::string, std::string>(
      {{"stokes-2d-corner", "mesh.svg"}, {"parabolic-2d-adaptive", "u-in-time.pvd"}}));
  INFO(name);
  const std::string problem = case_file(name);
  const Scratch out, whole;
  REQUIRE(resume(problem, out, 2).status == 0);
  REQUIRE(files_in(out).contains(picture));
  const int levels = interrupt(problem, out);
  CHECK_FALSE(files_in(out).contains(picture));
  CHECK_THAT(read_file(out.path("report.html")), Contains("Level " + std::to_string(levels - 1) + " has"));

  REQUIRE(resume(problem, whole, 1).status == 0);
  for (const int limit : {levels, levels + 1}) {
    REQUIRE(resume(problem, out, limit).status == 0);
    REQUIRE(resume(problem, whole, limit).status == 0);
    CHECK(differences(out, whole) == "");
  }
}

TEST_CASE("resuming mends the report of a finished run, and a lower limit destroys no level") {
  const std::string problem = case_file("stokes-2d-corner");
  const Scratch out;
  REQUIRE(resume(problem, out, 1).status == 0);
  REQUIRE(resume(problem, out, 3).status == 0);
  const Files before = files_in(out);
  std::filesystem::remove(out.path("report.html"));
  REQUIRE(resume(problem, out, 3).status == 0);
  CHECK((files_in(out) == before));

  CHECK_THAT(resume(problem, out, 1).out, Contains("still reach to level 2"));
  CHECK_THAT(read_file(out.path("report.html")), Contains("Level 0 has"));
  CHECK_THAT(resume(problem, out, 3).err, Contains("already meet the limits"));
  CHECK((files_in(out) == before));
}

TEST_CASE("no command replaces or removes the files of another") {
  const Scratch out, input;
  const std::string heat = source_path("tests/cli/matrices/problem.toml");
  std::vector<std::vector<std::string>> commands = {
      {"solve", heat, "--max-levels", "2"},
      {"rate", input.write("h.csv", "elements,estimator\n1,1\n4,0.5\n16,0.25\n")},
      {"validate", heat, "--max-levels", "2"},
      {"audit", heat, "--max-levels", "3"},
      {"lu", case_file("lu-scalar", "matrix.csv")},
      {"figure", "figure-1", "--size", "8"}};
  if (GENERATE(false, true)) std::ranges::reverse(commands);
  std::map<std::string, std::string> writer;
  for (int round = 0; round < 2; ++round) {
    for (std::vector<std::string> words : commands) {
      const Files before = files_in(out);
      words.insert(words.end(), {"--out", out.path()});
      REQUIRE(run_infsup(words).status == 0);
      Files after = files_in(out);
      for (const auto& entry : after)
        CHECK((writer.try_emplace(entry.first, words[0]).second ? round : 0) == 0);
      for (const auto& [name, bytes] : before) {
        INFO(words[0] << " and " << name);
        CHECK((after[name] == bytes || writer[name] == words[0]));
      }
    }
  }
  CHECK(std::ranges::count_if(writer, [](const auto& entry) { return entry.first.ends_with(".html"); }) == 4);
}
