#include "model/expression.hpp"

#include <algorithm>

#include "model/expression/tape.hpp"

namespace infsup::model {
namespace {

// The degree in the variables from `first` to `last`.
std::optional<int> degree_in(const detail::Tape& tape, Variable first, Variable last) {
  using detail::Op;
  constexpr std::int64_t none = 1'000'000;  // stands for any higher degree too
  std::vector<std::int64_t> degrees;
  for (const detail::Node& node : tape.nodes) {
    std::array<std::int64_t, 3> in{};
    for (int k = 0; k < arity(node.op); ++k) in[k] = degrees[node.in[k]];
    const std::int64_t highest = std::ranges::max(in);
    std::int64_t degree = highest == 0 ? 0 : none;
    if (node.op == Op::variable) {
      degree = node.parameter >= static_cast<int>(first) && node.parameter <= static_cast<int>(last) ? 1 : 0;
    } else if (node.op == Op::negate || node.op == Op::add || node.op == Op::subtract ||
               (node.op == Op::divide && in[1] == 0) || (node.op == Op::select && in[0] == 0)) {
      degree = highest;
    } else if (node.op == Op::multiply) {
      degree = in[0] + in[1];
    } else if (node.op == Op::integer_power && node.parameter > 0) {
      degree = in[0] * node.parameter;
    }
    degrees.push_back(std::min(degree, none));
  }
  return degrees.back() < none ? std::optional(static_cast<int>(degrees.back())) : std::nullopt;
}

}  // namespace

Expression::Expression(std::shared_ptr<const detail::Tape> tape) : tape_(std::move(tape)) {}

Expression::Expression() {
  static const Expression zero = parse("0");
  tape_ = zero.tape_;
}

Expression Expression::parse(const std::string& text, const std::string& origin,
                             const std::map<std::string, std::string>& definitions) {
  return Expression(std::make_shared<const detail::Tape>(detail::parse_tape(text, origin, definitions)));
}

Expression Expression::derivative(Variable variable) const {
  return Expression(std::make_shared<const detail::Tape>(differentiate(*tape_, variable)));
}

bool Expression::is_zero() const {
  return tape_->nodes.back().op == detail::Op::constant && tape_->constants[0].value == 0 &&
         tape_->constants[0].digits.empty();
}

bool Expression::depends_on(Variable variable) const {
  return std::ranges::any_of(tape_->nodes, [variable](const detail::Node& node) {
    return node.op == detail::Op::variable && node.parameter == static_cast<int>(variable);
  });
}

bool Expression::has_comparison() const {
  return std::ranges::any_of(tape_->nodes,
                             [](const detail::Node& node) { return node.op >= detail::Op::less; });
}

std::optional<int> Expression::degree() const { return degree_in(*tape_, Variable::x, Variable::z); }

std::optional<int> Expression::degree(Variable variable) const {
  return degree_in(*tape_, variable, variable);
}

const std::string& Expression::origin() const { return tape_->origin; }

}  // namespace infsup::model
