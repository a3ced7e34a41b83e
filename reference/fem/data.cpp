#include "reference/fem/data.hpp"

#include <algorithm>
#include <map>

#include "model/expression/evaluator.hpp"

namespace infsup::reference::detail {
namespace {

// Making an evaluator rounds the formula's constants, so those in use are kept.
const model::detail::Evaluator<Real>& evaluator_of(const Expression& f) {
  thread_local std::map<std::pair<const model::detail::Tape*, int>, model::detail::Evaluator<Real>> known;
  if (known.size() > 1000) known.clear();
  const auto convert = [](const model::Number& number) { return to_real(number); };
  return known.try_emplace({&f.tape(), digits()}, f, convert).first->second;
}

model::Arguments<Real> arguments_at(const Point& x, const Point& normal, const Real& t) {
  model::Arguments<Real> arguments{};
  std::ranges::copy(x, arguments.begin());
  arguments[static_cast<int>(model::Variable::t)] = t;
  std::ranges::copy(normal, arguments.begin() + static_cast<int>(model::Variable::nx));
  return arguments;
}

}  // namespace

Real value_at(const Expression& f, const Point& x, const Point& normal, const Real& t) {
  return f.is_zero() ? Real(0) : evaluator_of(f)(arguments_at(x, normal, t));
}

Values value_at(const Expressions& f, const Point& x, const Point& normal, const Real& t) {
  Values values;
  for (const Expression& component : f) values.push_back(value_at(component, x, normal, t));
  return values;
}

Expressions gradient_of(const Expression& f, int dimension) {
  Expressions gradient;
  for (int k = 0; k < dimension; ++k) gradient.push_back(f.derivative(static_cast<model::Variable>(k)));
  return gradient;
}

int data_degree(const Expressions& f, int extra) {
  int degree = 0;
  for (const Expression& component : f) degree = std::max(degree, component.degree().value_or(4 + extra / 2));
  return std::min(degree, 8 + extra / 2);
}

}  // namespace infsup::reference::detail
