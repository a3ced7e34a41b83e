// The draws and claims of a Case, recorded in its Trial.
#include "props/framework/trial.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <stdexcept>

#include "model/io/text.hpp"
#include "props/framework/property.hpp"
#include "props/framework/variants.hpp"

namespace infsup::props {
namespace {

// No std::exception, so that a body's own handlers let it pass.
struct EndOfCase {};

Ratio& record(Trial& trial, std::string_view label, Relation relation, double value) {
  const auto known = std::ranges::find(trial.ratios, label, &Ratio::label);
  if (known == trial.ratios.end())
    return trial.ratios.emplace_back(Ratio{std::string(label), relation, value});
  known->value = std::max(known->value, value);
  return *known;
}

[[noreturn]] void refute(Trial& trial, std::string_view label, Relation relation, const std::string& reason) {
  record(trial, label, relation, 1).refuted = true;
  trial.verdict = Verdict::refuted;
  trial.message = fmt::format("{}: {}", label, reason);
  throw EndOfCase{};
}

// A random value stays at or below `reach`; a scripted one may go up to `high`.
int draw(Trial& trial, int low, int high, int reach) {
  if (low > high) throw std::logic_error(fmt::format("a draw from the empty range {} to {}", low, high));
  Draw next{0, low, high};
  if (trial.draws.size() < trial.script.size()) {
    next.value = std::clamp(trial.script[trial.draws.size()], low, high);
  } else if (!trial.random) {
    next.value = next.simplest();
  } else {
    const std::uint64_t bits = trial.random();
    const std::uint64_t count = std::int64_t{reach} - low + 1;
    const int special[] = {low, reach, std::min(next.simplest(), reach)};
    const bool is_special = count > 8 && bits % 32 < 3;
    next.value = is_special ? special[bits % 32] : static_cast<int>(low + (bits >> 5) % count);
  }
  trial.draws.push_back(next);
  return next.value;
}

Real allowance(const Real& left, const Real& right, const Real& scale) {
  return margin() * std::max({abs(left), abs(right), scale});
}

}  // namespace

Real margin() { return ldexp(reference::epsilon(), 16); }

int Case::integer(int low, int high) { return draw(trial_, low, high, high); }

int Case::size(int low, int high) {
  const double share = std::min(1.0, (trial_.size + 10) / 70.0);
  return draw(trial_, low, high, low + static_cast<int>(std::ceil(share * (high - low))));
}

Rational Case::rational(int low, int high, int denominator) {
  return Rational(integer(low * denominator, high * denominator)) / denominator;
}

double Case::real(double low, double high) {
  if (low == high) return low;
  const double step = std::ldexp(1.0, std::ilogb(high - low) - 16);
  const double origin = std::clamp(0.0, low, high);
  const int steps =
      integer(static_cast<int>((low - origin) / step), static_cast<int>((high - origin) / step));
  return std::clamp(origin + steps * step, low, high);
}

void Case::assume(bool hypothesis) {
  if (hypothesis) return;
  trial_.verdict = Verdict::discarded;
  throw EndOfCase{};
}

bool Case::variant(std::string_view name) const { return trial_.variant == name; }

void Case::several_blocks(bool has_several) { trial_.several_blocks = has_several; }

bool Case::is_tightened(std::string_view label) const {
  return tightening_ != nullptr && tightening_->label == label &&
         (trial_.several_blocks || !tightening_->only_in_blocks);
}

bool Case::is_shown() const { return trial_.shown; }

void Case::add_note(std::string_view name, const std::string& text) {
  trial_.notes.push_back(assignment(std::string(name), text));
}

void Case::require(std::string_view label, bool holds) {
  if (!holds) refute(trial_, label, Relation::identity, "does not hold");
  record(trial_, label, Relation::identity, 1);
}

void Case::equal(std::string_view label, const Rational& left, const Rational& right) {
  if (left != right)
    refute(trial_, label, Relation::identity, fmt::format("{} is not {}", show(left), show(right)));
  record(trial_, label, Relation::identity, 1);
}

void Case::equal(std::string_view label, const RationalMatrix& left, const RationalMatrix& right) {
  if (left.rows() != right.rows() || left.cols() != right.cols() ||
      !std::equal(left.data(), left.data() + left.size(), right.data())) {
    refute(trial_, label, Relation::identity,
           "the sides differ\n" + assignment("left", show(left)) + "\n" + assignment("right", show(right)));
  }
  record(trial_, label, Relation::identity, 1);
}

void Case::at_most(std::string_view label, const Rational& left, const Rational& right) {
  if (is_tightened(label)) return Case(trial_).at_most(label, left, Rational(right * tightening_->factor));
  record(trial_, label, Relation::inequality, right > 0 ? static_cast<double>(left / right) : 0);
  if (left > right)
    refute(trial_, label, Relation::inequality, fmt::format("{} exceeds {}", show(left), show(right)));
}

void Case::at_most(std::string_view label, const Real& left, const Real& right, const Real& scale) {
  if (is_tightened(label))
    return Case(trial_).at_most(label, left, right * reference::to_real(tightening_->factor), scale);
  const Real slack = allowance(left, right, scale);
  if (!isfinite(left) || !isfinite(right) || !isfinite(slack)) {
    throw std::domain_error(fmt::format("{}: {} against {} is not finite", label, show(left), show(right)));
  }
  // The quotient of two rounding errors says nothing.
  record(trial_, label, Relation::inequality,
         right > slack ? static_cast<double>(left / (right + slack)) : 0);
  if (left > right + slack) {
    refute(trial_, label, Relation::inequality,
           fmt::format("{} exceeds {} by {}", show(left), show(right), show(left - right)));
  }
}

void Case::nearly_equal(std::string_view label, const Real& left, const Real& right, const Real& scale) {
  const Real slack = allowance(left, right, scale);
  if (!(abs(left - right) <= slack) || !isfinite(slack)) {
    refute(trial_, label, Relation::identity,
           fmt::format("{} and {} differ by {}", show(left), show(right), show(left - right)));
  }
  record(trial_, label, Relation::identity, 1);
}

void Case::close(std::string_view label, double fast, const Real& exact, double tolerance) {
  const auto error = static_cast<double>(abs(Real(fast) - exact));
  if (!(error <= tolerance)) {
    refute(trial_, label, Relation::agreement,
           fmt::format("{} and {} differ by more than {:.3g}", fast, exact.str(20), tolerance));
  }
  within(label, error, tolerance);
}

void Case::within(std::string_view label, double error, double tolerance) {
  if (!(error <= tolerance) || !std::isfinite(tolerance)) {
    refute(trial_, label, Relation::agreement,
           fmt::format("the error is {:.3g}, the tolerance {:.3g}", error, tolerance));
  }
  record(trial_, label, Relation::agreement, tolerance > 0 ? error / tolerance : 0);
}

Choices Trial::choices() const {
  Choices values;
  values.reserve(draws.size());
  for (const Draw& each : draws) values.push_back(each.value);
  return values;
}

Choices Trial::short_choices() const {
  Choices values = choices();
  while (values.size() > 1 && values.back() == draws[values.size() - 1].simplest()) values.pop_back();
  return values;
}

Choices parse_choices(std::string_view text, const std::string& origin) {
  Choices choices;
  for (const std::string_view word : model::detail::split(text, ',')) {
    const auto value = model::detail::parse_integer(model::detail::trim(word));
    if (!value || *value < std::numeric_limits<int>::min() || *value > std::numeric_limits<int>::max()) {
      throw model::InputError(
          fmt::format("{}: {} is not a 32-bit integer", origin, model::detail::in_quotes(word)));
    }
    choices.push_back(static_cast<int>(*value));
  }
  return choices;
}

std::string choices_text(const Choices& choices) {
  std::string text;
  for (const int value : choices) text += fmt::format("{}{}", text.empty() ? "" : ",", value);
  return text.empty() ? "0" : text;
}

Trial perform(const Body& body, Trial trial) {
  Case c(trial);
  try {
    body(c);
  } catch (const EndOfCase&) {  // the verdict is set
  } catch (const std::exception& error) {
    trial.verdict = Verdict::threw;
    trial.message = fmt::format("exception: {}", error.what());
  }
  trial.random = nullptr;
  return trial;
}

Trial replay(const Property& property, const std::string& variant, const Choices& choices) {
  return perform(tightened(property.body, find_tightening(property, variant)),
                 {.property = &property, .variant = variant, .script = choices, .shown = true});
}

}  // namespace infsup::props
