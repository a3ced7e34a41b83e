// One case of a property, as a user sees it, saves it and replays it.
#pragma once

#include <string>

#include "model/io/json.hpp"
#include "props/framework/trial.hpp"

namespace infsup::cli {

struct Witness {
  std::string property;
  std::string variant;
  int digits = 0;
  props::Choices choices;
};

// The message and the notes, indented.
std::string describe_case(const props::Trial& trial);
std::string replay_command(const props::Trial& trial);
model::detail::Json case_as_json(const props::Trial& trial);

// `remark` and the notes become comments.
std::string witness_text(const props::Trial& trial, const std::string& remark);
Witness read_witness(const std::string& file);

}  // namespace infsup::cli
