// What one cell of a table holds: a number, a gap or a word.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "model/basics.hpp"

namespace infsup::model::detail {

// The cell as a number with this decimal mark. Groups of three digits may be set off by the other mark, a
// blank or an apostrophe.
std::optional<Number> number_with_mark(std::string_view cell, char mark);
// Whether the cell is a number with either decimal mark.
bool looks_numeric(std::string_view cell);
// Whether it stands in for a number: empty, a dash, NaN, NA and the like.
bool is_gap(std::string_view cell);
inline bool is_word(std::string_view cell) { return !looks_numeric(cell) && !is_gap(cell); }
// The dots that stand for rows or columns which a program did not print.
bool is_ellipsis(std::string_view cell);
// As in "Total" and "mean:".
bool is_summary_label(std::string_view cell);

// Lower case, without blanks and punctuation: "# DoFs" is "ndofs", and "$\eta$" is "eta".
std::string bare_name(std::string_view title);
// Whether the title is that of a column of rates, which has no value on the first level.
bool is_rate_name(std::string_view title);

// Without rounding. Empty if it overflows a double.
std::optional<Number> times_power_of_ten(const Number& x, int exponent);

}  // namespace infsup::model::detail
