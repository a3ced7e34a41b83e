#include "model/io/table/markup.hpp"

#include <algorithm>
#include <array>

#include "model/io/table/cells.hpp"
#include "model/io/text.hpp"
#include "model/io/words.hpp"

namespace infsup::model::detail {
namespace {

// For a command that changes only the look: how many of its arguments are no content.
std::optional<int> dropped_arguments(std::string_view command) {
  if (is_one_of(command, {"toprule",    "midrule",      "bottomrule",
                          "hline",      "addlinespace", "endhead",
                          "endfoot",    "endfirsthead", "endlastfoot",
                          "centering",  "text",         "textbf",
                          "textit",     "textrm",       "texttt",
                          "textsc",     "emph",         "mathrm",
                          "mathbf",     "mathit",       "mathcal",
                          "boldsymbol", "bm",           "bf",
                          "bfseries",   "it",           "rm",
                          "num",        "numprint",     "tablenum",
                          "mbox",       "makecell",     "thead",
                          "ensuremath", "underline",    "small",
                          "quad",       "displaystyle", "pgfutilensuremath"})) {
    return 0;
  }
  if (is_one_of(command,
                {"cline", "cmidrule", "hhline", "phantom", "hphantom", "label", "caption", "rowcolor",
                 "cellcolor", "color", "textcolor", "hspace", "vspace", "noalign", "footnote"})) {
    return 1;
  }
  if (is_one_of(command, {"multicolumn", "multirow", "rule"})) return 2;
  return std::nullopt;
}

// Any other command leaves its name, so that \frac{1}{2} does not pass for a number.
std::string without_commands(std::string_view cell) {
  std::string plain;
  while (!cell.empty()) {
    const char c = cell[0];
    cell.remove_prefix(1);
    if (c != '\\') {
      if (!contains("${}", {&c, 1})) plain += c == '~' || c == '\n' ? ' ' : c;
      continue;
    }
    const auto is_letter = [](char x) { return is_letter_or_digit(x) && !is_digit(x); };
    const auto letters = static_cast<std::size_t>(std::ranges::find_if_not(cell, is_letter) - cell.begin());
    const std::string_view command = cell.substr(0, std::max<std::size_t>(letters, 1));
    cell.remove_prefix(command.size());
    if (const auto count = dropped_arguments(command)) {
      if (command == "cmidrule") take_group(cell, '(', ')');
      take_group(cell, '[', ']');
      for (int k = 0; k < *count; ++k) take_group(cell, '{', '}');
    } else if (command == "cdot" || command == "times") {
      plain += '*';
    } else if (command.ends_with("dots")) {
      plain += "...";
    } else if (!is_one_of(command, {",", "!", "(", ")"})) {
      plain += is_one_of(command, {";", ":", "\\", "\n"}) ? " " : command;
    }
  }
  return plain;
}

// From "1.2*10^-3" and its typographic forms to "1.2e-3".
std::optional<std::string> from_power_of_ten(std::string text) {
  std::erase(text, ' ');
  for (const std::string_view times : {"×", "·", "⋅", "x"}) replace_all(text, times, "*");
  replace_all(text, "<sup>", "^");
  replace_all(text, "</sup>", "");
  constexpr std::array<std::string_view, 11> raised = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹", "⁻"};
  std::size_t first_raised = std::string::npos;
  for (const std::string_view digit : raised) first_raised = std::min(first_raised, text.find(digit));
  if (first_raised != std::string::npos) text.insert(first_raised, "^");
  for (std::size_t k = 0; k < raised.size(); ++k)
    replace_all(text, raised[k], std::string(1, "0123456789-"[k]));

  const std::size_t power = text.find("10^");
  if (power == std::string::npos) return looks_numeric(text) ? std::optional(text) : std::nullopt;
  std::string mantissa = text.substr(0, power);
  if (mantissa.ends_with('*')) {
    mantissa.pop_back();
  } else if (is_one_of(mantissa, {"", "-"})) {
    mantissa += '1';
  } else {
    return std::nullopt;
  }
  const std::string number = mantissa + 'e' + text.substr(power + 3);
  return looks_numeric(number) ? std::optional(number) : std::nullopt;
}

}  // namespace

std::string_view take_group(std::string_view& text, char open, char close) {
  const std::size_t start = text.find_first_not_of(" \t");
  if (start == std::string_view::npos || text[start] != open) return {};
  std::size_t end = start;
  for (std::size_t depth = 0; end < text.size(); ++end) {
    if (text[end] == open) ++depth;
    if (text[end] == close && --depth == 0) break;
  }
  const std::string_view content = text.substr(start + 1, end - start - 1);
  text.remove_prefix(std::min(end + 1, text.size()));
  return content;
}

std::string without_markup(std::string_view cell) {
  cell = trim(cell);
  while (cell.size() > 2 && cell.front() == cell.back() && contains("*_`", cell.substr(0, 1)))
    cell = cell.substr(1, cell.size() - 2);
  std::string plain(trim(without_commands(cell)));
  // Blanks may follow a sign, but "1 2" is not 12.
  for (std::size_t k = 0; (k = plain.find(' ', k + 1)) != std::string::npos;) {
    if (is_digit(plain[k - 1]) && is_digit(plain[plain.find_first_not_of(' ', k)])) return plain;
  }
  return from_power_of_ten(plain).value_or(plain);
}

}  // namespace infsup::model::detail
