// From delimited text to rows of cells.
#pragma once

#include <string_view>
#include <vector>

namespace infsup::model::detail {

// Marks in text that was rewritten from another notation.
inline constexpr char row_break = '\r';  // ends a row, but not a line; decoded text has none of its own
inline constexpr char cell_break = '\x1F';
inline constexpr std::string_view spanned_cell = "\x1E";  // the title to its left reaches over this cell

struct TextRow {
  std::size_t line = 0;
  std::string_view text{};                // from the start of the line
  std::vector<std::string_view> cells{};  // without quotes, blanks around them, and empty cells at the end
  std::size_t fields = 0;                 // the number of cells with those at the end
  std::size_t numbers = 0, words = 0;     // how many of the cells are such
  bool comment = false;
  // Where blanks separate too few or too many cells: whether their columns were found, or are in doubt.
  bool placed = false, loose = false;

  std::string_view cell(std::size_t column) const { return column < cells.size() ? cells[column] : ""; }
  // As R writes the name of a row before its numbers.
  bool has_quoted_label() const;
};

// A comma, semicolon, tab or bar, or a blank, which stands for any run of blanks and tabs.
char find_separator(std::string_view text);
// All rows that have a cell. Those behind a comment sign (# % //) are marked.
std::vector<TextRow> split_rows(std::string_view text, char separator);
std::vector<std::string_view> split_cells(std::string_view line, char separator);

// The printed columns from `begin` up to `end`.
struct Extent {
  std::size_t begin = 0, end = 0;

  bool overlaps(const Extent& other) const { return begin < other.end && other.begin < end; }
};

// Where each cell of a row stands. The cells must lie in the row's text.
std::vector<Extent> extents_of(const TextRow& row);

}  // namespace infsup::model::detail
