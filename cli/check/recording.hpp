// infsup check --record: a table of tightest cases, brought up to date property by property.
#pragma once

#include <filesystem>

#include "props/framework/tightest_cases.hpp"

namespace infsup::cli {

class Recording {
 public:
  // Reads the file if it exists. Throws InputError if it is no such table.
  explicit Recording(std::filesystem::path file);

  struct Result {
    props::Report report;
    std::string changes;  // a line for each row that is new, changed, dropped or still missing
    bool complete = false;
  };

  // Writes the file if a row has changed. Rows of properties that no longer exist go.
  Result update(const props::Property& property, const props::RunOptions& options, int steps, bool improve);

 private:
  std::filesystem::path file_;
  props::TightestCases table_;
};

}  // namespace infsup::cli
