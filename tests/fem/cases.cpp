#include "tests/support/cases.hpp"

#include <catch2/catch.hpp>

#include "tests/support/program.hpp"

using namespace infsup;

TEST_CASE("both back ends reproduce the Stokes and elliptic cases") {
  for (const std::string kind : {"stokes-", "elliptic-"}) {
    for (const std::string& name : test::case_names(kind)) {
      test::check_case(name, "fast");
      test::check_case(name, "reference");
    }
  }
}

TEST_CASE("the reference at 50 and at 100 digits agrees with itself to 40") {
  const std::string name = GENERATE("stokes-2d-lshape", "elliptic-2d-p2");
  const auto solve = [&](const std::string& digits) {
    const test::Outcome outcome = test::run_infsup({"solve", test::case_file(name), "--backend", "reference",
                                                    "--digits", digits, "--max-levels", "2", "--json"});
    REQUIRE(outcome.status == 0);
    return test::json_values(outcome.out);
  };
  const auto fifty = solve("50");
  const auto hundred = solve("100");
  int compared = 0;
  for (const auto& [path, value] : hundred) {
    if (!path.ends_with("/estimator") && path.find("/norms/") == std::string::npos) continue;
    INFO(name << path);
    CHECK(value.size() >= 100);
    CHECK(test::relative_difference(fifty.at(path), value) <= 1e-40);
    ++compared;
  }
  CHECK(compared == 6);
}
