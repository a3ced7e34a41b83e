// The text format of Octave's `save`.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "model/basics.hpp"

namespace infsup::model::detail {

struct OctaveVariable {
  struct Entry {
    std::int64_t row = 0, column = 0;  // from 0, within the size
    Number value{};
  };

  std::string name;
  std::size_t line = 0;
  std::int64_t rows = 1, columns = 1;
  std::vector<Entry> entries{};
};

// Empty if the text has another format. Throws InputError unless each variable is a real matrix or scalar.
std::vector<OctaveVariable> read_octave_variables(std::string_view text, const std::string& origin);

}  // namespace infsup::model::detail
