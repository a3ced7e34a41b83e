// Threads, signals and the system's limits.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <catch2/catch.hpp>

#include "model/run/resources.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/program.hpp"

using namespace infsup::test;
using Catch::Contains;

namespace {

// A mock of /proc and /sys.
struct SystemFiles : Scratch {
  explicit SystemFiles(const std::map<std::string, std::string>& files) {
    for (const auto& [name, text] : files) {
      const std::filesystem::path file = name.starts_with("proc/") ? name : "sys/fs/cgroup/" + name;
      std::filesystem::create_directories(path(file.parent_path()));
      write(file, text + '\n');
    }
  }
  int quota() const { return infsup::model::detail::processor_quota(path()).value_or(0); }
  std::uint64_t memory() const { return infsup::model::detail::available_memory(path()); }
};

// The unit cube in 6 n^3 tetrahedra.
std::string cube_problem(const Scratch& scratch, int n) {
  const int m = n + 1;
  std::string nodes, cells;
  int count = 0;
  for (int v = 0; v < m * m * m; ++v) {
    const int i = v % m, j = v / m % m, k = v / m / m;
    nodes += fmt::format("{} {} {} {}\n", v + 1, 1.0 * i / n, 1.0 * j / n, 1.0 * k / n);
    if (std::max({i, j, k}) == n) continue;
    std::array steps{1, m, m * m};
    do {
      cells += fmt::format("{} 4 2 1 1 {} {} {} {}\n", ++count, v + 1, v + 1 + steps[0],
                           v + 1 + steps[0] + steps[1], v + 2 + m + m * m);
    } while (std::ranges::next_permutation(steps).found);
  }
  scratch.write(
      "cube.msh",
      fmt::format(
          "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n{}\n{}$EndNodes\n$Elements\n{}\n{}$EndElements\n",
          m * m * m, nodes, count, cells));
  return scratch.write("cube.toml", "kind = 'elliptic'\nmesh = 'cube.msh'\nsource = 1\n");
}

// Those of a run that has finished level 1, the watchdog aside. Threads never end, so none is missed.
int threads_of(const std::string& prefix, const std::string& problem, const std::string& flags = "") {
  const Scratch out;
  const std::string script = "env -u OMP_NUM_THREADS -u OPENBLAS_NUM_THREADS " + prefix +
                             R"( "$0" solve "$1" --max-dofs 1e9 )" + flags + R"( > "$2" &
    until grep -qs '^ *1 ' "$2" || ! kill -0 $!; do sleep 0.01; done; ls /proc/$!/task | wc -l; kill $!; wait)";
  return std::stoi(run_command({"bash", "-c", script, program_path(), problem, out.path("table")}).out) - 1;
}

void check_under_limit(const std::string& limit, std::vector<std::string> words) {
  words.insert(words.begin(), {"timeout", "-s", "KILL", "300", "sh", "-c",
                               "ulimit " + limit + R"( && exec "$0" "$@")", program_path()});
  const Outcome outcome = run_command(words);
  INFO(words[8] << " under ulimit " << limit << ": " << outcome.err);
  if (outcome.status != 0) {
    REQUIRE(outcome.status == 3);
    CHECK_THAT(outcome.err, Contains("memory"));
  }
  if (words.back() == "--json")
    CHECK(json_values(outcome.out).contains("/stopped_by") == (outcome.status != 0));
}

}  // namespace

TEST_CASE("the quota of processors is the least of the control groups, in versions 1 and 2") {
  CHECK(SystemFiles({}).quota() == 0);
  CHECK(SystemFiles({{"proc/self/cgroup", "0::/"}, {"cpu.max", "max 100000"}}).quota() == 0);
  CHECK(SystemFiles({{"proc/self/cgroup", "0::/"}, {"cpu.max", "150000 100000"}}).quota() == 2);
  CHECK(SystemFiles({{"proc/self/cgroup", "0::/a/b:c/d"},
                     {"a/cpu.max", "800000 100000"},
                     {"a/b:c/cpu.max", "150000 50000"},
                     {"a/b:c/d/cpu.max", "max 100000"}})
            .quota() == 3);
  const auto version_1 = [](const std::string& folder, const std::string& quota) {
    return SystemFiles({{"proc/self/cgroup", "5:cpuset:/other\n4:cpu,cpuacct:/docker/abc\n0::/"},
                        {"cpu/other/cpu.cfs_quota_us", "1000"},
                        {"cpu/other/cpu.cfs_period_us", "100000"},
                        {folder + "/cpu.cfs_quota_us", quota},
                        {folder + "/cpu.cfs_period_us", "100000"}})
        .quota();
  };
  CHECK(version_1("cpu,cpuacct/docker/abc", "400000") == 4);
  CHECK(version_1("cpu", "20000") == 1);  // as a container sees it
  CHECK(version_1("cpu", "-1") == 0);
  CHECK(version_1("cpu", "nonsense") == 0);
}

TEST_CASE("the available memory is the least of the machine's and the control groups'") {
  const std::pair<std::string, std::string> machine{"proc/meminfo",
                                                    "MemTotal: 9 kB\nMemAvailable: 4 kB\nBuffers: 1 kB"};
  CHECK(SystemFiles({machine, {"proc/self/cgroup", "0::/a"}, {"a/memory.max", "max"}}).memory() == 4096);
  CHECK(SystemFiles({machine, {"proc/self/cgroup", "0::/a/b"}, {"a/memory.max", "3000"}}).memory() == 3000);
  CHECK(
      SystemFiles({machine, {"proc/self/cgroup", "4:memory:/a"}, {"memory/a/memory.limit_in_bytes", "2000"}})
          .memory() == 2000);
}

TEST_CASE("threads follow --threads, OMP_NUM_THREADS and the affinity mask") {
  const Scratch scratch;
  const std::string problem = cube_problem(scratch, 12);
  const int cores = std::stoi(run_command({"env", "-u", "OMP_NUM_THREADS", "nproc"}).out);
  const int all = std::min(cores, infsup::model::detail::processor_quota().value_or(cores));
  CHECK(threads_of("", problem) == all);
  CHECK(threads_of("OMP_PROC_BIND=true", problem) == all);
  CHECK(threads_of("OMP_NUM_THREADS=1", problem) == 1);
  CHECK(threads_of("OMP_NUM_THREADS=1", problem, "--threads 3") == 3);
  CHECK(threads_of("OMP_PROC_BIND=true taskset -c $(taskset -cp $$ | grep -o '[0-9]*$')", problem) == 1);
  CHECK(threads_of("OPENBLAS_NUM_THREADS=4", problem, "--threads 1 --solver direct") == 1);
}

TEST_CASE("the seconds of level 0 include the reading of the problem") {
  const Scratch scratch;
  const std::string text =
      "kind = 'elliptic'\nsource = 1\nmesh = '" + case_file("elliptic-2d-p1", "mesh.msh") + "'\n";
  // The pipe opens once the program runs, and then holds it for a second.
  const Outcome outcome = run_command({"bash", "-c", R"(mkfifo "$1"; "$0" solve "$1" --max-levels 1 --json &
    { sleep 1; echo "$2"; } > "$1"; wait $!)",
                                       program_path(), scratch.path("pipe"), text});
  CHECK(std::stod(json_values(outcome.out).at("/levels/0/seconds")) >= 1);
}

TEST_CASE("SIGTERM ends a run while METIS orders", "[.long]") {
  const Scratch scratch;
  // METIS catches SIGABRT, bit 5 of the mask, while it runs.
  const Outcome outcome =
      run_command({"bash", "-c", R"sh("$0" solve "$1" --solver direct --max-levels 2 --threads 1 &
    until grep -q 'SigCgt:.*[2367abef].$' /proc/$!/status; do kill -0 $! || exit 9; done
    kill -TERM $!; wait $!)sh",
                   program_path(), cube_problem(scratch, 30)});
  CHECK(outcome.status == 143);
}

#ifndef __SANITIZE_ADDRESS__  // which reserves terabytes
TEST_CASE("under a limit on addresses a command succeeds, or says that it lacks memory") {
  const std::string problem = case_file("stokes-2d-channel");
  check_under_limit("-v 150000", {"--version"});
  for (const char* limit : {"-v 150000", "-v 200000", "-v 400000", "-d 100000"}) {
    check_under_limit(limit, {"solve", problem, "--max-levels", "3", "--threads", "64", "--json"});
    check_under_limit(limit, {"lu", case_file("lu-scalar", "matrix.csv"), "--json"});
  }
  const Scratch scratch;
  std::string identity = "%%MatrixMarket matrix coordinate real general\n300 300 300\n";
  for (int i = 1; i <= 300; ++i) identity += fmt::format("{0} {0} 1\n", i);
  check_under_limit("-v 200000", {"lu", scratch.write("m.mtx", identity), "--backend", "reference",
                                  "--digits", "10000", "--json"});
}

TEST_CASE("a thread that cannot start is a failure with a message") {
  const Scratch scratch;
  const Outcome outcome = run_command(
      {"sh", "-c",
       R"(ulimit -v 2000000; OMP_STACKSIZE=4G exec "$0" solve "$1" --threads 2 --max-levels 2 --json)",
       program_path(), cube_problem(scratch, 12)});
  CHECK(outcome.status == 3);
  CHECK_THAT(json_values(outcome.out).at("/stopped_by"), Contains("thread"));
}

TEST_CASE("every command under a range of limits on addresses", "[.long]") {
  const Scratch scratch;
  const std::string heat = case_file("parabolic-2d-adaptive"), cube = cube_problem(scratch, 20);
  const std::vector<std::vector<std::string>> commands = {
      {"solve", cube, "--solver", "direct", "--max-levels", "1", "--out", scratch.path("out")},
      {"solve", case_file("stokes-3d-fichera"), "--solver", "direct", "--max-levels", "2"},
      {"solve", case_file("transmission-3d-cube"), "--max-levels", "2"},
      {"solve", heat, "--max-levels", "4"},
      {"validate", case_file("elliptic-2d-p1"), "--max-levels", "1"},
      {"audit", case_file("hierarchy-convection")},
      {"check", "lemma-5", "--cases", "20"},
      {"explain", "lemma-9"},
      {"figure", "figure-1", "--size", "64", "--out", scratch.path("figure")},
      {"rate", scratch.write("h.csv", "elements,estimator\n1,1\n4,0.5\n16,0.25\n")}};
  for (int kibibytes = 110'000; kibibytes < 600'000; kibibytes += kibibytes / 8) {
    for (std::vector<std::string> words : commands) {
      words.emplace_back("--json");
      check_under_limit(fmt::format("-v {}", kibibytes), words);
    }
  }
}
#endif
