// What `solve --resume` needs to continue a run.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "model/level.hpp"
#include "model/problem.hpp"

namespace infsup::model::detail {

// Named facts that a continuation must share with the run, such as {"--theta", "0.5"}.
using Setup = std::vector<std::pair<std::string, std::string>>;

struct Checkpoint {
  struct Notice {
    std::int64_t level = 0;  // that gave it
    std::string text;
    bool is_warning = false;
  };

  Setup setup;
  std::vector<Level> levels;
  std::vector<std::vector<Index>> markings;  // of each level, but for the last of a run that ended by itself
  std::vector<double> state;                 // of the solver on the last level that has a marking
  std::vector<Notice> notices;
};

std::string encode_checkpoint(const Checkpoint& checkpoint);
// Throws InputError.
Checkpoint decode_checkpoint(std::string_view bytes, const std::string& origin);

// A checksum of a problem file's content and of its mesh, whatever its comments and its table [adapt].
std::string problem_fingerprint(const Problem& problem);
std::string file_fingerprint(const std::filesystem::path& file);

}  // namespace infsup::model::detail
