// Tables of numbers in delimited text, as programs, people and spreadsheets write them.
//
// The separator (comma, semicolon, tab, bar or blanks) and the decimal mark are found from the content. Blank
// rows and comments (# % //) are skipped. Whatever stands above the first row of data is a heading, comments
// too.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "model/basics.hpp"

namespace infsup::model::detail {

class DelimitedTable {
 public:
  struct Row {
    std::size_t line = 0;
    std::vector<std::string_view> cells{};  // without quotes, blanks around them, and empty cells at the end

    std::string_view cell(std::size_t column) const { return column < cells.size() ? cells[column] : ""; }
  };

  // `text` comes from read_text or decode_text. Throws InputError if it has no row of data.
  DelimitedTable(std::string text, std::string origin);
  explicit DelimitedTable(const std::filesystem::path& file);
  DelimitedTable(const DelimitedTable&) = delete;
  DelimitedTable& operator=(const DelimitedTable&) = delete;

  const std::vector<Row>& rows() const { return rows_; }
  // The column with this heading, letter case aside. Throws InputError if there are two.
  std::optional<std::size_t> find_column(std::string_view name) const;
  // The names in the header; empty if there is none.
  std::vector<std::string> column_names() const;

  // Throws InputError, with line and column, if the cell is empty, ambiguous or no finite number.
  Number number(const Row& row, std::size_t column) const;
  // As in "history.csv, line 7".
  std::string place(const Row& row) const;

 private:
  void sort_rows(std::vector<Row> all, std::vector<Row> comments);

  std::string text_, origin_;
  std::vector<Row> headings_, rows_;  // the header is the first of the headings
  bool has_decimal_point_ = false, has_decimal_comma_ = false;
};

// Whether the cell is a number with either decimal mark.
bool looks_numeric(std::string_view cell);

}  // namespace infsup::model::detail
