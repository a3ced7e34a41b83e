// LaTeX's tabular and matrix environments, or their rows alone.
#include <algorithm>

#include "model/io/table/markup.hpp"
#include "model/io/table/printout.hpp"
#include "model/io/table/rows.hpp"
#include "model/io/text.hpp"
#include "model/io/words.hpp"

namespace infsup::model::detail {
namespace {

std::string without_latex_comments(std::string_view text) {
  std::string plain;
  for (std::string_view line : split(text, '\n')) {
    std::size_t k = 0;
    while (k < line.size() && line[k] != '%') k += line[k] == '\\' ? 2 : 1;
    plain.append(line.starts_with("# ") && !contains(line, "&") ? "" : line.substr(0, k)) += '\n';
  }
  return plain;
}

struct Environment {
  std::string_view name;
  std::size_t begin = 0;  // of "\begin"
  std::string_view rest;  // all that follows its arguments
};

std::optional<Environment> next_environment(std::string_view text, std::size_t from) {
  for (; (from = text.find("\\begin{", from)) != std::string_view::npos; ++from) {
    std::string_view rest = text.substr(from + 6);
    if (!contains(rest.substr(0, 20), "}")) continue;
    const std::string_view name = take_group(rest, '{', '}');
    const bool has_columns = name.starts_with("tabular") || is_one_of(name, {"array", "longtable", "tblr"});
    if (!has_columns && !contains(name, "matrix")) continue;
    if (is_one_of(name, {"tabular*", "tabularx", "tabulary"})) take_group(rest, '{', '}');
    take_group(rest, '[', ']');
    if (has_columns) take_group(rest, '{', '}');
    return Environment{name, from, rest};
  }
  return std::nullopt;
}

// As in \frac{1}{6} \begin{pmatrix} and \end{pmatrix}^T.
bool has_operation(std::string_view before, std::string_view after) {
  before = before.substr(before.find_last_of("=$") + 1);
  for (const std::string_view opening : {"\\[", "\\begin{equation", "\\begin{align", "\n\n"}) {
    if (const std::size_t at = before.rfind(opening); at != std::string_view::npos) before.remove_prefix(at);
  }
  before = trim(before);
  const std::string factor = without_markup(before.substr(before.rfind('\n') + 1));
  after = trim(after);
  if (after.starts_with("\\right")) after = trim(after.substr(std::min<std::size_t>(7, after.size())));
  return factor.find_first_of("0123456789-") != std::string::npos || after.starts_with('^') ||
         after.starts_with('/') || after.starts_with("\\cdot") || after.starts_with("\\times");
}

void append_latex_cell(std::string& row, std::string_view cell) {
  row.append(without_markup(cell)) += cell_break;
  constexpr std::string_view multicolumn = "\\multicolumn";
  const std::size_t at = cell.find(multicolumn);
  if (at == std::string_view::npos) return;
  cell.remove_prefix(at + multicolumn.size());
  const std::int64_t span =
      std::min<std::int64_t>(parse_integer(take_group(cell, '{', '}')).value_or(1), 100);
  for (std::int64_t k = 1; k < span; ++k) row.append(spanned_cell) += cell_break;
}

// Each row goes to the line on which its first cell ends.
std::string latex_rows(std::string_view body) {
  std::string rows, row;
  std::size_t line_ends = 0, depth = 0, start = 0;
  const auto end_cell = [&](std::size_t end, bool ends_row) {
    const std::string_view cell = body.substr(start, end - start);
    line_ends += std::ranges::count(cell, '\n');
    if (row.empty()) rows.append(line_ends, '\n'), line_ends = 0;
    append_latex_cell(row, cell);
    if (!ends_row) return;
    row.back() = row_break;
    rows += row;
    row.clear();
  };
  for (std::size_t k = 0; k < body.size(); ++k) {
    std::string_view rest = body.substr(k);
    if (body[k] == '{') ++depth;
    if (body[k] == '}' && depth > 0) --depth;
    if (depth == 0 && body[k] == '&') {
      end_cell(k, false);
      start = k + 1;
    } else if (depth == 0 && (rest.starts_with("\\\\") || rest.starts_with("\\tabularnewline"))) {
      end_cell(k, true);
      rest.remove_prefix(rest[1] == '\\' ? 2 : 15);
      if (rest.starts_with('[')) take_group(rest, '[', ']');
      start = body.size() - rest.size();
      k = start - 1;
    } else if (body[k] == '\\') {
      ++k;
    }
  }
  end_cell(body.size(), true);
  return rows;
}

}  // namespace

bool rewrite_latex(Printout& printout) {
  if (!contains(printout.text, "\\")) return false;
  const std::string plain = without_latex_comments(printout.text);
  const std::string_view text = plain;
  const auto line_at = [&](std::size_t at) { return 1 + std::ranges::count(text.substr(0, at), '\n'); };
  std::string_view body = text;
  if (const auto table = next_environment(text, 0)) {
    const std::string closing = "\\end{" + std::string(table->name) + "}";
    const std::size_t end = table->rest.find(closing);
    if (end == std::string_view::npos) printout.fail(line_at(table->begin), closing + " is missing");
    body = table->rest.substr(0, end);
    const std::string_view after = table->rest.substr(end + closing.size());
    if (const auto second = next_environment(text, text.size() - after.size()))
      printout.fail_as_second_table(line_at(second->begin));
    const bool is_formula = table->name == "array" || contains(table->name, "matrix");
    if (is_formula && has_operation(text.substr(0, table->begin), after)) {
      printout.fail(line_at(table->begin),
                    "a factor or an operation stands beside the matrix; write its result instead");
    }
  } else {
    const auto is_row = [](std::string_view line) {
      return contains(line, "&") && (trim(line).ends_with("\\\\") || trim(line).ends_with("\\hline"));
    };
    if (std::ranges::none_of(split(text, '\n'), is_row)) return false;
  }
  printout.text = std::string(line_at(body.data() - text.data()) - 1, '\n') + latex_rows(body);
  printout.separator = cell_break;
  return true;
}

}  // namespace infsup::model::detail
