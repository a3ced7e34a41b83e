// Runs a compiled program on blocks of points. No step fuses a product with a sum, so a point's value
// depends neither on its place in the batch nor on the processor's vector instructions.
#include <algorithm>
#include <cmath>
#include <cstring>

#include "model/expression.hpp"
#include "model/expression/batch_program.hpp"
#include "model/expression/evaluator.hpp"

namespace infsup::model {
namespace {

constexpr std::size_t block_size = 128;
constexpr std::size_t lane_count = 4;

// Whole groups of lanes, which the compiler turns into vector instructions. The spare lanes hold stale
// values.
template <class Formula>
void for_lanes(std::size_t count, double* out, const Formula& formula) {
  for (std::size_t i = 0; i < count; i += lane_count) {
    const std::array<double, lane_count> group = {formula(i), formula(i + 1), formula(i + 2), formula(i + 3)};
    std::memcpy(out + i, group.data(), sizeof group);
  }
}

void run_node(const detail::Node& node, std::size_t n, const double* a, const double* b, const double* c,
              double* out) {
  using detail::Op;
  switch (node.op) {
    case Op::add:
      return for_lanes(n, out, [=](std::size_t i) { return a[i] + b[i]; });
    case Op::subtract:
      return for_lanes(n, out, [=](std::size_t i) { return a[i] - b[i]; });
    case Op::multiply:
      return for_lanes(n, out, [=](std::size_t i) { return a[i] * b[i]; });
    case Op::divide:
      return for_lanes(n, out, [=](std::size_t i) { return a[i] / b[i]; });
    case Op::abs:
      return for_lanes(n, out, [=](std::size_t i) { return std::abs(a[i]); });
    case Op::sqrt:
      for (std::size_t i = 0; i < n; ++i) out[i] = std::sqrt(a[i]);
      return;
    case Op::less:
      return for_lanes(n, out, [=](std::size_t i) { return a[i] < b[i] ? 1 : a[i] >= b[i] ? 0 : NAN; });
    case Op::select:
      return for_lanes(n, out, [=](std::size_t i) {
        return std::isnan(a[i]) ? a[i] : a[i] != 0 ? b[i] : c[i];
      });
    default:
      for (std::size_t i = 0; i < n; ++i) out[i] = detail::apply_operation(node, a[i], b[i], c[i]);
  }
}

// Zero times a number is zero exactly if that number is finite.
bool all_finite(const double* values, std::size_t count) {
  using Group [[gnu::vector_size(lane_count * sizeof(double)), gnu::aligned(sizeof(double))]] = double;
  Group zeros{};
  std::size_t i = 0;
  for (; i + lane_count <= count; i += lane_count) zeros += 0 * *reinterpret_cast<const Group*>(values + i);
  return zeros[0] + zeros[1] + zeros[2] + zeros[3] == 0 &&
         std::all_of(values + i, values + count, [](double value) { return std::isfinite(value); });
}

// Returns whether all values are finite.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__)
__attribute__((target_clones("avx2", "default"), flatten))
#endif
bool run_program(const detail::BatchProgram& program, std::size_t count, const Arguments<const double*>& arguments, double* values) {
  using Kind = detail::BatchStep::Kind;
  thread_local std::vector<double> memory;
  if (memory.size() < program.registers * block_size) memory.resize(program.registers * block_size);
  const auto block = [registers = memory.data()](int index) { return registers + index * block_size; };

  bool finite = true;
  for (std::size_t first = 0; first < count; first += block_size) {
    const std::size_t n = std::min(block_size, count - first);
    for (const detail::BatchStep& step : program.steps) {
      const detail::Node& node = step.node;
      double* out = block(step.out);
      const double* a = block(node.in[0]);
      const double* b = block(node.in[1]);
      const double factor = step.factor;
      const double offset = step.offset;
      if (step.kind == Kind::affine) {
        for_lanes(n, out, [=](std::size_t i) { return factor * a[i] + offset; });
      } else if (step.kind == Kind::axpy) {
        for_lanes(n, out, [=](std::size_t i) { return factor * a[i] + b[i]; });
      } else if (step.kind == Kind::fill) {
        for_lanes(n, out, [=](std::size_t) { return factor; });
      } else if (step.kind == Kind::sin_cos) {
        double* cosines = block(node.parameter);
        for (std::size_t i = 0; i < n; ++i) {
          const double angle = a[i];  // one reading lets the compiler call sincos
          out[i] = std::sin(angle);
          cosines[i] = std::cos(angle);
        }
      } else if (step.kind == Kind::store) {
        std::memcpy(values + node.parameter * count + first, a, n * sizeof(double));
        finite = finite && all_finite(a, n);
      } else if (node.op != detail::Op::variable) {
        run_node(node, n, a, b, block(node.in[2]), out);
      } else if (const double* argument = arguments[node.parameter]) {
        std::memcpy(out, argument + first, n * sizeof(double));
      } else {
        std::fill_n(out, n, 0.0);
      }
    }
  }
  return finite;
}

}  // namespace

struct BatchEvaluator::Program : detail::BatchProgram {
  std::vector<Expression> expressions;
};

BatchEvaluator::BatchEvaluator(std::span<const Expression> expressions)
    : program_(std::make_shared<const Program>(
          Program{detail::compile_batch(expressions), {expressions.begin(), expressions.end()}})) {}

void BatchEvaluator::evaluate(std::size_t count, const Arguments<const double*>& arguments,
                              double* values) const {
  if (run_program(*program_, count, arguments, values)) return;
  const std::size_t total = program_->expressions.size() * count;
  const std::size_t bad =
      std::find_if(values, values + total, [](double v) { return !std::isfinite(v); }) - values;
  Arguments<double> point{};
  for (std::size_t v = 0; v < variable_count; ++v) point[v] = arguments[v] ? arguments[v][bad % count] : 0;
  throw_not_finite(program_->expressions[bad / count].tape(), point);
}

}  // namespace infsup::model
