// The data of a problem as formulas, which evaluate in any scalar type and have exact derivatives.
#pragma once

#include <array>
#include <cstddef>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "model/basics.hpp"

namespace infsup::model {

enum class Variable { x, y, z, t, nx, ny, nz };
inline constexpr std::size_t variable_count = 7;

// One value for each Variable, in their order.
template <class T>
using Arguments = std::array<T, variable_count>;

namespace detail {
struct Tape;
}

// Immutable and cheap to copy.
class Expression {
 public:
  Expression();  // zero
  explicit Expression(std::shared_ptr<const detail::Tape> tape);

  // `origin` opens every message about the expression, as in "problem.toml:3: source". Throws InputError.
  static Expression parse(const std::string& text, const std::string& origin = "expression",
                          const std::map<std::string, std::string>& definitions = {});

  Expression derivative(Variable variable) const;
  bool is_zero() const;
  bool depends_on(Variable variable) const;
  // True if a comparison or an `if` occurs, so that the value may jump.
  bool has_comparison() const;
  // A bound on the total degree in x, y and z, if the formula is a polynomial in them.
  std::optional<int> degree() const;
  // The same for one variable, the others held fixed.
  std::optional<int> degree(Variable variable) const;

  const std::string& origin() const;
  const detail::Tape& tape() const { return *tape_; }

 private:
  std::shared_ptr<const detail::Tape> tape_;
};

// Several expressions at many points in double precision, with common parts computed once.
class BatchEvaluator {
 public:
  explicit BatchEvaluator(std::span<const Expression> expressions);

  // Writes expression e at point i to values[e * count + i]. Each argument points to `count` values, or is
  // null for zeros. Safe to call from several threads. A value that is not finite throws an InputError that
  // names the expression and the point; the branch that an `if` does not take may be anything.
  void evaluate(std::size_t count, const Arguments<const double*>& arguments, double* values) const;

 private:
  struct Program;
  std::shared_ptr<const Program> program_;
};

}  // namespace infsup::model
