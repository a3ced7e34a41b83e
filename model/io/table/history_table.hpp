// The steps from a table to an estimator history.
#pragma once

#include <string>
#include <vector>

#include "model/history.hpp"
#include "model/io/table/table.hpp"

namespace infsup::model::detail {

struct HistoryColumns {
  std::size_t size = 0, estimator = 0;
  std::string size_name{}, estimator_name{};
  std::vector<std::string> titles{};  // of all columns; empty ones where there is none
  std::size_t first_row = 0;          // 1 if the first row of the table only numbers the columns
};

// Each of `size` and `estimator` is a title, a number from 1, or empty for the usual titles. A choice that
// the header does not settle adds to `notices`. Throws InputError.
HistoryColumns find_history_columns(const TextTable& table, const std::string& size,
                                    const std::string& estimator, std::vector<std::string>& notices);

// `rows` are those of the levels. Throws InputError if they clearly belong to several runs, and adds a notice
// to the history if they may.
void check_single_run(const TextTable& table, const HistoryColumns& columns,
                      const std::vector<const TextRow*>& rows, History& history);

// read_history on decoded text.
History parse_history(std::string text, const std::string& origin, const std::string& size_column = "",
                      const std::string& estimator_column = "");

}  // namespace infsup::model::detail
