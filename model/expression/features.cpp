#include "model/expression/features.hpp"

namespace infsup::model::detail {
namespace {

constexpr double far_tail = 40;  // exp(-40) is below the rounding unit

bool is_exponential(Op op) { return op == Op::exp || op == Op::sinh || op == Op::cosh; }

}  // namespace

FeatureFinder::FeatureFinder(std::span<const Expression> expressions, bool in_time, double resolution)
    : enclosure_(expressions, resolution), facts_(enclosure_.steps().size()) {
  const auto& steps = enclosure_.steps();
  for (int i = 0; i < std::ssize(steps); ++i) {
    int& base = facts_[i].base;
    if (steps[i].op == Op::variable) {
      constexpr int t = static_cast<int>(Variable::t);
      if (in_time ? steps[i].parameter == t : steps[i].parameter < t) base = i;
    }
    for (int k = 0; k < arity(steps[i].op); ++k) {
      const int other = facts_[steps[i].in[k]].base;
      if (other >= 0) base = steps[i].op < Op::less && (base < 0 || base == other) ? other : i;
    }
  }
  const auto claim = [&](int step, int expression) {
    int& first = facts_[step].expression;
    if (expression >= 0 && (first < 0 || expression < first)) first = expression;
  };
  for (int e = 0; e < std::ssize(expressions); ++e) claim(enclosure_.results()[e], e);
  for (int i = static_cast<int>(steps.size()) - 1; i >= 0; --i) {
    for (int k = 0; k < arity(steps[i].op); ++k) {
      const int in = steps[i].in[k];
      claim(in, facts_[i].expression);
      if (facts_[i].in_denominator || in == denominator_of(i)) facts_[in].in_denominator = true;
    }
  }
}

int FeatureFinder::denominator_of(int step) const {
  const Enclosure::Step& s = enclosure_.steps()[step];
  if (s.op == Op::divide) return s.in[1];
  const bool inverse = (s.op == Op::integer_power && s.parameter < 0) ||
                       (s.op == Op::power && enclosure_.steps()[s.in[1]].constant < 0);
  return inverse ? s.in[0] : -1;
}

// An exponential matters like exp(-depth), supposing that its peak is where its argument is 0.
double FeatureFinder::tail_depth(int step) const {
  const Enclosure::Step& s = enclosure_.steps()[step];
  const Interval& a = enclosure_[s.in[0]].range;
  return facts_[step].in_denominator || (s.op == Op::exp && a.hi < 0) ? a.least() : 0;
}

void FeatureFinder::mark_tails_and_singularities() {
  const auto& steps = enclosure_.steps();
  for (int i = 0; i < std::ssize(steps); ++i) {
    Facts& f = facts_[i];
    f.needed = f.singular = f.vanishing = f.saturated = false;
    const Enclosure::Step& s = steps[i];
    if (f.base < 0 || arity(s.op) == 0) continue;
    const Facts &a = facts_[s.in[0]], &b = facts_[s.in[arity(s.op) > 1 ? 1 : 0]];
    const int denominator = denominator_of(i);
    if (is_exponential(s.op)) {
      const double depth = tail_depth(i);
      f.vanishing = depth > far_tail && enclosure_[i].range.largest() < 1;
      f.saturated = depth > 3 && enclosure_[i].range.least() > 1;
    } else if (denominator < 0 && s.op < Op::divide) {
      f.vanishing = s.op == Op::multiply
                        ? a.vanishing || b.vanishing
                        : (s.op == Op::negate || s.op >= Op::add) && a.vanishing && b.vanishing;
      f.saturated = a.saturated || b.saturated;
    }
    for (int k = 0; k < arity(s.op); ++k) f.singular = f.singular || facts_[s.in[k]].singular;
    const int critical = s.op == Op::log || s.op == Op::atan2 ? s.in[0] : denominator;
    if (critical < 0 || !enclosure_[critical].steady || facts_[critical].saturated) continue;
    if (enclosure_[critical].range.least() > 1e-3 * enclosure_[critical].range.largest() && s.op != Op::atan2)
      continue;
    // An angle is singular where both coordinates vanish, even if one of them does so on a whole facet.
    const int other = s.op == Op::atan2 ? s.in[1] : critical;
    const double zero = std::max(enclosure_.tolerance(critical), enclosure_.tolerance(other));
    for (int k = 0; k < count_ && zero > 0; ++k) {
      if (std::max(std::abs(enclosure_[critical].values[k]), std::abs(enclosure_[other].values[k])) <= zero)
        f.singular = true;
    }
  }
}

bool FeatureFinder::is_feature(int step, Demand demand) const {
  if (enclosure_.switches(step)) return true;
  const Enclosure::Step& s = enclosure_.steps()[step];
  const Bound& argument = enclosure_[s.in[0]];
  const Interval &a = argument.range, &f = enclosure_[step].range;
  const bool visible = demand == Demand::visible;
  const double reach = visible ? 6.5 : 3;  // about a period, or half of one
  const auto exceeds = [](double value, double limit) { return !(value <= limit); };

  if (const int denominator = denominator_of(step); denominator >= 0) {
    const Interval& b = s.op == Op::divide ? enclosure_[denominator].range : f;
    return !facts_[denominator].saturated && facts_[denominator].base >= 0 &&
           exceeds(b.largest(), (visible ? 50 : 3) * b.least());
  }
  if (is_exponential(s.op)) {
    const double depth = tail_depth(step);
    return depth <= far_tail && (exceeds(a.width(), reach + (visible ? 1 : 0.75) * depth) ||
                                 exceeds(argument.rest, (visible ? 1.5 : 0.5) + depth / 2));
  }
  switch (s.op) {
    case Op::sin:
    case Op::cos:
      return exceeds(a.width(), reach);
    case Op::tan:
      return exceeds(f.width(), (visible ? 50 : 4) * std::max(1.0, f.least()));
    case Op::tanh:
      return 2 * a.least() <= far_tail && exceeds(a.width(), (visible ? 4 : 1.5) + 0.75 * a.least());
    case Op::atan:
      return exceeds(a.width(), (visible ? 4 : 1.2) * std::max(1.0, a.least()));
    case Op::integer_power:
    case Op::power: {  // a high power is an exponential
      const double n = s.op == Op::power ? enclosure_.steps()[s.in[1]].constant : s.parameter;
      const double depth = std::max(0.0, -std::log(f.largest()));
      return n > 8 && depth <= far_tail && exceeds(n * (1 - a.least() / a.largest()), reach + depth);
    }
    default:
      return false;
  }
}

std::span<const Feature> FeatureFinder::find(const Region& region, Demand demand) {
  enclosure_.enclose(region);
  count_ = region.count;
  mark_tails_and_singularities();
  features_.clear();
  singular_ = false;
  for (const int result : enclosure_.results()) facts_[result].needed = true;
  const auto& steps = enclosure_.steps();
  for (int i = static_cast<int>(steps.size()) - 1; i >= 0; --i) {
    const Facts& f = facts_[i];
    const Enclosure::Step& s = steps[i];
    if (!f.needed || f.base < 0 || arity(s.op) == 0 || f.vanishing) continue;
    if (enclosure_[i].range.width() == 0) continue;
    if (s.op == Op::select) {
      const Bound& condition = enclosure_[s.in[0]];
      facts_[s.in[0]].needed = true;
      facts_[s.in[1]].needed |= condition.range.largest() > 0;
      facts_[s.in[2]].needed |=
          condition.range.largest() == 0 || (!condition.steady && condition.range.least() == 0);
      continue;
    }
    for (int k = 0; k < arity(s.op); ++k) facts_[s.in[k]].needed = true;
    singular_ = singular_ || f.singular;
    if (f.singular || !is_feature(i, demand)) continue;
    const int denominator = denominator_of(i);
    const int argument = s.level >= 0 ? s.level : denominator >= 0 ? denominator : s.in[0];
    features_.push_back({i, facts_[argument].base < 0 ? i : facts_[argument].base, denominator >= 0});
  }
  std::ranges::reverse(features_);
  return features_;
}

}  // namespace infsup::model::detail
