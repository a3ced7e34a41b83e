// A problem file, read and checked.
#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "model/settings.hpp"

namespace infsup::model {

// The base of each kind's data in model/kinds/.
struct ProblemData {
  virtual ~ProblemData() = default;
};

struct Problem {
  std::filesystem::path file;
  std::string kind;
  Settings settings;  // the defaults, with the file's [adapt] table applied
  std::shared_ptr<const ProblemData> data;
  std::vector<std::string> notices;  // what reading changed or passed over, for the user
  // Each file that `file` names, after its key.
  std::vector<std::pair<std::string, std::filesystem::path>> files{};

  template <class Data>
  const Data& as() const {
    return dynamic_cast<const Data&>(*data);
  }
};

// Throws InputError.
Problem read_problem(const std::filesystem::path& file);

}  // namespace infsup::model
