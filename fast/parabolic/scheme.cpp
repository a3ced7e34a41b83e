#include "fast/parabolic/scheme.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>

#include "fast/linalg/lanczos.hpp"

namespace infsup::fast::detail::parabolic {
namespace {

// Up to the rounding of an assembly.
bool nearly_equal(const Sparse& A, const Sparse& B) {
  Values slack(A.rows());
  visit_entries(A, [&](Index i, Index /*j*/, double value) { slack[i] += 0x1p-50 * std::abs(value); });
  visit_entries(combination(1, A, -1, B),
                [&](Index i, Index /*j*/, double gap) { slack[i] -= std::abs(gap); });
  return std::ranges::none_of(slack, [](double rest) { return rest < 0; });
}

}  // namespace

Scheme::Scheme(Evolution evolution, std::size_t budget)
    : evolution_(std::move(evolution)),
      budget_(budget),
      symmetric_(nearly_equal(evolution_.A, transposed(evolution_.A))),
      riesz_(definite_factors(evolution_.H, "scalar product of V")),
      source_(evolution_, riesz_, budget),
      minus_A_(combination(-1, evolution_.A, 0, evolution_.A), Panels::Form::product) {
  steppers_.emplace(std::pair(0.0, false), Stepper{definite_factors(evolution_.M, "mass matrix"), 0});
}

Factors Scheme::definite_factors(const Sparse& matrix, const char* name) {
  if (const auto triangles = factorizer_.cholesky(matrix)) return Factors(*triangles);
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
    const Sparse matrix = combination(1, evolution_.M, k / 2, evolution_.A);
    const auto cholesky = symmetric_ || k == 0 ? factorizer_.cholesky(matrix) : std::nullopt;
    const auto lu = cholesky ? std::nullopt : factorizer_.lu(key.second ? transposed(matrix) : matrix);
    if (!cholesky && !lu) {
      throw model::NumericalError(fmt::format(
          "the step of length {} is singular, as the operator is not coercive: raise `steps`", k));
    }
    ++factorizations_;
    found = steppers_.emplace(key, Stepper{Factors(cholesky ? *cholesky : *lu), 0}).first;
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
      const Sparse matrix = combination(1, e.M, k / 2, combination(1, e.H, -1, e.M));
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

// Rounding adds to A about eps diag(A). Magnified by 1 / part, that must not decide whether M + time A is
// definite. The first test spares the factorizations where A is nowhere stiff enough.
bool Scheme::rounding_may_reach(double part, double time) {
  const Sparse &M = evolution_.M, &A = evolution_.A;
  const double factor = time * std::numeric_limits<double>::epsilon() / part;
  Triplets diagonal;
  bool stiff = false;
  for (Index i = 0; i < size(); ++i) {
    diagonal.emplace_back(i, i, factor * std::abs(A.coeff(i, i)));
    stiff = stiff || diagonal.back().value() > 0.1 * M.coeff(i, i);
  }
  if (!stiff) return false;
  const Sparse S = combination(1, M, time, symmetric_part(A)), noise = assembled(size(), size(), diagonal);
  return !factorizer_.is_positive_definite(combination(1, S, -1, noise)) &&
         factorizer_.is_positive_definite(combination(1, S, 1, noise));
}

double Scheme::inverse_constant() {
  return settled_eigenvalue(
      size(), [&](const Values& x) { return evolution_.H * x; },
      [&](const Values& x) { return stepper(0).solve(x); }, 1e-5);
}

}  // namespace infsup::fast::detail::parabolic
