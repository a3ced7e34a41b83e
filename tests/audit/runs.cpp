// infsup audit on runs of the four kinds.
#include <fmt/core.h>

#include <catch2/catch.hpp>
#include <cmath>

#include "model/run_audit.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/program.hpp"

using namespace infsup;

namespace {

// The unit square as n by n squares, each cut along the same diagonal.
std::string square_mesh(int n) {
  std::string mesh = fmt::format("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n{}\n", (n + 1) * (n + 1));
  for (int v = 0; v < (n + 1) * (n + 1); ++v) {
    const int row = v / (n + 1), column = v % (n + 1);
    mesh += fmt::format("{} {} {} 0\n", v + 1, 1.0 * column / n, 1.0 * row / n);
  }
  mesh += fmt::format("$EndNodes\n$Elements\n{}\n", 2 * n * n);
  for (int k = 0; k < n * n; ++k) {
    const int v = 1 + k % n + (n + 1) * (k / n);
    mesh += fmt::format("{} 2 2 9 1 {} {} {}\n", 2 * k + 1, v, v + 1, v + n + 2);
    mesh += fmt::format("{} 2 2 9 1 {} {} {}\n", 2 * k + 2, v, v + n + 2, v + n + 1);
  }
  return mesh + "$EndElements\n";
}

struct Audited {
  Audited(int n, const std::string& toml, int levels, std::vector<std::string> flags = {}) {
    const test::Scratch scratch;
    scratch.write("square.msh", square_mesh(n));
    flags.insert(flags.begin(),
                 {"audit", scratch.write("problem.toml", "mesh = 'square.msh'\n" + toml), "--json",
                  "--max-levels", std::to_string(levels), "--out", scratch.path("out")});
    outcome = test::run_infsup(flags);
    if (outcome.status > 1) return;
    values = test::json_values(outcome.out);
    page = test::read_file(scratch.path("out/report.html"));
  }

  double operator[](const std::string& key) const { return std::stod(values.at(key)); }
  double level(int l, const char* key) const { return (*this)[fmt::format("/levels/{}/{}", l, key)]; }

  test::Outcome outcome;
  std::map<std::string, std::string> values;
  std::string page;
};

const std::string poisson = "kind = 'elliptic'\nsource = '1 + x + 3*y^2'\n";

}  // namespace

TEST_CASE("for Poisson gamma, C(N) and the worst case are 1 to rounding") {
  const auto [backend, levels, rounding] =
      GENERATE(std::tuple("fast", 10, 1e-10), std::tuple("reference", 4, 1e-40));
  const Audited audit(2, poisson, levels, {"--backend", backend});
  REQUIRE(audit.outcome.status == 0);
  std::vector<std::string> keys{"/worst_case", "/norms/L", "/norms/U"};
  for (int l = 0; l < levels; ++l) {
    keys.push_back(fmt::format("/levels/{}/inf_sup", l));
    if (l > 0) keys.push_back(fmt::format("/quasi_orthogonality/{}", l - 1));
  }
  for (const std::string& key : keys) CHECK(test::relative_difference(audit.values.at(key), "1") < rounding);
  CHECK(audit["/block_norms/0/1"] < rounding);
  CHECK_THAT(audit.page, Catch::Contains("The norms of the blocks") && Catch::Contains("C_dlr"));
}

TEST_CASE("time stepping has the inf-sup constants of the CFL condition") {
  const Audited audit(8, "kind = 'parabolic'\nend_time = 1\ninitial = 1\n", 11, {"--uniform"});
  REQUIRE(audit.outcome.status == 0);
  // step / h^2 = 64, 4, 1, 1/4 and 1/16. The values have four decimals.
  for (const auto& [l, gamma] : {std::pair(0, 0.0444), {4, 0.0540}, {6, 0.1451}, {8, 0.5026}, {10, 0.9186}})
    CHECK(audit.level(l, "inf_sup") == Approx(gamma).margin(5e-5 + gamma * audit["/accuracy"]));
  CHECK(audit["/accuracy"] < 2e-4);
}

TEST_CASE("both back ends give the same audit of each kind") {
  const auto [n, toml, levels] = GENERATE(table<int, std::string, int>(
      {{2, "kind = 'elliptic'\ndegree = 2\nconvection = [3, 'y']\n[[boundary]]\nvalue = 'x^2 - y'", 3},
       {2, "kind = 'elliptic'\nreaction = '2 + x'\nsource = 'x + 3*y^2'\n[[boundary]]\nflux = 'x'", 3},
       {2, "kind = 'stokes'\nviscosity = 0.1\nforce = ['y^2 + x*y', '3*x^3']\n[adapt]\ntheta = 0.1", 2},
       {2, "kind = 'transmission'\nsource = '1 + x + 3*y^2'\njump = 'x + 2*y'", 3},
       {3, "kind = 'parabolic'\nend_time = 1\ninitial = '1 + x'\nconvection = [5, 'x']\nsource = 't*y'",
        5}}));
  CAPTURE(toml);
  const Audited fast(n, toml, levels), exact(n, toml, levels, {"--backend", "reference", "--digits", "30"});
  REQUIRE(fast.outcome.status == 0);
  REQUIRE(exact.outcome.status == 0);
  CHECK(fast["/load_defect"] < 1e-9);
  for (const auto& [key, value] : exact.values) {
    CAPTURE(key);
    if (key.starts_with("/block_norms")) CHECK(fast[key] <= exact[key] + 1e-9);
    const bool is_figure = key.starts_with("/levels") || key.starts_with("/norms") ||
                           key.starts_with("/quasi") || key.starts_with("/run/refinements") ||
                           key == "/worst_case";
    if (is_figure) CHECK(fast[key] == Approx(exact[key]).epsilon(1e-8).margin(1e-11));
  }
}

TEST_CASE("the constants of Stokes do not depend on the viscosity") {
  const std::string stokes = "kind = 'stokes'\nforce = ['y^2 + x*y', '3*x^3']\nviscosity = ";
  const Audited thick(2, stokes + "100", 2, {"--uniform"}), thin(2, stokes + "0.01", 2, {"--uniform"});
  CHECK(thick.level(1, "inf_sup") == Approx(thin.level(1, "inf_sup")).epsilon(1e-9));
  // |div v| <= |grad v| for v that vanish on the boundary, which gives the golden ratio.
  CHECK(thick.level(1, "continuity") <= (1 + std::sqrt(5)) / 2);
  CHECK(thick.level(1, "continuity") > 1.6);
}

TEST_CASE("interpolated boundary values leave the bounds of C(N) unjudged") {
  const Audited audit(2, "kind = 'elliptic'\n[[boundary]]\nvalue = 'sin(3*x)*exp(y)'", 5);
  CHECK(audit.outcome.status == 0);
  CHECK(audit["/load_defect"] > 1e-3);
  CHECK_THAT(audit.outcome.err, Catch::Contains("cannot be judged"));
  CHECK_THAT(audit.outcome.out, !Catch::Contains("C(N) <= W"));
}

TEST_CASE("a run that is too short or too large is refused, and empty levels are passed over") {
  CHECK(Audited(2, poisson, 1).outcome.status == 2);
  CHECK(Audited(2, "kind = 'elliptic'", 3).outcome.status == 2);
  CHECK(Audited(22, poisson, 2, {"--backend", "reference"}).outcome.status == 3);
  CHECK(Audited(1, poisson, 4).level(0, "level") == 1);
}

TEST_CASE("a size that a file gives for solving does not overwhelm the audit") {
  const test::Scratch scratch;
  scratch.write("square.msh", square_mesh(2));
  const std::string file =
      scratch.write("problem.toml", "mesh = 'square.msh'\n" + poisson + "[adapt]\nmax_dofs = 1000000");
  const test::Outcome outcome = test::run_infsup({"audit", file, "--backend", "reference", "--digits", "20"});
  CHECK(outcome.status == 0);
  CHECK_THAT(outcome.err, Catch::Contains("ends at 80 unknowns"));
}

TEST_CASE("the observed axioms are the least constants of a refinement") {
  // The last of three elements is halved. Of the other two, one indicator rises and one falls.
  model::RunAudit run;
  run.levels = {{{}, {1, 16, 25}, {2}, {}}, {{}, {9, 9, 10, 10}, {}, {0, 1, 2, 2}}};
  run.levels[0].level.elements = 3;
  run.levels[1].level.elements = 4;
  run.constants.levels = {{}, {.step = {0.5}}};
  const model::ObservedAxioms found = model::observed_axioms(run);
  CHECK(found.C_stab == Approx((3 - 1) / 0.5));
  CHECK(found.C_red == Approx((20 - 25 * found.q_red) / 0.25));
  CHECK(found.C_dlr == Approx(0.5 / 5));
  CHECK(found.theta_star == Approx(1 / 1.16));
  CHECK(found.closure == 1);

  run.constants.levels[1].step = {0};
  CHECK(std::isinf(model::observed_axioms(run).C_stab));
}

TEST_CASE("the observed axioms see a falling indicator, and count the closure from the first mesh") {
  // First the last of three elements is halved, and then one of its halves is quartered.
  model::RunAudit run;
  run.levels = {{{}, {1, 25, 25}, {2}, {}},
                {{}, {4, 1, 10, 10}, {3}, {0, 1, 2, 2}},
                {{}, {4, 1, 10, 1, 1, 1, 1}, {}, {0, 1, 2, 3, 3, 3, 3}}};
  for (model::RunLevel& each : run.levels) each.level.elements = std::ssize(each.indicators);
  run.constants.levels = {{}, {.step = {0.5}}, {.step = {0.5}}};
  const model::ObservedAxioms found = model::observed_axioms(run);
  CHECK(found.C_stab == Approx((5 - 1) / 0.5));
  CHECK(found.closure == (7 - 3) / 2.0);
}
