// Tables for the terminal.
#pragma once

#include <string>
#include <vector>

namespace infsup::cli {

class Table {
 public:
  enum class Align { right, left };
  struct Column {
    std::string title;
    std::size_t width = 0;  // at least
    Align align = Align::right;
  };
  using Row = std::vector<std::string>;

  explicit Table(std::vector<Column> columns);

  // All at once: add the rows, which widen the columns, and print text().
  void add(Row row);
  std::string text() const;

  // Or line by line while a computation runs, in the widths given.
  std::string header() const;
  std::string line(const Row& row) const;

 private:
  std::vector<Column> columns_;
  std::vector<Row> rows_;
};

}  // namespace infsup::cli
