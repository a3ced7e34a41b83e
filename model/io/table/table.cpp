#include "model/io/table/table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "model/io/table/cells.hpp"
#include "model/io/text.hpp"
#include "model/io/words.hpp"

namespace infsup::model::detail {
namespace {

// What a row of data looks like: its width is the one that holds the most numbers.
class RowPattern {
 public:
  RowPattern(const std::vector<TextRow>& rows, char separator) : blanks_(separator == ' ') {
    std::map<std::size_t, std::size_t> numbers_at_width;
    for (const TextRow& row : rows) {
      if (may_be_data(row) && (numbers_at_width[row.cells.size()] += row.numbers) >= numbers_at_width[width])
        width = row.cells.size();
    }
    std::vector<std::ptrdiff_t> balance(width);  // numbers less words
    std::vector<bool> has_number(width);
    for (const TextRow& row : rows) {
      if (!may_be_data(row) || row.cells.size() != width) continue;
      for (std::size_t j = 0; j < width; ++j) {
        const bool numeric = row.numbers == width || looks_numeric(row.cells[j]);
        balance[j] += numeric ? 1 : is_gap(row.cells[j]) ? 0 : -1;
        if (numeric) has_number[j] = true;
      }
    }
    for (std::size_t j = 0; j < width; ++j) {
      if (has_number[j] && balance[j] >= 0) numeric_.push_back(j);
    }
  }

  bool is_typical(const TextRow& row) const {
    const auto has_word = [&](std::size_t j) { return is_word(row.cells[j]); };
    return may_be_data(row) && row.cells.size() == width &&
           (row.words == 0 || std::ranges::none_of(numeric_, has_word));
  }

  // Whether a word stands where the numbers begin.
  bool opens_with_word(const TextRow& row) const {
    return !numeric_.empty() && is_word(row.cell(numeric_[0]));
  }

  // Faulty rows count too, so that they are refused and not dropped.
  bool is_data(const TextRow& row) const {
    if (!may_be_data(row)) return false;
    if (row.words == 0) return true;
    if (row.cells.size() == width) return !opens_with_word(row) || 2 * row.numbers >= numeric_.size();
    return row.numbers > 1 && 2 * row.numbers > numeric_.size() && !(blanks_ && opens_with_word(row));
  }

  std::size_t width = 0;

 private:
  static bool may_be_data(const TextRow& row) {
    return !row.comment && row.numbers > 0 && (row.words == 0 || row.cell(1) != "=");
  }

  bool blanks_;
  std::vector<std::size_t> numeric_;  // the columns that mostly hold numbers
};

std::vector<std::string_view> column_of(std::span<const TextRow> rows, std::size_t column) {
  std::vector<std::string_view> cells;
  for (const TextRow& row : rows) cells.push_back(row.cell(column));
  return cells;
}

}  // namespace

std::optional<std::int64_t> start_of_count(std::span<const std::string_view> cells) {
  const auto start = cells.empty() ? std::nullopt : parse_integer(cells[0]);
  if (!start || *start < 0 || *start > 1'000'000'000) return std::nullopt;
  for (std::size_t k = 1; k < cells.size(); ++k) {
    if (parse_integer(cells[k]) != *start + static_cast<std::int64_t>(k)) return std::nullopt;
  }
  return start;
}

TextTable::TextTable(std::string text, std::string origin) : source_{std::move(text), std::move(origin)} {
  if (!rewrite_latex(source_)) {
    remove_decoration(source_);
    if (!rewrite_brackets(source_)) join_column_blocks(source_);
  }
  if (source_.separator == 0) source_.separator = find_separator(source_.text);
  std::vector<TextRow> all = split_rows(source_.text, source_.separator);
  refuse_elision(all);
  sort_rows(std::move(all));
  lift_numbered_header();
  if (source_.row_count && *source_.row_count != rows_.size()) {
    throw InputError(fmt::format("{}: the text speaks of {} rows, but {} are there", source_.origin,
                                 *source_.row_count, rows_.size()));
  }
  if (source_.separator == ' ') place_short_rows();
  find_decimal_mark();
}

void TextTable::refuse_elision(const std::vector<TextRow>& all) const {
  // A program that writes commas or tabs leaves nothing out, so dots beside its numbers are a remark.
  const bool printed = !contains(",;\t", {&source_.separator, 1});
  bool below_numbers = false;
  for (const TextRow& row : all) {
    if (row.comment) continue;
    if (row.words > 0) {
      const auto dots = static_cast<std::size_t>(std::ranges::count_if(row.cells, is_ellipsis));
      const auto colons = static_cast<std::size_t>(std::ranges::count(row.cells, ":"));  // MATLAB's dots
      const bool dots_alone = row.numbers == 0 && dots + colons == row.words;
      const bool among_numbers = dots > 0 && (row.numbers > 1 || (row.numbers == 1 && dots == row.words));
      if ((dots_alone && below_numbers) || (among_numbers && printed)) source_.fail_as_elided(row.line);
    }
    below_numbers |= row.numbers > 1 || (row.numbers == 1 && row.words == 0);
  }
}

void TextTable::sort_rows(std::vector<TextRow> all) {
  const RowPattern pattern(all, source_.separator);
  width_ = pattern.width;
  auto first = std::ranges::find_if(all, [&](const TextRow& row) { return pattern.is_typical(row); });
  if (first == all.end())
    first = std::ranges::find_if(all, [&](const TextRow& row) { return pattern.is_data(row); });
  if (first == all.end()) throw InputError(source_.origin + ": the file has no row of numbers");
  for (auto row = first; row != all.begin();) {
    if ((--row)->comment) continue;
    if (!pattern.is_data(*row) || (pattern.opens_with_word(*row) && row->line + 1 < first->line)) break;
    first = row;
  }
  above_.assign(all.begin(), first);

  const auto is_header_like = [&](const TextRow& row) {
    return row.numbers == 0 && row.cells.size() + 1 >= width_ && row.cells.size() <= width_ + 1;
  };
  const auto repeats_header = [&](const TextRow& row) {
    const std::span nearest = std::span(above_).last(std::min<std::size_t>(above_.size(), 4));
    return row.numbers == 0 && row.cells.size() > 1 && row.cells.back() != "=" &&
           std::ranges::count(nearest, row.cells, &TextRow::cells) > 0;
  };
  std::size_t settled = 0;  // the rows of passed_over_ from here on follow the last row of data
  for (auto row = first; row != all.end(); ++row) {
    if (row->comment) continue;
    const std::span text = std::span(passed_over_).subspan(settled);
    if (repeats_header(*row)) {
      settled = passed_over_.size();
    } else if (text.empty() ? row->words == 0 || pattern.is_data(*row) : pattern.is_typical(*row)) {
      for (const TextRow& between : text) {
        if (!is_header_like(between) && between.numbers < between.words) continue;
        source_.fail(between.line,
                     fmt::format("{} interrupts the table; a file must hold one, not several runs "
                                 "or matrices",
                                 in_quotes(trim(between.text))));
      }
      settled = passed_over_.size();
      rows_.push_back(std::move(*row));
    } else {
      passed_over_.push_back(std::move(*row));
    }
  }
}

// As in ",0,1,2" and " 0 1 2", which pandas writes above an index. With no room for an index, such a row may
// as well be data, and stays.
void TextTable::lift_numbered_header() {
  if (rows_.size() < 2 || width_ < 2) return;
  const TextRow& row = rows_[0];
  const bool has_corner = row.cells.size() == width_ && !looks_numeric(row.cells[0]);
  if (!has_corner && (row.cells.size() + 1 != width_ || row.fields >= width_)) return;
  const std::span titles = std::span(row.cells).subspan(has_corner ? 1 : 0);
  const std::vector<std::string_view> labels = column_of(std::span(rows_).subspan(1), 0);
  const auto start = start_of_count(titles);
  const bool counted = start_of_count(labels).has_value(), named = std::ranges::all_of(labels, is_word);
  const bool same = labels.size() > 1 && std::ranges::equal(titles, labels);

  bool is_header = start && *start <= 1 && (counted || named || labels[0] == titles[0]);
  if (!has_corner) {
    const bool below_header =
        !above_.empty() && above_.back().numbers == 0 && above_.back().cells.size() == width_;
    const bool marked = row.text.starts_with(' ') || row.text.starts_with('"') || start == 0;
    is_header = (is_header || same) && marked && !(below_header && above_.back().line + 1 == row.line);
  } else if (row.cells[0].empty()) {
    is_header |= same;
  } else {
    is_header &= is_word(row.cells[0]) && (counted || (start == 0 && labels.size() == titles.size()));
  }
  if (!is_header) return;
  above_.push_back(row);
  rows_.erase(rows_.begin());
  source_.indexed = true;
}

// Blanks do not show which cell is missing, but the alignment does, or two blanks among single ones.
void TextTable::place_short_rows() {
  const auto is_full = [&](const TextRow& row) { return row.cells.size() == width_; };
  if (std::ranges::all_of(rows_, is_full)) return;
  const std::vector<Extent> columns = column_extents();
  const bool single_blanks = std::ranges::none_of(
      rows_, [&](const TextRow& row) { return is_full(row) && contains(row.text, "  "); });
  for (TextRow& row : rows_) {
    if (is_full(row)) continue;
    row.loose = true;
    if (row.cells.size() > width_) {
      row.loose = !std::ranges::all_of(std::span(row.cells).subspan(width_), is_word);  // or it has a remark
      continue;
    }
    std::vector<std::string_view> cells = split(row.text.substr(0, row.text.find_first_of("\r\n")), ' ');
    if (!single_blanks || cells.size() != width_ || contains(row.text, "\"")) {
      cells.clear();
      const std::vector<Extent> extents = extents_of(row);
      for (std::size_t k = 0; k < extents.size(); ++k) {
        while (cells.size() < columns.size() && !columns[cells.size()].overlaps(extents[k]))
          cells.emplace_back();
        cells.push_back(row.cells[k]);
        if (cells.size() < columns.size() && columns[cells.size()].overlaps(extents[k]))
          cells.resize(width_ + 1);
      }
      if (cells.size() > columns.size() || cells.size() == row.cells.size()) continue;
    }
    row.cells = std::move(cells);
    row.placed = true;
    row.loose = false;
  }
}

// A cell that can be read in one way only shows the decimal mark of the file.
void TextTable::find_decimal_mark() {
  for (const TextRow& row : rows_) {
    for (const std::string_view cell : row.cells) {
      if (!has_decimal_point_ && contains(cell, "."))
        has_decimal_point_ = number_with_mark(cell, '.') && !number_with_mark(cell, ',');
      if (!has_decimal_comma_ && contains(cell, ","))
        has_decimal_comma_ = number_with_mark(cell, ',') && !number_with_mark(cell, '.');
    }
  }
}

const TextRow* TextTable::table_above() const {
  const auto found = std::ranges::find_if(above_, [](const TextRow& row) {
    const std::span titles = std::span(row.cells).subspan(row.cells[0].empty() ? 1 : 0);
    return !row.comment && row.words == 0 && row.numbers > 1 && !start_of_count(titles);
  });
  return found == above_.end() ? nullptr : &*found;
}

std::vector<Extent> TextTable::column_extents() const {
  std::vector<Extent> columns;
  for (const TextRow& row : rows_) {
    if (source_.separator != ' ' || row.cells.size() != width_ || row.placed) continue;
    const std::vector<Extent> extents = extents_of(row);
    if (columns.empty()) columns = extents;
    for (std::size_t j = 0; j < width_; ++j) {
      columns[j] = {std::min(columns[j].begin, extents[j].begin), std::max(columns[j].end, extents[j].end)};
      if (j > 0 && columns[j - 1].end >= columns[j].begin) return {};
    }
  }
  return columns;
}

bool TextTable::is_counter(std::size_t column) const {
  std::vector<std::string_view> cells = column_of(rows_, column);
  if (cells.size() > 2 && is_word(cells.back())) cells.pop_back();  // "Total"
  for (std::string_view& cell : cells) cell.remove_suffix(cell.ends_with(".0") ? 2 : 0);
  return start_of_count(cells).has_value();
}

bool TextTable::holds_labels(std::size_t column) const {
  return std::ranges::none_of(rows_, [&](const TextRow& row) { return looks_numeric(row.cell(column)); });
}

bool TextTable::starts_late(std::size_t column) const {
  return rows_.size() > 1 && is_gap(rows_[0].cell(column)) && looks_numeric(rows_[1].cell(column));
}

Number TextTable::number(const TextRow& row, std::size_t column) const {
  const std::string_view cell = row.cell(column);
  const auto fault = [&](const std::string& cause) {
    return InputError(fmt::format("{}, column {}: {}", place(row), column + 1, cause));
  };
  const auto scaled = [&](Number x) {
    if (source_.exponent == 0) return x;
    const auto product = times_power_of_ten(x, source_.exponent);
    if (!product) throw fault(in_quotes(cell) + " times the common factor is not a finite number");
    return *product;
  };
  if (cell.empty()) throw fault("the cell is empty");
  auto with_point = number_with_mark(cell, '.');
  if (with_point && !contains(cell, ",") && !has_decimal_comma_) return scaled(std::move(*with_point));
  const auto with_comma = number_with_mark(cell, ',');
  if (!with_point && !with_comma) throw fault(in_quotes(cell) + " is not a finite number");
  if (!with_point) return scaled(*with_comma);
  if (!with_comma || with_point->value == with_comma->value) return scaled(*with_point);
  if (has_decimal_point_ != has_decimal_comma_) return scaled(has_decimal_point_ ? *with_point : *with_comma);
  throw fault(fmt::format("{} may be {} or {}; write decimal points and no thousands separators",
                          in_quotes(cell), to_text(*with_point), to_text(*with_comma)));
}

}  // namespace infsup::model::detail
