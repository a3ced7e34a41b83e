// The pieces that all pictures share.
#pragma once

#include <string>
#include <string_view>

namespace infsup::cli {

// Any bytes as character data or an attribute's value, in SVG and HTML alike.
std::string escape_markup(std::string_view text);

// A whole picture on a white ground. It has no ids or style sheet, so it may stand alone or in a page.
std::string svg_document(double width, double height, std::string_view title, std::string_view body);

// `anchor` is "start", "middle" or "end". What stands in ^{...} is raised, and in _{...} lowered.
std::string svg_text(double x, double y, std::string_view text, std::string_view anchor = "middle",
                     std::string_view attributes = "");

}  // namespace infsup::cli
