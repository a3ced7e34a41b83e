// The files of an adaptive run: history.csv, result.json, the grids, and the checkpoint.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "model/run/checkpoint.hpp"
#include "model/run/output_folder.hpp"

namespace infsup::model::detail {

// One row per level, with every digit.
std::string history_csv(const std::vector<Level>& levels);

class RunFolder {
 public:
  // Throws InputError if someone else's file is in the way.
  explicit RunFolder(const std::filesystem::path& folder);

  std::optional<Checkpoint> stored_checkpoint() const;

  // A level takes two steps. The long one adds its grids and touches nothing that earlier levels rely on;
  // level 0 first clears away an earlier run.
  void write_grids(const LevelView& view);
  // The short one makes it part of the run.
  void commit(const Checkpoint& checkpoint, const std::string& result_json);

  // history.csv and result.json alone.
  void write_summary(const std::vector<Level>& levels, const std::string& result_json);
  bool has_summary(const std::vector<Level>& levels, const std::string& result_json) const;

  OutputFolder& files() { return folder_; }

 private:
  using Series = std::vector<std::pair<double, std::string>>;

  void remove_earlier_run();

  OutputFolder folder_;
  std::map<std::string, Series> collections_;  // by the name of the .pvd file
};

}  // namespace infsup::model::detail
