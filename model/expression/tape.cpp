#include "model/expression/tape.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "model/io/text.hpp"

namespace infsup::model::detail {

TapeBuilder::TapeBuilder(std::string origin) { tape_.origin = std::move(origin); }

int TapeBuilder::insert(const Node& node) {
  const auto [entry, added] = entries_.try_emplace(
      {node.op, node.in[0], node.in[1], node.in[2], node.parameter}, static_cast<int>(tape_.nodes.size()));
  if (added) tape_.nodes.push_back(node);
  return entry->second;
}

int TapeBuilder::constant(const Number& number) {
  const double value = number.value + 0.0;  // no negative zero
  const auto [entry, added] =
      constants_.try_emplace({value, number.digits}, static_cast<int>(tape_.constants.size()));
  if (added) tape_.constants.push_back({value, number.digits});
  return insert({Op::constant, {}, entry->second});
}

std::optional<double> TapeBuilder::integer_at(int entry) const {
  const Node& node = tape_.nodes[entry];
  if (node.op != Op::constant) return std::nullopt;
  const Number& number = tape_.constants[node.parameter];
  if (!number.digits.empty() || number.value != std::floor(number.value)) return std::nullopt;
  return number.value;
}

int TapeBuilder::integer_power(int base, int exponent) {
  if (exponent == 0) return integer(1);
  return exponent == 1 ? base : insert({Op::integer_power, {base, 0, 0}, exponent});
}

std::optional<int> TapeBuilder::simplify(Op op, int a, int b, int c) {
  const std::optional<double> m = arity(op) >= 1 ? integer_at(a) : std::nullopt;
  const std::optional<double> n = arity(op) >= 2 ? integer_at(b) : std::nullopt;
  // Sums and products of integers this small are exact, even at the reference's least precision.
  const bool small = m && n && std::abs(*m) < 0x1p15 && std::abs(*n) < 0x1p15;
  switch (op) {
    case Op::negate:
      if (m) return integer(-*m);
      break;
    case Op::add:
      if (small) return integer(*m + *n);
      if (m == 0) return b;
      if (n == 0) return a;
      break;
    case Op::subtract:
      if (small) return integer(*m - *n);
      if (m == 0) return apply(Op::negate, b);
      if (n == 0) return a;
      break;
    case Op::multiply:
      if (small) return integer(*m * *n);
      if (m == 0 || n == 1) return a;
      if (n == 0 || m == 1) return b;
      break;
    case Op::divide:
      if (small && *n != 0 && std::fmod(*m, *n) == 0) return integer(*m / *n);
      if (n == 1) return a;
      break;
    case Op::power:
      if (n && std::abs(*n) <= 1024) return integer_power(a, static_cast<int>(*n));
      break;
    case Op::select:
      if (m) return *m != 0 ? b : c;
      if (b == c) return b;
      break;
    default:
      break;
  }
  return std::nullopt;
}

int TapeBuilder::apply(Op op, int a, int b, int c) {
  if (const std::optional<int> simpler = simplify(op, a, b, c)) return *simpler;
  if ((op == Op::add || op == Op::multiply) && a > b) std::swap(a, b);
  return insert({op, {a, b, c}, 0});
}

std::vector<int> TapeBuilder::append(const Tape& tape) {
  std::vector<int> entries;
  entries.reserve(tape.nodes.size());
  for (Node node : tape.nodes) {
    for (int k = 0; k < arity(node.op); ++k) node.in[k] = entries[node.in[k]];
    entries.push_back(node.op == Op::constant ? constant(tape.constants[node.parameter]) : insert(node));
  }
  return entries;
}

Tape TapeBuilder::extract(int result) const {
  std::vector<bool> needed(result + 1);
  needed[result] = true;
  for (int i = result; i >= 0; --i) {
    for (int k = 0; needed[i] && k < arity(tape_.nodes[i].op); ++k) needed[tape_.nodes[i].in[k]] = true;
  }
  Tape tape{{}, {}, tape_.origin};
  std::vector<int> moved(result + 1);
  for (int i = 0; i <= result; ++i) {
    if (!needed[i]) continue;
    moved[i] = static_cast<int>(tape.nodes.size());
    Node& node = tape.nodes.emplace_back(tape_.nodes[i]);
    for (int k = 0; k < arity(node.op); ++k) node.in[k] = moved[node.in[k]];
    if (node.op == Op::constant) {
      tape.constants.push_back(tape_.constants[node.parameter]);
      node.parameter = static_cast<int>(tape.constants.size()) - 1;
    }
  }
  return tape;
}

void throw_not_finite(const Tape& tape, const Arguments<double>& point) {
  std::vector<std::string> values;
  for (int v = 0; v < std::ssize(point); ++v) {
    const auto is_v = [v](const Node& node) { return node.op == Op::variable && node.parameter == v; };
    if (v < 2 || (v == 2 && point[v] != 0) || std::ranges::any_of(tape.nodes, is_v)) {
      values.push_back(fmt::format("{} = {:.10g}", variable_names[v], point[v]));
    }
  }
  throw InputError(
      fmt::format("{}: the value is not finite (NaN or infinity) at {}", tape.origin, join(values)));
}

}  // namespace infsup::model::detail
