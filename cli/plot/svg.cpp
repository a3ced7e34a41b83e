#include "cli/plot/svg.hpp"

#include <fmt/core.h>

namespace infsup::cli {
namespace {

// The length of the UTF-8 character that opens `text`, or 0 if XML does not allow it.
std::size_t xml_character_length(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return lead >= 0x20 || lead == '\n' || lead == '\t' ? 1 : 0;
  const std::size_t length = lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : 2;
  if (lead < 0xc2 || lead > 0xf4 || text.size() < length) return 0;
  unsigned code = lead & (0x7fU >> length);
  for (const char c : text.substr(1, length - 1)) {
    if ((c & 0xc0) != 0x80) return 0;
    code = code << 6 | (c & 0x3f);
  }
  const bool overlong = (length == 3 && code < 0x800) || (length == 4 && code < 0x10000);
  const bool barred =
      (code >= 0xd800 && code < 0xe000) || code == 0xfffe || code == 0xffff || code > 0x10ffff;
  return overlong || barred ? 0 : length;
}

}  // namespace

std::string escape_markup(std::string_view text) {
  std::string escaped;
  while (!text.empty()) {
    const std::size_t length = xml_character_length(text);
    if (length == 0) {
      escaped += "&#65533;";
    } else if (std::string_view("&<>\"'").find(text[0]) != std::string_view::npos) {
      escaped += fmt::format("&#{};", static_cast<int>(text[0]));
    } else {
      escaped += text.substr(0, length);
    }
    text.remove_prefix(length == 0 ? 1 : length);
  }
  return escaped;
}

std::string svg_document(double width, double height, std::string_view title, std::string_view body) {
  return fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0:.0f}\" height=\"{1:.0f}\" "
      "viewBox=\"0 0 {0:.0f} {1:.0f}\" role=\"img\" font-family=\"Helvetica, Arial, sans-serif\" "
      "font-size=\"13\">\n<title>{2}</title>\n<rect width=\"{0:.0f}\" height=\"{1:.0f}\" fill=\"#fff\"/>\n"
      "{3}</svg>\n",
      width, height, escape_markup(title), body);
}

std::string svg_text(double x, double y, std::string_view text, std::string_view anchor,
                     std::string_view attributes) {
  std::string content;
  int shift = 0;  // of the baseline; the next piece undoes it
  const auto add = [&](std::string_view piece, int to) {
    if (piece.empty()) return;
    content += to == 0 && shift == 0 ? escape_markup(piece)
                                     : fmt::format("<tspan dy=\"{}\"{}>{}</tspan>", to - shift,
                                                   to == 0 ? "" : " font-size=\"10\"", escape_markup(piece));
    shift = to;
  };
  for (;;) {
    const std::size_t open = std::min(text.find("^{"), text.find("_{"));
    const std::size_t close = text.find('}', open);
    if (close == std::string_view::npos) break;
    add(text.substr(0, open), 0);
    add(text.substr(open + 2, close - open - 2), text[open] == '^' ? -5 : 3);
    text.remove_prefix(close + 1);
  }
  add(text, 0);
  return fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" text-anchor=\"{}\"{}{}>{}</text>\n", x, y, anchor,
                     attributes.empty() ? "" : " ", attributes, content);
}

}  // namespace infsup::cli
