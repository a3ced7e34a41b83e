#include "model/io/delimited.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "model/io/text.hpp"

namespace infsup::model::detail {
namespace {

constexpr std::size_t nowhere = std::string_view::npos;

// The cell as a number with this decimal mark. Groups of three digits may be set off by the other mark, a
// blank or an apostrophe.
std::optional<Number> number_with_mark(std::string_view cell, char mark) {
  const char other = mark == '.' ? ',' : '.';
  const auto is_grouping = [&](char c) { return c == other || c == ' ' || c == '\''; };
  const auto first = static_cast<std::size_t>(std::ranges::find_if(cell, is_grouping) - cell.begin());
  if (mark == '.' && first == cell.size()) return parse_number(cell);
  if (cell.ends_with(',')) return std::nullopt;
  std::string plain(cell.substr(0, first));
  std::string_view rest = cell.substr(first);
  if (!rest.empty()) {
    const auto lead = parse_integer(plain);
    if (!lead || *lead == 0 || *lead > 999 || *lead < -999) return std::nullopt;
    for (; rest.size() >= 4 && rest[0] == cell[first]; rest.remove_prefix(4)) {
      if (rest.substr(1, 3).find_first_not_of("0123456789") != nowhere) return std::nullopt;
      plain += rest.substr(1, 3);
    }
    if (!rest.empty() && (rest[0] != mark || std::ranges::any_of(rest, is_grouping))) return std::nullopt;
    plain += rest;
  }
  std::ranges::replace(plain, mark, '.');
  return parse_number(plain);
}

// Removes one record from `text`. A blank separator stands for any run of blanks and tabs. Between quotes,
// separators and line ends belong to the cell.
std::vector<std::string_view> take_record(std::string_view& text, char separator) {
  const auto separates = [&](char c) { return c == separator || (separator == ' ' && c == '\t'); };
  std::vector<std::string_view> cells;
  std::size_t k = 0;
  for (bool more = true; more; more = k < text.size() && text[k++] != '\n') {
    while (k < text.size() && text[k] == ' ') ++k;
    const std::size_t first = k;
    while (k < text.size() && text[k] == '"' && text.find('"', k + 1) != nowhere)
      k = text.find('"', k + 1) + 1;
    while (k < text.size() && text[k] != '\n' && !separates(text[k])) ++k;
    std::string_view cell = trim(text.substr(first, k - first));
    if (cell.empty() && separator == ' ') continue;
    if (cell.size() >= 2 && cell.front() == '"' && cell.back() == '"')
      cell = trim(cell.substr(1, cell.size() - 2));
    cells.push_back(cell);
  }
  text.remove_prefix(k);
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
  return cells;
}

// The length of the comment sign that opens the text, with the blanks before it; 0 if there is none.
std::size_t comment_sign(std::string_view text) {
  const std::size_t start = std::min(text.find_first_not_of(" \t"), text.size());
  if (text.substr(start, 2) == "//") return start + 2;
  if (text.substr(start, 3) == "```") return start + 3;
  // A row that opens with a spreadsheet's error value must not vanish.
  for (const std::string_view error :
       {"#N/A", "#NV", "#DIV/0!", "#VALUE!", "#WERT!", "#REF!", "#NUM!", "#NAME?", "#NULL!"}) {
    if (text.substr(start).starts_with(error)) return 0;
  }
  const std::size_t end = std::min(text.find_first_not_of("#%", start), text.size());
  return end > start ? end : 0;
}

// The separator under which the most characters of the first rows are part of numbers.
char find_separator(std::string_view text) {
  if (lower_case(text.substr(0, 4)) == "sep=" && text.find('\n') == 5) return text[4];
  char best = ' ';
  std::size_t best_score = 0;
  for (const char separator : {',', ';', '\t', '|', ' '}) {
    std::string_view rest = text;
    std::size_t score = 0;
    for (int rows = 0; rows < 50 && !rest.empty();) {
      const bool comment = comment_sign(rest) > 0;
      const std::vector<std::string_view> cells = take_record(rest, separator);
      if (comment || std::ranges::none_of(cells, looks_numeric)) continue;
      ++rows;
      for (const std::string_view cell : cells)
        score += cells.size() > 1 && looks_numeric(cell) ? cell.size() : 0;
    }
    if (score > best_score) {
      best = separator;
      best_score = score;
    }
  }
  return best;
}

}  // namespace

bool looks_numeric(std::string_view cell) {
  return number_with_mark(cell, '.') || number_with_mark(cell, ',');
}

DelimitedTable::DelimitedTable(const std::filesystem::path& file)
    : DelimitedTable(read_text(file), file.string()) {}

DelimitedTable::DelimitedTable(std::string text, std::string origin)
    : text_(std::move(text)), origin_(std::move(origin)) {
  const char separator = find_separator(text_);
  std::vector<Row> all, comments;
  std::string_view rest = text_;
  for (std::size_t line = 1; !rest.empty();) {
    const std::string_view before = rest;
    if (const std::size_t sign = comment_sign(rest); sign > 0) {
      const std::size_t end = std::min(rest.find('\n'), rest.size() - 1) + 1;
      std::string_view comment = rest.substr(sign, end - sign);
      comments.push_back({line, take_record(comment, separator)});
      rest.remove_prefix(end);
    } else if (Row row{line, take_record(rest, separator)}; !row.cells.empty()) {
      all.push_back(std::move(row));
    }
    line += std::count(before.begin(), before.end() - static_cast<std::ptrdiff_t>(rest.size()), '\n');
  }
  sort_rows(std::move(all), std::move(comments));

  // A cell that can be read in one way only shows the decimal mark of the file.
  for (const Row& row : rows_) {
    for (const std::string_view cell : row.cells) {
      if (!has_decimal_point_ && cell.find('.') != nowhere) {
        has_decimal_point_ = number_with_mark(cell, '.') && !number_with_mark(cell, ',');
      }
      if (!has_decimal_comma_ && cell.find(',') != nowhere) {
        has_decimal_comma_ = number_with_mark(cell, ',') && !number_with_mark(cell, '.');
      }
    }
  }
}

// The data start at the first row that has a number and either the usual width or nothing but numbers.
void DelimitedTable::sort_rows(std::vector<Row> all, std::vector<Row> comments) {
  const auto has_number = [](const Row& row) { return std::ranges::any_of(row.cells, looks_numeric); };
  std::map<std::size_t, std::size_t> rows_of_width;
  std::size_t width = 0;
  for (const Row& row : all) {
    if (has_number(row) && ++rows_of_width[row.cells.size()] >= rows_of_width[width])
      width = row.cells.size();
  }
  const auto first = std::ranges::find_if(all, [&](const Row& row) {
    const auto is_plain = [](std::string_view cell) { return cell.empty() || looks_numeric(cell); };
    return has_number(row) && (row.cells.size() == width || std::ranges::all_of(row.cells, is_plain));
  });
  if (first == all.end()) throw InputError(origin_ + ": the file has no row of numbers");

  // The likeliest header comes first: one that is wide enough, then no comment, then near the data.
  std::erase_if(comments, [&](const Row& row) { return row.line > first->line; });
  headings_.assign(std::make_reverse_iterator(first), all.rend());
  headings_.insert(headings_.end(), comments.rbegin(), comments.rend());
  std::stable_partition(headings_.begin(), headings_.end(),
                        [&](const Row& row) { return row.cells.size() >= width; });
  for (auto row = first; row != all.end(); ++row) {
    if (headings_.empty() || row->cells != headings_[0].cells) rows_.push_back(std::move(*row));
  }
}

std::optional<std::size_t> DelimitedTable::find_column(std::string_view name) const {
  const auto matches = [wanted = lower_case(trim(name))](std::string_view cell) {
    return lower_case(cell) == wanted;
  };
  for (const Row& heading : headings_) {
    // The words of a title are not column names.
    if (&heading != headings_.data() && heading.cells.size() != headings_[0].cells.size()) continue;
    const auto count = std::ranges::count_if(heading.cells, matches);
    if (count > 1)
      throw InputError(fmt::format("{}: {} columns are named {}", place(heading), count, in_quotes(name)));
    if (count == 1) return std::ranges::find_if(heading.cells, matches) - heading.cells.begin();
  }
  return std::nullopt;
}

std::vector<std::string> DelimitedTable::column_names() const {
  if (headings_.empty()) return {};
  return {headings_[0].cells.begin(), headings_[0].cells.end()};
}

std::string DelimitedTable::place(const Row& row) const {
  return fmt::format("{}, line {}", origin_, row.line);
}

Number DelimitedTable::number(const Row& row, std::size_t column) const {
  const std::string_view cell = row.cell(column);
  const auto fault = [&](const std::string& cause) {
    return InputError(fmt::format("{}, column {}: {}", place(row), column + 1, cause));
  };
  if (cell.empty()) throw fault("the cell is empty");
  const auto with_point = number_with_mark(cell, '.');
  const bool has_comma = cell.find(',') != nowhere;
  if (with_point && !has_comma && !has_decimal_comma_) return *with_point;
  const auto with_comma = number_with_mark(cell, ',');
  if (!with_point && !with_comma) throw fault(in_quotes(cell) + " is not a finite number");
  if (!with_point) return *with_comma;
  if (!with_comma || with_point->value == with_comma->value) return *with_point;
  if (has_decimal_point_ != has_decimal_comma_) return has_decimal_point_ ? *with_point : *with_comma;
  throw fault(fmt::format("{} may be {} or {}; write decimal points and no thousands separators",
                          in_quotes(cell), to_text(*with_point), to_text(*with_comma)));
}

}  // namespace infsup::model::detail
