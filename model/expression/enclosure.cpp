// With I the interpolant, and w the spread of the values of a at the corners,
//   |g(a) - I g(a)| <= max|g'| rest(a) + max|g''| w^2 / 8,
//   |a b - I (a b)| <= max|a| rest(b) + max|b| rest(a) + w(a) w(b) / 4.
#include "model/expression/enclosure.hpp"

#include <limits>
#include <numbers>

#include "model/expression/evaluator.hpp"

namespace infsup::model::detail {
namespace {

constexpr double rounding = 0x1p-50;
constexpr double no_bound = std::numeric_limits<double>::infinity();

double value_of(const Node& node, double a, double b, double c) {
  return node.op == Op::integer_power && node.parameter == 2 ? a * a : apply_operation(node, a, b, c);
}

Bound constant_bound(double value) {
  return {{value, value, value, value}, 0, {value, value}, {value, value}, true};
}

bool is_constant(const Bound& a) { return a.rest == 0 && a.range.lo == a.range.hi; }

}  // namespace

Arguments<double> Region::point(const AtCorners& lambda) const {
  Arguments<double> x = corners[0];
  for (int k = 1; k < count; ++k) {
    for (int v = 0; v < 4; ++v) x[v] += lambda[k] * (corners[k][v] - corners[0][v]);
  }
  return x;
}

double Region::edge(int i, int j) const {
  double square = 0;
  for (int v = 0; v < 4; ++v) square += (corners[i][v] - corners[j][v]) * (corners[i][v] - corners[j][v]);
  return std::sqrt(square);
}

Enclosure::Enclosure(std::span<const Expression> expressions, double resolution) : resolution_(resolution) {
  TapeBuilder builder("");
  Steps tape;
  for (const Expression& expression : expressions)
    tape.results.push_back(builder.append(expression.tape()).back());
  std::vector<Step>& steps = tape.steps;
  const auto add = [&](const Node& node, int level = -1) {
    Step step{node, level, 0, node.op != Op::variable};
    std::array<double, 3> in{};
    for (int k = 0; k < arity(node.op); ++k) {
      step.fixed = step.fixed && steps[node.in[k]].fixed;
      in[k] = steps[node.in[k]].constant;
    }
    if (node.op == Op::constant) step.constant = builder.tape().constants[node.parameter].value;
    if (node.op == Op::pi) step.constant = std::numbers::pi;
    if (step.fixed && arity(node.op) > 0) step.constant = value_of(node, in[0], in[1], in[2]);
    steps.push_back(step);
    return static_cast<int>(steps.size()) - 1;
  };
  std::vector<int> moved;
  for (Node node : builder.tape().nodes) {
    for (int k = 0; k < arity(node.op); ++k) node.in[k] = moved[node.in[k]];
    const auto [a, b, c] = node.in;
    if (node.op == Op::power && !steps[b].fixed) {
      const int logarithm = add({Op::log, {a}});
      moved.push_back(add({Op::exp, {add({Op::multiply, {b, logarithm}})}}));
    } else if (node.op >= Op::min && node.op <= Op::not_equal) {
      moved.push_back(add(node, add({Op::subtract, {a, b}})));
    } else {
      moved.push_back(add(node, node.op == Op::abs || node.op == Op::atan2 ? a : -1));
    }
  }
  for (int& result : tape.results) result = moved[result];
  for (const Step& step : steps) {
    bounds_.push_back(constant_bound(step.constant));
    values_.push_back(step.constant);
  }
  switches_.resize(steps.size());
  tape_ = std::make_shared<const Steps>(std::move(tape));
}

std::span<const double> Enclosure::evaluate(const Arguments<double>& point, int last) {
  for (int i = 0; i <= last; ++i) {
    const Step& step = tape_->steps[i];
    if (step.fixed) continue;
    const auto [a, b, c] = step.in;
    values_[i] =
        step.op == Op::variable ? point[step.parameter] : value_of(step, values_[a], values_[b], values_[c]);
  }
  return values_;
}

void Enclosure::enclose(const Region& region) {
  count_ = region.count;
  for (int i = 0; i < count_; ++i) {
    for (int j = 0; j < i; ++j) inverse_edges_[i][j] = 1 / std::max(region.edge(i, j), resolution_);
  }
  for (int i = 0; i < std::ssize(bounds_); ++i) {
    const Step& step = tape_->steps[i];
    if (step.fixed) continue;
    if (step.op != Op::variable) {
      enclose_step(i);
      continue;
    }
    Bound& f = bounds_[i];
    for (int k = 0; k < count_; ++k) f.values[k] = region.corners[k][step.parameter];
    f.rest = region.radii[step.parameter];
    f.affine = f.rest == 0;
    f.range = {-no_bound, no_bound};
    tighten(f);
  }
}

double Enclosure::tolerance(int step) const {
  const Bound& f = bounds_[step];
  if (resolution_ == 0) return 0;
  double slope = 0;
  for (int i = 0; i < count_; ++i) {
    for (int j = 0; j < i; ++j)
      slope = std::max(slope, std::abs(f.values[i] - f.values[j]) * inverse_edges_[i][j]);
  }
  return slope * resolution_ + (f.affine ? 4 * f.rest : 0);
}

// 1 or -1 if the level keeps that sign, 0 if it vanishes throughout, and 2 if it may change its sign.
int Enclosure::sign_of(int level) const {
  const Bound& d = bounds_[level];
  if (d.range.lo > 0) return 1;
  if (d.range.hi < 0) return -1;
  if (d.range.largest() == 0) return 0;
  // A steady level vanishes on a null set only, and a nearly affine one is monotone along a line.
  if (!d.steady) return 2;
  const bool monotone = resolution_ > 0 && (d.affine || d.is_nearly_affine(0.1));
  const Interval range = monotone && (d.affine || count_ == 2) ? d.at_corners : d.range;
  const double slack = monotone ? tolerance(level) : 0;
  if (range.lo < -slack && range.hi > slack) return 2;
  const double middle = range.lo + range.hi;
  return middle > 0 ? 1 : middle < 0 ? -1 : 0;
}

void Enclosure::enclose_step(int i) {
  const Step& step = tape_->steps[i];
  Bound& f = bounds_[i];
  const Bound &a = bounds_[step.in[0]], &b = bounds_[step.in[arity(step.op) > 1 ? 1 : 0]];
  switches_[i] = 0;
  if (step.op == Op::select) {
    enclose_choice(step, f);
  } else if (is_constant(a) && is_constant(b)) {
    f = constant_bound(value_of(step, a.range.lo, b.range.lo, 0));
  } else {
    for (int k = 0; k < count_; ++k) f.values[k] = value_of(step, a.values[k], b.values[k], 0);
    f.steady = a.steady && b.steady;
    if (step.level >= 0) {
      enclose_switch(i);
    } else {
      enclose_smooth(step, a, b, f);
    }
    if (f.range.largest() == 0) f = constant_bound(0);
    tighten(f);
  }
}

void Enclosure::enclose_smooth(const Step& step, const Bound& a, const Bound& b, Bound& f) const {
  f.range = image(step, a.range, b.range);
  const double wa = a.at_corners.width(), wb = b.at_corners.width();
  f.affine = a.affine && b.affine;
  if (step.op == Op::negate) {
    f.rest = a.rest;
  } else if (step.op == Op::add || step.op == Op::subtract) {
    f.rest = a.rest + b.rest;
  } else if (step.op == Op::multiply) {
    f.rest = times(a.range.largest(), b.rest) + times(b.range.largest(), a.rest) + wa * wb / 4;
    f.affine = f.affine && (is_constant(a) || is_constant(b));
  } else if (step.op == Op::divide) {
    const double top = 1 / b.range.least();
    const double rest = top * top * (b.rest + top * wb * wb / 4);  // of 1 / b
    f.rest = times(a.range.largest(), rest) + times(top, a.rest) + wa * wb * top * top / 4;
    f.affine = f.affine && is_constant(b);
  } else {
    const auto [slope, curvature] = derivatives(step, a.range, b.range.lo, f.range);
    f.rest = times(slope, a.rest) + times(curvature, wa * wa / 8);
    f.affine = false;
  }
  f.rest += rounding * f.range.largest();
}

void Enclosure::enclose_switch(int i) {
  const Step& step = tape_->steps[i];
  Bound& f = bounds_[i];
  const Bound &a = bounds_[step.in[0]], &b = bounds_[step.in[step.op == Op::abs ? 0 : 1]];
  const bool equality = step.op == Op::equal || step.op == Op::not_equal;
  int sign = step.op == Op::atan2 && b.range.lo > 0 ? 0 : sign_of(step.level);
  if (sign == 2 && equality && f.steady) sign = 1;
  if (sign == 2) {
    switches_[i] = equality ? 0 : 1;
    f.range = step.op >= Op::less ? Interval{0, 1} : image(step, a.range, b.range);
    f.rest = no_bound;
    f.affine = f.steady = false;
  } else if (step.op >= Op::less) {
    f = constant_bound(value_of(step, sign, 0, 0));
  } else if (step.op == Op::atan2) {
    Interval y = a.range;
    if (sign > 0 && y.lo <= 0) y.lo = 0.0;
    if (sign < 0 && y.hi >= 0) y.hi = -0.0;
    for (int k = 0; k < count_ && sign != 0; ++k) f.values[k] = std::copysign(f.values[k], sign);
    f.range = image(step, y, b.range);
    const double distance = std::hypot(y.least(), b.range.least());
    const double width = std::hypot(a.at_corners.width(), b.at_corners.width()) / distance;
    f.rest = (a.rest + b.rest) / distance + width * width / 8 + rounding * f.range.largest();
    f.affine = false;
  } else {
    const Bound& taken = (sign < 0) == (step.op == Op::min) ? a : b;
    f.range = image(step, a.range, b.range);
    f.rest = taken.rest;
    f.affine = taken.affine;
    f.steady = taken.steady;
  }
}

void Enclosure::enclose_choice(const Step& step, Bound& f) const {
  const Bound &condition = bounds_[step.in[0]], &yes = bounds_[step.in[1]], &no = bounds_[step.in[2]];
  if (condition.range.largest() == 0) {
    f = no;
  } else if (condition.steady || condition.range.least() > 0 ||
             (is_constant(yes) && is_constant(no) && yes.range.lo == no.range.lo)) {
    f = yes;
  } else {
    for (int k = 0; k < count_; ++k) f.values[k] = condition.values[k] != 0 ? yes.values[k] : no.values[k];
    f.range = hull(yes.range, no.range);
    if (std::isnan(yes.range.lo) || std::isnan(no.range.lo)) f.range = {-no_bound, no_bound};
    f.rest = no_bound;
    f.affine = f.steady = false;
    tighten(f);
  }
}

// Each of the two bounds improves the other.
void Enclosure::tighten(Bound& f) const {
  f.at_corners = {f.values[0], f.values[0]};
  double sum = f.values[0];
  for (int k = 1; k < count_; ++k) {
    f.at_corners = hull(f.at_corners, {f.values[k], f.values[k]});
    sum += f.values[k];
  }
  if (!std::isfinite(sum)) {
    const double some = std::min(std::max(0.0, f.range.lo), f.range.hi);
    if (!std::isfinite(some)) {
      f = constant_bound(some);
      return;
    }
    f.at_corners = {some, some};
    f.values.fill(some);
    f.rest = no_bound;
    f.affine = false;
  }
  // The range must hold the corners too, since the bounds on derivatives are used between them.
  f.range = hull(f.range, f.at_corners);
  const double crude = std::max(f.range.hi - f.at_corners.lo, f.at_corners.hi - f.range.lo);
  if (!(f.rest <= crude)) f.rest = crude;
  f.range = {std::max(f.range.lo, f.at_corners.lo - f.rest), std::min(f.range.hi, f.at_corners.hi + f.rest)};
}

}  // namespace infsup::model::detail
