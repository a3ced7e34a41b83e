#include "model/io/table/rows.hpp"

#include <algorithm>
#include <map>

#include "model/io/table/cells.hpp"
#include "model/io/text.hpp"

namespace infsup::model::detail {
namespace {

// Removes one row from `text`. Between quotes, separators and line ends belong to the cell.
TextRow take_row(std::string_view& text, char separator) {
  const auto separates = [&](char c) { return c == separator || (separator == ' ' && c == '\t'); };
  const auto ends_row = [](char c) { return c == '\n' || c == row_break; };
  TextRow row;
  std::size_t k = 0;
  for (bool more = true; more; more = k < text.size() && !ends_row(text[k++])) {
    while (k < text.size() && text[k] == ' ') ++k;
    const std::size_t first = k;
    while (k < text.size() && text[k] == '"' && text.find('"', k + 1) != std::string_view::npos)
      k = text.find('"', k + 1) + 1;
    while (k < text.size() && !ends_row(text[k]) && !separates(text[k])) ++k;
    std::string_view cell = trim(text.substr(first, k - first));
    if (cell.empty() && separator == ' ') continue;
    if (cell.size() >= 2 && cell.front() == '"' && cell.back() == '"')
      cell = trim(cell.substr(1, cell.size() - 2));
    row.cells.push_back(cell);
  }
  row.text = text.substr(0, k);
  text.remove_prefix(k);

  // The borders of a drawn table enclose no cell.
  const std::string_view drawn = trim(row.text);
  if (separator == '|' && row.cells.size() > 2 && drawn.starts_with('|') && drawn.ends_with('|')) {
    row.cells.erase(row.cells.begin());
    row.cells.pop_back();
  }
  row.fields = row.cells.size();
  while (!row.cells.empty() && row.cells.back().empty()) row.cells.pop_back();
  for (const std::string_view cell : row.cells) {
    if (looks_numeric(cell)) {
      ++row.numbers;
    } else if (!is_gap(cell)) {
      ++row.words;
    }
  }
  return row;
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

// How many characters of the first rows are part of numbers.
struct SeparatorScore {
  std::size_t in_all_rows = 0;
  std::size_t in_rows_of_numbers = 0;  // which leaves out a title such as "theta = 0.5"

  SeparatorScore(std::string_view text, char separator) {
    // The wrong separator finds no number, and must not search all of a large matrix for one.
    constexpr std::size_t most_bytes = std::size_t{1} << 20U;
    for (std::size_t rows = 0, bytes = 0; rows < 50 && bytes < most_bytes && !text.empty();) {
      const bool comment = comment_sign(text) > 0;
      const TextRow row = take_row(text, separator);
      if (!comment) bytes += row.text.size();
      if (comment || row.numbers == 0) continue;
      ++rows;
      for (const std::string_view cell : row.cells) {
        if (row.cells.size() < 2 || !looks_numeric(cell)) continue;
        in_all_rows += cell.size();
        if (row.numbers > 1 && row.text.find('=') == std::string_view::npos)
          in_rows_of_numbers += cell.size();
      }
    }
  }
};

}  // namespace

bool TextRow::has_quoted_label() const {
  return text.starts_with('"') && static_cast<std::size_t>(std::ranges::count(text, '"')) < 2 * cells.size();
}

char find_separator(std::string_view text) {
  if (lower_case(text.substr(0, 4)) == "sep=" && text.find('\n') == 5) return text[4];
  std::map<char, SeparatorScore> scores;
  char best = ' ';
  std::size_t best_score = 0;
  for (const char separator : {',', ';', '\t', '|', ' '}) {
    const std::size_t score = scores.try_emplace(separator, text, separator).first->second.in_all_rows;
    if (score <= best_score) continue;
    best = separator;
    best_score = score;
  }
  if (best != ' ') return best;
  // Blanks find the same numbers as tabs and bars do, but would lose the empty cells.
  const auto found = [&](char separator) { return scores.at(separator).in_rows_of_numbers; };
  if (2 * found('|') > found(' ')) return '|';
  return found('\t') > 0 && found('\t') >= found(' ') ? '\t' : ' ';
}

std::vector<TextRow> split_rows(std::string_view text, char separator) {
  std::vector<TextRow> rows;
  for (std::size_t line = 1; !text.empty();) {
    const std::string_view before = text;
    TextRow row;
    if (const std::size_t sign = separator == cell_break ? 0 : comment_sign(text); sign > 0) {
      const std::size_t end = std::min(text.find('\n'), text.size() - 1) + 1;
      std::string_view comment = text.substr(sign, end - sign);
      row = take_row(comment, separator);
      row.comment = true;
      text.remove_prefix(end);
    } else {
      row = take_row(text, separator);
    }
    row.line = line;
    row.text = before.substr(0, before.size() - text.size());
    line += std::ranges::count(row.text, '\n');
    if (!row.cells.empty()) rows.push_back(std::move(row));
  }
  return rows;
}

std::vector<std::string_view> split_cells(std::string_view line, char separator) {
  return take_row(line, separator).cells;
}

std::vector<Extent> extents_of(const TextRow& row) {
  std::vector<Extent> extents;
  const char* at = row.text.data();
  std::size_t column = 0;
  const auto advance_to = [&](const char* place) {
    for (; at < place; ++at) {
      if (*at == '\t') column += 7 - column % 8;
      if (static_cast<unsigned char>(*at) >> 6U != 2) ++column;
    }
    return column;
  };
  for (const std::string_view cell : row.cells) {
    const std::size_t begin = cell.empty() ? column : advance_to(cell.data());
    extents.push_back({begin, cell.empty() ? column : advance_to(cell.data() + cell.size())});
  }
  return extents;
}

}  // namespace infsup::model::detail
