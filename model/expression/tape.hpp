// An expression as a list of operations, each on earlier entries. Equal parts appear once, so definitions
// that would expand exponentially stay short. Nothing on a tape has been rounded.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <string>
#include <tuple>
#include <vector>

#include "model/expression.hpp"

namespace infsup::model::detail {

// clang-format off
enum class Op : std::uint8_t {
  constant, pi, variable,
  negate, integer_power, sqrt, abs, exp, log, sin, cos, tan, asin, acos, atan, sinh, cosh, tanh,
  add, subtract, multiply, divide, power, atan2, min, max, less, less_equal, equal, not_equal,
  select
};
// clang-format on

constexpr int arity(Op op) { return op < Op::negate ? 0 : op < Op::add ? 1 : op < Op::select ? 2 : 3; }

struct Node {
  Op op = Op::constant;
  std::array<int, 3> in{};  // the first arity(op) are entries of the tape; the others are 0
  int parameter = 0;        // the index of the constant or the variable, or the integer exponent
};

struct Tape {
  std::vector<Node> nodes;  // the last is the result, and needs all others
  std::vector<Number> constants;
  std::string origin;
};

inline constexpr std::array<const char*, variable_count> variable_names = {"x",  "y",  "z", "t",
                                                                           "nx", "ny", "nz"};

// Adds operations, with the simplifications that are exact in every scalar type. Results are entries.
class TapeBuilder {
 public:
  explicit TapeBuilder(std::string origin);

  int constant(const Number& number);
  int integer(double value) { return constant({value}); }
  int apply(Op op, int a = 0, int b = 0, int c = 0);
  int variable(int index) { return insert({Op::variable, {}, index}); }
  int integer_power(int base, int exponent);
  // Copies a tape, and returns the entry of each of its nodes.
  std::vector<int> append(const Tape& tape);

  bool equals(int entry, double value) const { return integer_at(entry) == value; }
  const Tape& tape() const { return tape_; }
  // The tape of one entry.
  Tape extract(int result) const;

 private:
  std::optional<double> integer_at(int entry) const;
  std::optional<int> simplify(Op op, int a, int b, int c);
  int insert(const Node& node);

  Tape tape_;
  std::map<std::tuple<Op, int, int, int, int>, int> entries_;
  std::map<std::pair<double, std::string>, int> constants_;
};

// An error within the definition of this name, so that a caller who knows its line can say so.
struct DefinitionError : InputError {
  DefinitionError(const std::string& origin, const std::string& definition, const std::string& why);
  std::string name;
  std::string cause;
};

using Definitions = std::map<std::string, std::string>;

Tape parse_tape(const std::string& text, const std::string& origin, const Definitions& definitions);
// Parses every definition, used or not. Throws DefinitionError.
void check_definitions(const Definitions& definitions, const std::string& origin);
Tape differentiate(const Tape& tape, Variable variable);

// The InputError for a value that is not finite at a point.
[[noreturn]] void throw_not_finite(const Tape& tape, const Arguments<double>& point);

}  // namespace infsup::model::detail
