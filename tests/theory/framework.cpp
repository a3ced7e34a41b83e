// The property framework, on statements whose truth is known.
#include <catch2/catch.hpp>

#include "props/framework/property.hpp"
#include "props/framework/run.hpp"

using namespace infsup::props;

namespace {

Report run_body(const std::function<void(Case&)>& body) {
  const Property property({.name = "sample", .result = "sample", .statement = ""}, body);
  return run(property);
}

}  // namespace

TEST_CASE("a counterexample shrinks to the least one, and replays") {
  const Property property({.name = "sample", .result = "sample", .statement = ""}, [](Case& c) {
    for (int count = c.size(0, 20); count > 0; --count)
      c.require("small", c.note("x", c.integer(-1000, 1000)) < 137);
  });
  const Report report = run(property);
  REQUIRE(report.refuted());
  const Trial failure = report.failure.value_or(Trial{});
  CHECK(failure.notes == std::vector<std::string>{"x = 137"});
  CHECK(replay(property, "", failure.choices()).failed());
  CHECK_FALSE(replay(property, "", {1, 136}).failed());
}

TEST_CASE("the seed decides the cases") {
  std::vector<int> drawn;
  const Property property({.name = "sample", .result = "sample", .statement = "", .cases = 20}, [&](Case& c) {
    drawn.push_back(c.integer(0, 1000000));
    c.require("true", true);
  });
  const auto cases_of = [&](std::uint64_t seed) {
    drawn.clear();
    CHECK(run(property, {.seed = seed}).cases == 20);
    return drawn;
  };
  CHECK(cases_of(5) == cases_of(5));
  CHECK(cases_of(5) != cases_of(6));
}

TEST_CASE("draws keep to their bounds and reach them") {
  int least = 100, largest = -100;
  CHECK(run_body([&](Case& c) {
          const int n = c.size(-3, 40);
          least = std::min(least, n);
          largest = std::max(largest, n);
          const double x = c.real(0.3, 0.7);
          c.require("bounds", 0.3 <= x && x <= 0.7);
        }).passed());
  CHECK(least == -3);
  CHECK(largest == 40);
}

TEST_CASE("nothing passes by claiming nothing, by discarding, by throwing or by NaN") {
  CHECK_FALSE(run_body([](Case&) {}).passed());
  CHECK(run_body([](Case& c) { c.assume(false); }).gave_up);
  const Report threw = run_body([](Case&) { throw std::runtime_error("broken"); });
  CHECK((!threw.passed() && !threw.refuted()));
  CHECK_FALSE(run_body([](Case& c) { c.at_most("NaN", sqrt(Real(-1)), Real(1)); }).passed());
  CHECK_FALSE(run_body([](Case& c) { c.close("NaN", std::nan(""), 1, 1); }).passed());
  CHECK_FALSE(run_body([](Case& c) { c.within("no tolerance", 1, HUGE_VAL); }).passed());
}

TEST_CASE("a claim that fails at once is reported as broken, and no other") {
  const Report report = run_body([](Case& c) {
    c.at_most("true", Rational(1), Rational(2));
    c.require("false", false);
  });
  REQUIRE(report.claims.size() == 2);
  CHECK((!report.claims[0].refuted && report.claims[1].refuted));
}

TEST_CASE("the margin is of the order of the working precision") {
  CHECK(run_body([](Case& c) { c.at_most("rounding", Real(1) + Real("1e-48"), Real(1)); }).passed());
  CHECK(run_body([](Case& c) { c.at_most("excess", Real(1) + Real("1e-44"), Real(1)); }).refuted());
  CHECK(run_body([](Case& c) { c.at_most("exact", 1 + Rational(1e-300), Rational(1)); }).refuted());
}

TEST_CASE("the ascent finds the equality that sampling misses, and a failure beyond it") {
  Rational constant = 6;
  const Property property({.name = "sample", .result = "sample", .statement = ""}, [&](Case& c) {
    Rational sum = 0, squares = 0;
    for (int i = 1; i <= 6; ++i) {
      const Rational x = c.rational(-100, 100) / i;
      sum += x;
      squares += x * x;
    }
    c.at_most("Cauchy-Schwarz", sum * sum, constant * squares);
  });
  Report report = run(property);
  CHECK(report.tightness() < 0.95);
  sharpen(property, report, 1, 3000);
  CHECK(report.passed());
  CHECK(report.tightness() > 0.999);
  CHECK(replay(property, "", report.claims[0].choices).ratios[0].value == report.tightness());

  constant = Rational(599, 100);
  report = run(property);
  REQUIRE(report.passed());
  sharpen(property, report, 1, 3000);
  CHECK(report.refuted());
}
