// The examples that export a hierarchy, through `infsup audit`.
#include <catch2/catch.hpp>

#include "tests/support/cases.hpp"
#include "tests/support/program.hpp"

using namespace infsup;

namespace {

constexpr const char* python = "/usr/bin/python3";

void run_export(const std::string& example, const test::Scratch& out) {
  const test::Outcome outcome =
      test::run_command({python, test::source_path("examples/" + example), out.path()});
  INFO(outcome.err);
  REQUIRE(outcome.status == 0);
}

struct Audited {
  explicit Audited(const std::string& problem) {
    const test::Outcome outcome = test::run_infsup({"audit", problem, "--json"});
    INFO(outcome.err);
    REQUIRE(outcome.status == 0);
    json = test::json_values(outcome.out);
    REQUIRE(json.at("/hypotheses/1/name") == "uniform inf-sup stability");
  }

  double number(const std::string& path) const { return std::stod(json.at(path)); }
  double inf_sup(int level) const { return number("/levels/" + std::to_string(level) + "/inf_sup"); }
  std::string stability() const { return json.at("/hypotheses/1/verdict"); }

  std::map<std::string, std::string> json;
};

}  // namespace

TEST_CASE("the audit catches equal-order Stokes elements, and passes a stable pair") {
  const test::Scratch out;
  run_export("unstable_pair/export_stokes.py", out);
  const Audited unstable(out.path("unstable/problem.toml")), stable(out.path("stable/problem.toml"));
  CHECK(unstable.stability() == "appears to fail");
  CHECK(unstable.inf_sup(3) < unstable.inf_sup(0) / 30);
  CHECK(stable.stability() == "cannot be judged");
  CHECK(stable.inf_sup(2) == Approx(stable.inf_sup(0)).epsilon(0.01));
}

TEST_CASE("a hierarchy from DOLFINx is nested and coercive", "[.long]") {
  if (test::run_command({python, "-c", "import dolfinx"}).status != 0) {
    WARN("skipped: " << python << " cannot import dolfinx");
    return;
  }
  const test::Scratch out;
  run_export("dolfinx/export_convection.py", out);
  const Audited audit(out.path("problem.toml"));
  // The convection is skew-symmetric, so a(v, v) = |v|^2.
  for (int level = 0; level < 6; ++level) CHECK(audit.inf_sup(level) >= 1 - 1e-12);
  CHECK(audit.number("/levels/5/continuity") > 1.1);
  CHECK(audit.number("/estimators/mean_q") < 0.75);
}
