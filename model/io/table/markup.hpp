// The markup of LaTeX and Markdown within one cell.
#pragma once

#include <string>
#include <string_view>

namespace infsup::model::detail {

// "$1.2\cdot10^{-3}$" is "1.2e-3", and "\textbf{level}" is "level".
std::string without_markup(std::string_view cell);

// Removes a group such as "{...}" if one opens the text, and returns its content.
std::string_view take_group(std::string_view& text, char open, char close);

}  // namespace infsup::model::detail
