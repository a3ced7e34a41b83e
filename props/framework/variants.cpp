#include "props/framework/variants.hpp"

#include <algorithm>
#include <cctype>
#include <cmath>

#include "props/framework/property.hpp"

namespace infsup::props {
namespace {

// So that a counterexample in rationals stays readable.
Rational to_three_digits(double x) {
  Rational unit = 1;
  while (x < 100 * unit) unit /= 10;
  return unit * std::lround(x / static_cast<double>(unit));
}

// Needs no quotes in a shell.
std::string as_word(const std::string& text) {
  std::string word;
  for (const unsigned char letter : text) {
    if (std::isalnum(letter) != 0) {
      word += static_cast<char>(letter);
    } else if (!word.ends_with('-')) {
      word += '-';
    }
  }
  if (word.ends_with('-')) word.pop_back();
  return word;
}

std::vector<Tightening> tightenings_of(const Property& property) {
  std::vector<Tightening> tightenings;
  for (const TightestCase& row : rows_of(property, tightest_cases())) {
    if (row.scope != Scope::typical) tightenings.push_back(tightening_of(row));
  }
  return tightenings;
}

}  // namespace

Tightening tightening_of(const TightestCase& row) {
  const bool in_blocks = row.scope == Scope::several_blocks;
  return {as_word("tight-" + row.label + (in_blocks ? "-blocks" : "")), row.label,
          to_three_digits(0.81 * row.ratio), in_blocks, row.choices};
}

std::vector<std::string> false_variants(const Property& property) {
  std::vector<std::string> names = property.false_variants;
  for (const Tightening& tightening : tightenings_of(property)) names.push_back(tightening.name);
  return names;
}

std::optional<Tightening> find_tightening(const Property& property, const std::string& variant) {
  if (variant.empty()) return std::nullopt;
  for (const auto& known : {tightenings_of(property), tightenings_of_release_1(property)}) {
    const auto found = std::ranges::find(known, variant, &Tightening::name);
    if (found != known.end()) return *found;
  }
  return std::nullopt;
}

Body tightened(const Body& body, const std::optional<Tightening>& tightening) {
  if (!tightening) return body;
  return [body, tightening = *tightening](Case& c) {
    Case tighter(c, tightening);
    body(tighter);
  };
}

}  // namespace infsup::props
