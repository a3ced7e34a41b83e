// The false variants of a property: those that its body codes, and those that tighten one of its claims.
#pragma once

#include <optional>

#include "props/framework/show.hpp"
#include "props/framework/tightest_cases.hpp"

namespace infsup::props {

// The false variant that multiplies the right side of one claim by `factor`.
struct Tightening {
  std::string name, label;
  Rational factor;
  bool only_in_blocks = false;
  std::optional<Choices> witness{};  // a case that refutes it
};

// `tight-LABEL` or `tight-LABEL-blocks`, with 81% of the row's ratio. The row's case refutes it, but would
// not if the bound were 25% larger.
Tightening tightening_of(const TightestCase& row);

// Release 1 named such variants after their claims, and had fixed factors. They are not listed any more, but
// commands and witnesses may name them.
std::vector<Tightening> tightenings_of_release_1(const Property& property);

// The names that `infsup check --false-variants` runs.
std::vector<std::string> false_variants(const Property& property);

// Nothing for the true statement and for a variant that the body codes.
std::optional<Tightening> find_tightening(const Property& property, const std::string& variant);

Body tightened(const Body& body, const std::optional<Tightening>& tightening);

}  // namespace infsup::props
