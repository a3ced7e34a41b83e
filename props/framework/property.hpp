// A property draws its input from a Case and states claims about it:
//
//   INFSUP_PROPERTY(
//       .name = "mean-of-two", .result = "lemma-0",
//       .statement = "2 x y <= x^2 + y^2",
//       .false_variants = {"factor-3"}) {
//     const Rational x = c.note("x", c.rational(-4, 4));
//     const Rational y = c.note("y", c.rational(-4, 4));
//     c.at_most("product", (c.variant("factor-3") ? 3 : 2) * x * y, x * x + y * y);
//   }
//
// A case is the list of integers that the body drew, and nothing else. RapidCheck generates and shrinks
// that list, `infsup check --sharpen` climbs on it, and `--replay` runs it again. So a body takes all
// randomness from its Case, one draw per statement (C++ leaves the order of arguments open), and lets the
// draw nearest to zero stand for the simplest input.
#pragma once

#include <cstdint>
#include <functional>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

#include "props/framework/registration.hpp"
#include "props/framework/show.hpp"

namespace infsup::props {

struct Tightening;
struct Trial;

class Case {
 public:
  explicit Case(Trial& trial) : trial_(trial) {}
  // The same case, with one inequality made false.
  Case(Case& c, const Tightening& tightening) : trial_(c.trial_), tightening_(&tightening) {}

  // Draws. Bounds are inclusive. The ends and zero come up more often than other values.
  int integer(int low, int high);
  int size(int low, int high);  // an integer whose upper bound grows in the course of a run
  bool boolean() { return integer(0, 1) == 1; }
  Rational rational(int low, int high, int denominator = 16);
  double real(double low, double high);  // a multiple of a power of two near (high - low) / 65536
  template <class T>
  T one_of(std::initializer_list<T> options) {
    return options.begin()[integer(0, static_cast<int>(options.size()) - 1)];
  }

  // Discards the case. Prefer inputs that meet the hypotheses by construction.
  void assume(bool hypothesis);
  // Whether the false variant of this name is running. RapidCheck must then find a claim that fails.
  bool variant(std::string_view name) const;
  // Says, before the claims, whether the case has more than one block. One block meets most bounds with
  // equality, so the others get false variants of their own.
  void several_blocks(bool has_several);
  // Shows a value with a failure or a witness, and passes it on.
  template <class T>
  T note(std::string_view name, T value) {
    if (is_shown()) add_note(name, show(value));
    return value;
  }

  // Claims. The first that fails ends the case. Tightness is kept per label, so labels hold no indices.
  void require(std::string_view label, bool holds);
  void equal(std::string_view label, const Rational& left, const Rational& right);
  void equal(std::string_view label, const RationalMatrix& left, const RationalMatrix& right);
  // Decided exactly.
  void at_most(std::string_view label, const Rational& left, const Rational& right);
  // Decided up to margin() * max(|left|, |right|, scale). Where a side suffers cancellation, `scale` is the
  // size of the terms that cancel, times the condition number of any solve behind them.
  void at_most(std::string_view label, const Real& left, const Real& right, const Real& scale = 0);
  // An identity between rounded values, with the same margin.
  void nearly_equal(std::string_view label, const Real& left, const Real& right, const Real& scale = 0);
  // |fast - exact| <= tolerance, which is absolute and comes from the rounding unit and a condition number.
  void close(std::string_view label, double fast, const Real& exact, double tolerance);
  // Any claim of the form error <= tolerance.
  void within(std::string_view label, double error, double tolerance);

 private:
  bool is_shown() const;
  bool is_tightened(std::string_view label) const;
  void add_note(std::string_view name, const std::string& text);

  Trial& trial_;
  const Tightening* tightening_ = nullptr;
};

// 2^16 rounding units of the working precision: about 1e-45 at 50 digits.
Real margin();

// The rounding unit of `fast`.
inline constexpr double unit_roundoff = 0x1p-53;

struct About {
  std::string name;       // unique; for a result of the paper it starts with the result's name
  std::string result;     // "lemma-9": a row of proofs-notes/README.md, or a subject such as "mesh"
  std::string statement;  // one line
  int cases = 100;        // in a default run; fewer if a case is expensive
  // Those that the body codes, such as misprints. Each is given 50 times `cases` cases to fail. Every claim
  // of at_most gets its own from props/tightest_cases.txt.
  std::vector<std::string> false_variants{};
};

// Defining a Property at namespace scope registers it.
struct Property : About {
  Property(About about, std::function<void(Case&)> body);
  Property(const Property&) = delete;
  Property& operator=(const Property&) = delete;
  ~Property();

  std::function<void(Case&)> body;
};

// In the order of the paper, then by name.
std::vector<const Property*> all_properties();

}  // namespace infsup::props

// Takes the fields of About. The body that follows has the Case `c`.
#define INFSUP_PROPERTY(...) \
  INFSUP_REGISTER(__COUNTER__, ::infsup::props::Property, ::infsup::props::Case& c, {__VA_ARGS__})
