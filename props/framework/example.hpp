// The worked example of a result, which `infsup explain` computes on the spot:
//
//   INFSUP_EXAMPLE("lemma-0") {
//     s.say("Take two numbers.");
//     const Rational x = s.let("x", Rational(1, 2));
//     const Rational y = s.let("y", Rational(3));
//     s.compare("2 x y", 2 * x * y, "x^2 + y^2", x * x + y * y);
//   }
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "props/framework/registration.hpp"
#include "props/framework/show.hpp"

namespace infsup::props {

class Sheet {
 public:
  // A sentence or a short paragraph; `explain` breaks the lines.
  void say(const std::string& words) { text_ += words + "\n"; }

  template <class T>
  T let(const std::string& name, T value) {
    add_formula(assignment(name, show(value)));
    return value;
  }

  // Both sides of an inequality, with the sign that holds between them.
  template <class T>
  void compare(const std::string& left_name, const T& left, const std::string& right_name, const T& right) {
    add_formula(left_name + " = " + show(left) + (left <= right ? "  <=  " : "  >  ") + show(right) + " = " +
                right_name);
  }

  // One line per paragraph; formulas are indented by four spaces.
  const std::string& text() const { return text_; }

 private:
  void add_formula(const std::string& lines);

  std::string text_;
};

// Defining an Example at namespace scope registers it.
struct Example {
  Example(const std::string& result, std::function<void(Sheet&)> body);
};

std::optional<std::string> worked_example(const std::string& result);

}  // namespace infsup::props

// The body that follows has the Sheet `s`.
#define INFSUP_EXAMPLE(result) \
  INFSUP_REGISTER(__COUNTER__, ::infsup::props::Example, ::infsup::props::Sheet& s, result)
