// Exact derivatives by the chain rule. At a kink or a jump they are those of the branch that is taken.
#include <fmt/core.h>

#include "model/expression/tape.hpp"

namespace infsup::model::detail {
namespace {

class Differentiator {
 public:
  Differentiator(const Tape& tape, Variable variable)
      : builder_(
            fmt::format("{}, differentiated by {}", tape.origin, variable_names[static_cast<int>(variable)])),
        variable_(static_cast<int>(variable)),
        result_(builder_.append(tape).back()),
        zero_(builder_.integer(0)),
        one_(builder_.integer(1)) {}

  Tape run() {
    for (int i = 0; i <= result_; ++i) {
      const Node node = builder_.tape().nodes[i];
      bool branches = node.op >= Op::min;
      for (int k = 0; k < arity(node.op); ++k) branches = branches || branches_[node.in[k]];
      branches_.push_back(branches);
      d_.push_back(derivative_of(i, node));
    }
    return builder_.extract(d_[result_]);
  }

 private:
  int call(Op op, int a, int b = 0, int c = 0) { return builder_.apply(op, a, b, c); }
  int sum(int a, int b) { return call(Op::add, a, b); }
  int difference(int a, int b) { return call(Op::subtract, a, b); }
  int product(int a, int b) { return call(Op::multiply, a, b); }
  int quotient(int a, int b) { return a == zero_ ? zero_ : call(Op::divide, a, b); }
  int square(int a) { return builder_.integer_power(a, 2); }

  // sqrt(max(0, x)) is flat for x < 0, although the root's own derivative is infinite there.
  int unless_flat(int a, int value) { return branches_[a] ? call(Op::select, d_[a], value, zero_) : value; }

  int derivative_of(int f, const Node& node) {
    if (arity(node.op) == 0) return node.op == Op::variable && node.parameter == variable_ ? one_ : zero_;
    const auto [a, b, c] = node.in;
    const int da = d_[a];
    const int db = arity(node.op) >= 2 ? d_[b] : zero_;
    switch (node.op) {
      case Op::negate:
        return call(Op::negate, da);
      case Op::integer_power:
        return product(
            product(builder_.integer(node.parameter), builder_.integer_power(a, node.parameter - 1)), da);
      case Op::sqrt:
        return unless_flat(a, quotient(da, sum(f, f)));
      case Op::abs:
        return call(Op::select, call(Op::less, a, zero_), call(Op::negate, da), da);
      case Op::exp:
        return product(f, da);
      case Op::log:
        return quotient(da, a);
      case Op::sin:
        return product(call(Op::cos, a), da);
      case Op::cos:
        return call(Op::negate, product(call(Op::sin, a), da));
      case Op::tan:
        return product(sum(one_, square(f)), da);
      case Op::asin:
      case Op::acos:
        return unless_flat(a, quotient(node.op == Op::asin ? da : call(Op::negate, da),
                                       call(Op::sqrt, difference(one_, square(a)))));
      case Op::atan:
        return quotient(da, sum(one_, square(a)));
      case Op::sinh:
        return product(call(Op::cosh, a), da);
      case Op::cosh:
        return product(call(Op::sinh, a), da);
      case Op::tanh:
        return quotient(da, square(call(Op::cosh, a)));
      case Op::add:
      case Op::subtract:
        return call(node.op, da, db);
      case Op::multiply:
        return sum(product(da, b), product(a, db));
      case Op::divide:
        return quotient(difference(da, product(f, db)), b);
      case Op::power: {
        const int by_base = unless_flat(a, product(product(b, call(Op::power, a, difference(b, one_))), da));
        return sum(by_base, product(product(f, call(Op::log, a)), db));
      }
      case Op::atan2:
        return quotient(difference(product(b, da), product(a, db)), sum(square(a), square(b)));
      case Op::min:
        return call(Op::select, call(Op::less, b, a), db, da);
      case Op::max:
        return call(Op::select, call(Op::less, a, b), db, da);
      case Op::select:
        return call(Op::select, a, db, d_[c]);
      default:
        return zero_;  // comparisons
    }
  }

  TapeBuilder builder_;
  int variable_;
  int result_;
  int zero_;
  int one_;
  std::vector<int> d_;  // per entry, the entry of its derivative
  std::vector<bool> branches_;
};

}  // namespace

Tape differentiate(const Tape& tape, Variable variable) { return Differentiator(tape, variable).run(); }

}  // namespace infsup::model::detail
