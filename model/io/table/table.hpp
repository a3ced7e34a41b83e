// A table of numbers in text, as programs, people and spreadsheets write it.
//
// Reading has three steps. printout.hpp turns other notations into delimited text, rows.hpp cuts that into
// cells, and this class tells the rows of data from what stands around them. headings.hpp then names columns.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "model/basics.hpp"
#include "model/io/table/printout.hpp"
#include "model/io/table/rows.hpp"

namespace infsup::model::detail {

class TextTable {
 public:
  // `text` comes from read_text or decode_text. Throws InputError if it has no row of data, or is elided.
  TextTable(std::string text, std::string origin);
  TextTable(const TextTable&) = delete;
  TextTable& operator=(const TextTable&) = delete;

  const Printout& source() const { return source_; }
  std::size_t width() const { return width_; }  // the usual number of cells in a row

  const std::vector<TextRow>& above() const { return above_; }  // titles, headers and comments
  const std::vector<TextRow>& rows() const { return rows_; }
  const std::vector<TextRow>& passed_over() const { return passed_over_; }  // text between and below the rows
  // The first row of another table above this one, if there is any.
  const TextRow* table_above() const;
  // Where the columns stand, if blanks separate them and they are aligned; otherwise empty.
  std::vector<Extent> column_extents() const;

  // Whether the column counts the rows, as an index does.
  bool is_counter(std::size_t column) const;
  // Whether it has no number.
  bool holds_labels(std::size_t column) const;
  // Whether only its first row has no number, as in a column of rates.
  bool starts_late(std::size_t column) const;

  // Throws InputError, with line and column, if the cell is empty, ambiguous or no finite number.
  Number number(const TextRow& row, std::size_t column) const;
  // As in "history.csv, line 7".
  std::string place(const TextRow& row) const { return source_.place(row.line); }

 private:
  void refuse_elision(const std::vector<TextRow>& all) const;
  void sort_rows(std::vector<TextRow> all);
  void lift_numbered_header();
  void place_short_rows();
  void find_decimal_mark();

  Printout source_;
  std::size_t width_ = 0;
  std::vector<TextRow> above_, rows_, passed_over_;
  bool has_decimal_point_ = false, has_decimal_comma_ = false;
};

// The first of the cells if they are whole numbers that count up by one.
std::optional<std::int64_t> start_of_count(std::span<const std::string_view> cells);

}  // namespace infsup::model::detail
