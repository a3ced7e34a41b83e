// Every check can fail: the false variants, and the table of tightest cases behind most of them.
#include "props/framework/variants.hpp"

#include <catch2/catch.hpp>
#include <set>

#include "props/framework/property.hpp"

using namespace infsup::props;

namespace {

std::string headings(const TightestCases& rows) {
  std::string lines;
  for (const TightestCase& row : rows) lines += heading(row) + '\n';
  return lines;
}

void check_table(bool with_all_cases) {
  std::size_t rows = 0;
  for (const Property* property : all_properties()) {
    INFO("see docs/checking.md, then: infsup check " << property->name
                                                     << " --record props/tightest_cases.txt");
    const Survey found = survey(*property, rows_of(*property, tightest_cases()),
                                {.cases = with_all_cases ? std::optional(property->cases) : std::nullopt});
    CHECK(found.report.passed());
    CHECK(headings(found.stale) == "");
    CHECK(headings(found.missing) == "");
    rows += found.current.size() + found.stale.size();
  }
  CHECK(rows == tightest_cases().size());
}

}  // namespace

TEST_CASE("every inequality claim has its tightest cases, and they keep their ratios") { check_table(false); }

TEST_CASE("no rare inequality claim lacks its tightest cases", "[.long]") { check_table(true); }

TEST_CASE("every false variant is refuted, and one that tightens a claim breaks that claim") {
  constexpr int many_cases = 20;
  std::set<std::string> names;
  for (const Property* property : all_properties()) {
    INFO(property->name);
    CHECK(names.insert(property->name).second);
    std::vector<std::string> variants = false_variants(*property);
    for (const Tightening& old : tightenings_of_release_1(*property)) variants.push_back(old.name);
    for (const std::string& variant : variants) {
      INFO(variant);
      CHECK(names.insert(property->name + ' ' + variant).second);
      const std::optional<Tightening> tightening = find_tightening(*property, variant);
      // Such a case is expensive, and its ratio, which the test above checks, implies the refutation.
      if (tightening && tightening->witness && property->cases < many_cases) continue;
      const Report report = run(*property, {.variant = variant, .shrink = false});
      CHECK(report.refuted());
      if (!tightening) continue;
      for (const Extreme& claim : report.claims) CHECK(claim.refuted == (claim.label == tightening->label));
      if (tightening->witness) CHECK(report.cases == 1);
    }
  }
}

TEST_CASE("a loosened bound no longer fits its rows, also where the tightest case is too simple to show it") {
  Rational constant = 1, per_block = 1;
  int exponent = 1;
  const Property property({.name = "sample", .result = "sample", .statement = ""}, [&](Case& c) {
    const int m = c.integer(1, 4), K = c.integer(1, 9);
    c.several_blocks(m > 1);
    c.at_most("bound", Rational(1), constant * (1 + per_block * (m - 1)) * (exponent == 1 ? K : K * K));
  });
  Survey first = survey(property, {});
  CHECK(first.missing.size() == 3);
  const TightestCases rows = completed(property, first, 1, 100, false);
  REQUIRE(rows.size() == 3);
  CHECK((rows[0].ratio == 1 && rows[1].ratio == 0.5 && rows[2].ratio < 0.5));
  CHECK(tightening_of(rows[1]).name == "tight-bound-blocks");
  CHECK(tightening_of(rows[1]).factor == Rational(405, 1000));
  CHECK(survey(property, rows).missing.empty());

  const auto refutes = [&](const TightestCase& variant, const TightestCase& input) {
    return perform(tightened(property.body, tightening_of(variant)), {.script = input.choices}).failed();
  };
  CHECK((refutes(rows[0], rows[0]) && refutes(rows[1], rows[1]) && !refutes(rows[1], rows[0])));
  constant = Rational(5, 4);
  CHECK((!refutes(rows[0], rows[0]) && !refutes(rows[1], rows[1])));
  CHECK(survey(property, rows).stale.size() == 3);

  constant = 1;
  per_block = 2;
  CHECK((refutes(rows[0], rows[0]) && !refutes(rows[1], rows[1])));

  per_block = 1;
  exponent = 2;
  CHECK(headings(survey(property, rows).stale) == "sample; bound; typical\n");
}

TEST_CASE("a claim whose left side is never positive gets no row") {
  const Property property({.name = "sample", .result = "sample", .statement = ""},
                          [](Case& c) { c.at_most("idle", Rational(0), Rational(c.integer(1, 9))); });
  Survey found = survey(property, {});
  CHECK(completed(property, found, 1, 10, false).empty());
  CHECK(found.missing.size() == 2);
}
