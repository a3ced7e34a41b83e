// Prints a table as common programs do. Nothing here is shared with the readers.
#pragma once

#include <string>
#include <vector>

#include "props/framework/property.hpp"

namespace infsup::props {

struct Sheet {
  std::vector<std::string> titles;
  std::vector<std::vector<std::string>> rows;  // plain decimals; an empty cell has no value
};

// mantissa 10^exponent in one of several notations, each without rounding.
std::string decimal_text(int mantissa, int exponent, int notation);
inline constexpr int decimal_notations = 3;

// In a random style that shows the titles.
std::string print_with_titles(Case& c, const Sheet& sheet);
// In a random style for bare arrays, whose cells all have a value.
std::string print_as_array(Case& c, const Sheet& sheet);

}  // namespace infsup::props
