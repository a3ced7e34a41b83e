// Which title belongs to which column.
//
// Counting titles is not enough: an index may have none, a title may have several words, and one title may
// stand over a value and its rates. So a line can have several readings.
#pragma once

#include <string>
#include <vector>

#include "model/io/table/table.hpp"

namespace infsup::model::detail {

struct Heading {
  const TextRow* row = nullptr;
  std::vector<std::string> titles{};  // one for each column; empty if it has none
  bool certain = false;               // the count, the alignment or a program's marks show this reading
  bool indexed = false;               // the first title is marked as that of an index
};

// The readings of the lines above the table. Those of the likeliest header come first: no comment, and near
// the data. Without `guesses`, only the certain ones.
std::vector<Heading> headings_of(const TextTable& table, bool guesses);

// The titles by where their words stand above the columns; empty if they do not line up.
struct AlignedTitles {
  std::vector<std::string> titles{};
  bool laid_out = false;  // padding or flush edges show that the alignment is no accident
};
AlignedTitles align_titles(const TextRow& header, const std::vector<Extent>& columns, const TextTable& table);

}  // namespace infsup::model::detail
