// Indices, numbers and errors, as every part of the project passes them around.
#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>

namespace infsup::model {

using Index = std::int32_t;

// A number that loses nothing on its way into or out of the reference.
struct Number {
  double value = 0;
  std::string digits{};  // a plain decimal such as "-1.5e-3" that `value` rounds; empty if `value` is exact
};

// The user's files or flags are at fault: exit status 2. The message names the file, the place and the cause.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// A computation failed or reached a limit: exit status 3.
class NumericalError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace infsup::model
