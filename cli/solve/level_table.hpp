// The table of an adaptive run, a row as each level ends.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/command.hpp"
#include "cli/table.hpp"
#include "model/level.hpp"

namespace infsup::cli {

// It is the result on standard output; with --json it is progress on standard error.
class LevelTable {
 public:
  explicit LevelTable(const SharedFlags& flags) : json_(flags.json), quiet_(flags.quiet) {}

  void add(const model::Level& level);
  // On a terminal, a line that the next output replaces.
  void show_activity(const std::string& text) const;
  // The last level's figures with all their digits.
  void finish() const;

 private:
  void write(const std::string& text) const;

  bool json_;
  bool quiet_;
  std::optional<Table> table_;
  bool has_iterations_ = false;
  std::optional<model::Level> last_;
};

}  // namespace infsup::cli
