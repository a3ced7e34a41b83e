#include "model/expression/batch_program.hpp"

#include <algorithm>
#include <numbers>

#include "model/expression/evaluator.hpp"

namespace infsup::model::detail {
namespace {

using StepKind = BatchStep::Kind;

int operand_count(const BatchStep& step) {
  if (step.kind == StepKind::node) return arity(step.node.op);
  return step.kind == StepKind::fill ? 0 : step.kind == StepKind::axpy ? 2 : 1;
}

std::optional<double> constant_at(const Tape& tape, int entry) {
  const Node& node = tape.nodes[entry];
  return node.op == Op::constant ? std::optional(tape.constants[node.parameter].value) : std::nullopt;
}

int power_by_products(TapeBuilder& builder, int base, int exponent) {
  if (exponent < 0) {
    const int power = power_by_products(builder, base, -exponent);
    return builder.apply(Op::divide, builder.integer(1), power);
  }
  if (exponent == 1) return base;
  const int half = power_by_products(builder, base, exponent / 2);
  const int square = builder.apply(Op::multiply, half, half);
  return exponent % 2 == 0 ? square : builder.apply(Op::multiply, square, base);
}

// Adds one operation, with its constants folded and its powers made cheap.
int add_folded(TapeBuilder& builder, const Node& node) {
  std::array<std::optional<double>, 3> known = {0.0, 0.0, 0.0};
  for (int k = 0; k < arity(node.op); ++k) known[k] = constant_at(builder.tape(), node.in[k]);
  const auto [a, b, c] = known;
  if (a && b && c) {
    const double value = apply_operation(node, *a, *b, *c);
    // The builder's constants are finite, and their zero has no sign.
    if (std::isfinite(value) && (value != 0 || !std::signbit(value))) return builder.constant({value});
  }
  if (node.op == Op::power && b == 0.5) return builder.apply(Op::sqrt, node.in[0]);
  if (node.op == Op::integer_power) return power_by_products(builder, node.in[0], node.parameter);
  return builder.apply(node.op, node.in[0], node.in[1], node.in[2]);
}

int add_folded(TapeBuilder& builder, const Tape& tape) {
  std::vector<int> entries;
  for (Node node : tape.nodes) {
    for (int k = 0; k < arity(node.op); ++k) node.in[k] = entries[node.in[k]];
    entries.push_back(node.op == Op::constant   ? builder.constant({tape.constants[node.parameter].value})
                      : node.op == Op::pi       ? builder.constant({std::numbers::pi})
                      : node.op == Op::variable ? builder.variable(node.parameter)
                                                : add_folded(builder, node));
  }
  return entries.back();
}

// The step for one entry, on entries in place of registers. Constant operands move into the step, and so
// does a scaling that precedes a sum. Adding -0 changes no number.
BatchStep step_for(const Tape& tape, int entry, const std::vector<BatchStep>& earlier) {
  const Node& node = tape.nodes[entry];
  if (const auto value = constant_at(tape, entry)) return {StepKind::fill, {}, entry, *value};
  const auto is_scaling = [&](int i) {
    return earlier[i].kind == StepKind::affine && earlier[i].offset == 0;
  };
  const auto scaled = [&](double sign, int i, StepKind kind, int other, double offset) -> BatchStep {
    if (!is_scaling(i)) return {kind, {node.op, {i, other, 0}}, entry, sign, offset};
    return {kind, {node.op, {earlier[i].node.in[0], other, 0}}, entry, sign * earlier[i].factor, offset};
  };
  const int i = node.in[0];
  const int j = node.in[1];
  if (node.op == Op::negate) return scaled(-1, i, StepKind::affine, 0, -0.0);
  if (node.op == Op::add || node.op == Op::subtract || node.op == Op::multiply) {
    const auto a = constant_at(tape, i);
    const auto b = constant_at(tape, j);
    const double sign = node.op == Op::subtract ? -1 : 1;
    if (node.op == Op::multiply) {
      if (a || b)
        return {StepKind::affine, {node.op, {a ? j : i, 0, 0}}, entry, a ? *a : b.value_or(1), -0.0};
    } else if (a) {
      return scaled(sign, j, StepKind::affine, 0, *a);
    } else if (b) {
      return scaled(1, i, StepKind::affine, 0, sign * *b);
    } else if (is_scaling(j)) {
      return scaled(sign, j, StepKind::axpy, i, 0);
    } else if (is_scaling(i) && node.op == Op::add) {
      return scaled(1, i, StepKind::axpy, j, 0);
    }
  }
  return {StepKind::node, node, entry};
}

// The steps that the results need, each followed by its stores. Sine and cosine of one angle are one step.
std::vector<BatchStep> needed_steps(const std::vector<BatchStep>& all, const std::vector<int>& results) {
  std::vector<bool> needed(all.size());
  std::multimap<int, int> stores;
  for (int e = 0; e < std::ssize(results); ++e) {
    needed[results[e]] = true;
    stores.emplace(results[e], e);
  }
  std::vector<int> sine(all.size(), -1), cosine(all.size(), -1);
  for (int i = static_cast<int>(all.size()) - 1; i >= 0; --i) {
    if (!needed[i]) continue;
    for (int k = 0; k < operand_count(all[i]); ++k) needed[all[i].node.in[k]] = true;
    if (all[i].node.op == Op::sin) sine[all[i].node.in[0]] = i;
    if (all[i].node.op == Op::cos) cosine[all[i].node.in[0]] = i;
  }
  std::vector<BatchStep> steps;
  for (int i = 0; i < std::ssize(all); ++i) {
    if (!needed[i]) continue;
    const Node& node = all[i].node;
    const int angle = node.in[0];
    if ((node.op != Op::sin && node.op != Op::cos) || sine[angle] < 0 || cosine[angle] < 0) {
      steps.push_back(all[i]);
    } else if (i == std::min(sine[angle], cosine[angle])) {
      steps.push_back({StepKind::sin_cos, {Op::sin, node.in, cosine[angle]}, sine[angle]});
    }
    for (auto [store, end] = stores.equal_range(i); store != end; ++store) {
      steps.push_back({StepKind::store, {Op::constant, {i, 0, 0}, store->second}});
    }
  }
  return steps;
}

// Replaces entries by registers, each reused after its last reading, which keeps them in the cache.
BatchProgram with_registers(std::vector<BatchStep> steps, std::size_t entries) {
  std::vector<int> readings(entries);
  for (const BatchStep& step : steps) {
    for (int k = 0; k < operand_count(step); ++k) ++readings[step.node.in[k]];
  }
  std::vector<int> register_of(entries), unused;
  int registers = 0;
  const auto assign = [&](int& entry) {
    if (unused.empty()) unused.push_back(registers++);
    entry = register_of[entry] = unused.back();
    unused.pop_back();
  };
  for (BatchStep& step : steps) {
    if (step.kind != StepKind::store) assign(step.out);
    if (step.kind == StepKind::sin_cos) assign(step.node.parameter);
    for (int k = 0; k < operand_count(step); ++k) {
      int& entry = step.node.in[k];
      if (--readings[entry] == 0) unused.push_back(register_of[entry]);
      entry = register_of[entry];
    }
  }
  return {std::move(steps), registers};
}

}  // namespace

BatchProgram compile_batch(std::span<const Expression> expressions) {
  TapeBuilder builder("");
  std::vector<int> results;
  for (const Expression& expression : expressions) results.push_back(add_folded(builder, expression.tape()));
  std::vector<BatchStep> all;
  all.reserve(builder.tape().nodes.size());
  for (int i = 0; i < std::ssize(builder.tape().nodes); ++i) all.push_back(step_for(builder.tape(), i, all));
  return with_registers(needed_steps(all, results), all.size());
}

}  // namespace infsup::model::detail
