// The table props/tightest_cases.txt: for each inequality claim, the tightest cases known and their ratios.
// The false variants come from it, and the tests replay it, so a bound that is loosened no longer fits.
#pragma once

#include <string_view>

#include "props/framework/run.hpp"

namespace infsup::props {

enum class Scope {
  any,             // the tightest of all cases
  several_blocks,  // the tightest of those that say so
  typical          // a median case. The tightest is often so simple that a wrong exponent does not show
};

struct TightestCase {
  std::string property, label;
  Scope scope = Scope::any;
  double ratio = 0;
  Choices choices{};
};

using TightestCases = std::vector<TightestCase>;

// The table that is built into the program.
const TightestCases& tightest_cases();
TightestCases rows_of(const Property& property, const TightestCases& table);

// Throws InputError, which `origin` opens.
TightestCases parse_tightest_cases(std::string_view text, const std::string& origin);
std::string tightest_cases_text(const TightestCases& table);
// "property; claim; scope".
std::string heading(const TightestCase& row);

// A property's rows against what the property does now.
struct Survey {
  Report report{};          // of the stored cases and of fresh ones
  TightestCases current{};  // rows whose case still has its ratio, to one percent
  TightestCases stale{};    // the other rows
  TightestCases missing{};  // what the claims need beyond the current rows, without ratio and choices
};

// By default with a tenth of the property's own number of cases.
Survey survey(const Property& property, const TightestCases& rows, const RunOptions& options = {});

// The current rows, and a new one for each that is missing, found in `steps` steps of ascent. With `improve`
// the ascent starts from the current rows too. The report takes in all these cases, and any failure.
TightestCases completed(const Property& property, Survey& survey, std::uint64_t seed, int steps, bool improve);

}  // namespace infsup::props
