// The values of an MSH file one by one, whether they are text or binary.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "model/basics.hpp"

namespace infsup::model::detail {

class GmshStream {
 public:
  GmshStream(std::string_view bytes, std::string origin) : bytes_(bytes), origin_(std::move(origin)) {}

  // Text, also within a binary file.
  bool at_end();
  std::string_view word();
  std::string_view rest_of_line();
  std::int64_t text_integer();
  // Refuses a number of items that the rest of the file cannot hold.
  std::int64_t checked_count(std::int64_t count, std::string_view items) const;
  // Moves behind the next `marker`, if there is one.
  bool skip_past(std::string_view marker);

  // Reads the integer 1 that shows the byte order. From here on the values below are binary.
  void start_binary(int size_bytes);
  bool binary() const { return binary_; }
  int integer();        // the specification's int
  std::int64_t size();  // its size_t
  std::int64_t count(std::string_view items) { return checked_count(size(), items); }
  Number real();
  void skip_reals(std::int64_t count);

  // Names the line, or the byte of a binary file.
  [[noreturn]] void fail(const std::string& cause) const;

 private:
  std::uint64_t binary_value(int width);

  std::string_view bytes_;
  std::string origin_;
  std::size_t at_ = 0;
  std::size_t last_ = 0;  // where the last value began
  bool binary_ = false;
  bool big_endian_ = false;
  int size_bytes_ = 8;
};

}  // namespace infsup::model::detail
