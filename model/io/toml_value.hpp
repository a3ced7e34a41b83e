// A TOML document as a plain tree, in which numbers keep the digits that were typed.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace infsup::model::detail {

struct TomlValue {
  enum class Type { string, number, boolean, array, table };

  Type type = Type::table;
  std::string key;   // within a table
  std::string text;  // of a string, a number or a boolean
  int line = 0;
  std::vector<TomlValue> children;  // in the order of the file
  std::string verbatim{};  // a string with its no-break spaces and dashes, which `text` has made plain
};

// Beyond TOML it takes 1.0D-3, .5, a decimal comma outside arrays, True, a semicolon at the end of a line,
// the backslashes of a Windows path, and a title above the first key, which adds to `notices`. `text` comes
// from decode_verbatim. Throws InputError.
TomlValue parse_toml(std::string_view text, const std::string& origin, std::vector<std::string>& notices);

}  // namespace infsup::model::detail
