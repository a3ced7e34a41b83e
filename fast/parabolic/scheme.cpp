#include "fast/parabolic/scheme.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "fast/parabolic/eigenvalue.hpp"

namespace infsup::fast::detail::parabolic {

Scheme::Scheme(Evolution evolution, std::size_t budget)
    : evolution_(std::move(evolution)),
      budget_(budget),
      symmetric_(nearly_equal(evolution_.A, transposed(evolution_.A))),
      riesz_(definite_factors(evolution_.H, "scalar product of V")),
      source_(evolution_, riesz_, budget),
      minus_A_(combination(-1, evolution_.A, 0, evolution_.A), Panels::Form::product) {
  steppers_[{0, false}] = {definite_factors(evolution_.M, "mass matrix"), 0};
}

Factors Scheme::definite_factors(const Rows& matrix, const char* name) {
  if (auto factors = factorizer_.cholesky(matrix)) return std::move(*factors);
  throw model::InputError(fmt::format("{}: the {} is not positive definite", evolution_.origin, name));
}

const Factors& Scheme::stepper(double k, bool transpose) {
  const std::pair key(k, transpose && !symmetric_);
  auto found = steppers_.find(key);
  if (found == steppers_.end()) {
    // Neighbouring steps alternate between two sizes, so two stay whatever they cost.
    while (steppers_.size() > 1 && (steppers_.size() + 1) * riesz_.bytes() > budget_) {
      steppers_.erase(
          std::ranges::min_element(steppers_, {}, [](const auto& s) { return s.second.last_use; }));
    }
    const Rows matrix = combination(1, evolution_.M, k / 2, evolution_.A);
    std::optional<Factors> factors = symmetric_ || k == 0 ? factorizer_.cholesky(matrix) : std::nullopt;
    if (!factors) factors = factorizer_.lu(key.second ? transposed(matrix) : matrix);
    if (!factors) {
      throw model::NumericalError(fmt::format(
          "the step of length {} is singular, as the operator is not coercive: raise `steps`", k));
    }
    ++factorizations_;
    found = steppers_.emplace(key, Stepper{std::move(*factors), 0}).first;
  }
  found->second.last_use = ++clock_;
  return found->second.factors;
}

Values Scheme::initial_value(const Partition& partition) {
  const Evolution& e = evolution_;
  if (!e.u_0.empty()) return e.u_0;
  const double k = e.initial_gradient_load.empty() ? 0 : partition.step(0);
  if (projection_.second.empty() || projection_.first != k) {
    Values b = e.initial_load;
    add(b, k / 2, e.initial_gradient_load);
    // For the heat equation the first step has the same matrix.
    if (k == 0 || nearly_equal(e.H, combination(1, e.M, 1, e.A))) {
      projection_ = {k, stepper(k).solve(b)};
    } else {
      const Rows matrix = combination(1, e.M, k / 2, combination(1, e.H, -1, e.M));
      projection_ = {k, definite_factors(matrix, "matrix of the projection").solve(b)};
    }
  }
  return projection_.second;
}

const LocalSource& Scheme::velocity(const Partition& partition, Index i, const Values& u, Values& v) {
  const LocalSource& f = source_.on(partition, i);
  v.resize(u.size());
  minus_A_.apply(u.data(), v.data());
  add(v, 1, f.mean);
  stepper(partition.step(i)).solve(v, v, work_);
  return f;
}

bool Scheme::is_coercive() { return factorizer_.is_positive_definite(symmetric_part(evolution_.A)); }

double Scheme::inverse_constant() {
  return largest_eigenvalue(
      size(), [&](const Values& x) { return evolution_.H * x; },
      [&](const Values& x) { return stepper(0).solve(x); }, 1e-5);
}

}  // namespace infsup::fast::detail::parabolic
