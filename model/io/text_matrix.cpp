// A matrix in delimited text: one row a line, perhaps with labels above and to the left.
#include <fmt/core.h>

#include <algorithm>
#include <span>

#include "model/io/delimited.hpp"
#include "model/io/matrix_formats.hpp"

namespace infsup::model::detail {
namespace {

// As in ",0,1,2", which pandas writes above a matrix with numbered rows.
bool is_numbered_header(const DelimitedTable::Row& row) {
  if (row.cells.size() < 2 || !row.cells[0].empty()) return false;
  const std::size_t start = row.cells[1] == "0" ? 0 : 1;
  for (std::size_t j = 1; j < row.cells.size(); ++j) {
    if (row.cells[j] != std::to_string(start + j - 1)) return false;
  }
  return true;
}

}  // namespace

void parse_text_matrix(std::string text, const std::string& origin, const MatrixSink& sink) {
  const DelimitedTable table(std::move(text), origin);
  std::span rows(table.rows());
  const std::vector<std::string> names = table.column_names();
  const bool numbered = rows.size() > 1 && is_numbered_header(rows[0]) && rows[1].cell(0) == rows[0].cell(1);
  if (numbered) rows = rows.subspan(1);
  const std::size_t width = rows[0].cells.size();

  // Columns to the left hold labels if their heading is empty or they have no number.
  std::size_t first = numbered || (width > 1 && names.size() == width && names[0].empty()) ? 1 : 0;
  const auto has_number = [&](const DelimitedTable::Row& row) { return looks_numeric(row.cell(first)); };
  while (first + 1 < width && std::ranges::none_of(rows, has_number)) ++first;

  for (const DelimitedTable::Row& row : rows) {
    if (row.cells.size() == width) continue;
    throw InputError(fmt::format("{}: the row has {} cells, but the one in line {} has {}", table.place(row),
                                 row.cells.size(), rows[0].line, width));
  }
  sink.start(std::ssize(rows), static_cast<std::int64_t>(width - first), origin);
  for (Index i = 0; i < std::ssize(rows); ++i) {
    for (std::size_t j = first; j < width; ++j)
      sink.add(i, static_cast<Index>(j - first), table.number(rows[i], j));
  }
}

}  // namespace infsup::model::detail
