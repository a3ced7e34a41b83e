// An expression at one point at a time, in any floating-point type T.
//
//   const Evaluator<Real> f(expression, [](const Number& n) { return to_real(n); });
//   const Real value = f({x, y, z, t, nx, ny, nz});
//
// Constants are converted once, from their digits, so nothing passes through a double.
#pragma once

#include <cmath>
#include <functional>
#include <limits>
#include <vector>

#include "model/expression/tape.hpp"

namespace infsup::model::detail {

// Any operation with operands. NaN passes through comparisons, min and max, so that it cannot go unseen.
template <class T>
T apply_operation(const Node& node, const T& a, const T& b, const T& c) {
  using std::abs, std::acos, std::asin, std::atan, std::atan2, std::cos, std::cosh, std::exp, std::isnan;
  using std::log, std::pow, std::sin, std::sinh, std::sqrt, std::tan, std::tanh;
  if (node.op >= Op::power && isnan(a)) return a;
  if (node.op >= Op::power && node.op != Op::select && isnan(b)) return b;
  // In arbitrary precision, reducing an angle such as 10^(10^7) would take as many digits of pi.
  if (node.op >= Op::sin && node.op <= Op::tan && abs(a) > std::numeric_limits<double>::max()) return T(NAN);
  // clang-format off
  switch (node.op) {
    case Op::negate: return -a;
    case Op::integer_power: return pow(a, node.parameter);
    case Op::sqrt: return sqrt(a);
    case Op::abs: return abs(a);
    case Op::exp: return exp(a);
    case Op::log: return log(a);
    case Op::sin: return sin(a);
    case Op::cos: return cos(a);
    case Op::tan: return tan(a);
    case Op::asin: return asin(a);
    case Op::acos: return acos(a);
    case Op::atan: return atan(a);
    case Op::sinh: return sinh(a);
    case Op::cosh: return cosh(a);
    case Op::tanh: return tanh(a);
    case Op::add: return a + b;
    case Op::subtract: return a - b;
    case Op::multiply: return a * b;
    case Op::divide: return a / b;
    case Op::power: return pow(a, b);
    case Op::atan2: return atan2(a, b);
    case Op::min: return b < a ? b : a;
    case Op::max: return a < b ? b : a;
    case Op::less: return T(a < b ? 1 : 0);
    case Op::less_equal: return T(a <= b ? 1 : 0);
    case Op::equal: return T(a == b ? 1 : 0);
    case Op::not_equal: return T(a != b ? 1 : 0);
    default: return a != 0 ? b : c;
  }
  // clang-format on
}

// One object serves one thread.
template <class T>
class Evaluator {
 public:
  Evaluator(const Expression& expression, const std::function<T(const Number&)>& convert)
      : expression_(expression) {
    using std::acos;
    const Tape& tape = expression.tape();
    std::vector<bool> varies;
    for (const Node& node : tape.nodes) {
      bool varying = node.op == Op::variable;
      for (int k = 0; k < arity(node.op); ++k) varying = varying || varies[node.in[k]];
      if (varying) varying_nodes_.push_back(static_cast<int>(varies.size()));
      varies.push_back(varying);
      values_.push_back(varying                   ? T(0)
                        : node.op == Op::constant ? convert(tape.constants[node.parameter])
                        : node.op == Op::pi       ? acos(T(-1))
                                                  : value_of(node));
    }
  }

  // A value that is not finite throws an InputError that names the expression and the point.
  T operator()(const Arguments<T>& arguments) const {
    using std::isfinite;
    for (const int i : varying_nodes_) {
      const Node& node = expression_.tape().nodes[i];
      values_[i] = node.op == Op::variable ? arguments[node.parameter] : value_of(node);
    }
    if (isfinite(values_.back())) return values_.back();
    Arguments<double> point{};
    for (std::size_t v = 0; v < variable_count; ++v) point[v] = static_cast<double>(arguments[v]);
    throw_not_finite(expression_.tape(), point);
  }

  const Expression& expression() const { return expression_; }

 private:
  T value_of(const Node& node) const {
    return apply_operation(node, values_[node.in[0]], values_[node.in[1]], values_[node.in[2]]);
  }

  Expression expression_;
  std::vector<int> varying_nodes_;
  mutable std::vector<T> values_;
};

}  // namespace infsup::model::detail
