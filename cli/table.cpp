#include "cli/table.hpp"

#include <algorithm>

namespace infsup::cli {
namespace {

// Code points, since titles may hold Greek letters.
std::size_t printed_width(const std::string& text) {
  return std::ranges::count_if(text, [](unsigned char c) { return c >> 6U != 2; });
}

}  // namespace

Table::Table(std::vector<Column> columns) : columns_(std::move(columns)) {
  for (Column& column : columns_) column.width = std::max(column.width, printed_width(column.title));
}

void Table::add(Row row) {
  for (std::size_t i = 0; i < std::min(row.size(), columns_.size()); ++i) {
    columns_[i].width = std::max(columns_[i].width, printed_width(row[i]));
  }
  rows_.push_back(std::move(row));
}

std::string Table::text() const {
  std::string text = header();
  for (const Row& row : rows_) text += line(row);
  return text;
}

std::string Table::header() const {
  Row titles;
  for (const Column& column : columns_) titles.push_back(column.title);
  return line(titles);
}

std::string Table::line(const Row& row) const {
  std::string text;
  for (std::size_t i = 0; i < std::min(row.size(), columns_.size()); ++i) {
    const std::string padding(columns_[i].width - std::min(columns_[i].width, printed_width(row[i])), ' ');
    text.append(i == 0 ? "" : "  ")
        .append(columns_[i].align == Align::left ? row[i] + padding : padding + row[i]);
  }
  text.erase(text.find_last_not_of(' ') + 1);
  return text + '\n';
}

}  // namespace infsup::cli
