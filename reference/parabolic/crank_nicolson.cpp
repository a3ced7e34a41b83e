// The statement stands in crank_nicolson.hpp.
#include "reference/parabolic/crank_nicolson.hpp"

#include <algorithm>

namespace infsup::reference::detail::parabolic {
namespace {

Values velocity(const Partition& t, const Trajectory& u, Index i) {
  return scaled(1 / step(t, i), difference(u[i + 1], u[i]));
}

}  // namespace

const LocalSource& CrankNicolson::source(const Partition& t, Index i) {
  const std::pair T(t[i], t[i + 1]);
  if (!sources_.contains(T)) sources_[T] = project_source(evolution, riesz_, t[i], t[i + 1]);
  return sources_[T];
}

Trajectory CrankNicolson::solve(const Partition& t) {
  Trajectory u{evolution.u_0(step(t, 0))};
  for (Index i = 0; i < interval_count(t); ++i) {
    const Rational k = t[i + 1] - t[i];
    if (!steppers_.contains(k)) steppers_.emplace(k, sum(evolution.M, to_real(k / 2), evolution.A));
    // With u_T(midpoint) = u_i + k/2 u_T', the scheme reads (M + k/2 A) u_T' = mean of f - A u_i.
    const Values slope = steppers_.at(k).solve(difference(source(t, i).mean, multiply(evolution.A, u[i])));
    u.push_back(u[i]);
    add_multiple(u[i + 1], to_real(k), slope);
  }
  return u;
}

std::vector<Values> CrankNicolson::load(const Partition& t) {
  std::vector<Values> blocks{multiply(evolution.M, evolution.u_0(step(t, 0)))};
  for (Index i = 0; i < interval_count(t); ++i) blocks.push_back(scaled(step(t, i), source(t, i).mean));
  return blocks;
}

Values CrankNicolson::indicators(const Partition& t, const Trajectory& u) {
  Values eta2;
  for (Index i = 0; i < interval_count(t); ++i) {
    const LocalSource& f = source(t, i);
    const Values residual_slope = difference(f.slope, multiply(evolution.A, velocity(t, u, i)));
    eta2.push_back(pow(step(t, i), 3) * dual_square(residual_slope) + 12 * f.oscillation);
  }
  return eta2;
}

Real CrankNicolson::V_norm_squared(const Partition& t, const Trajectory& u) const {
  Real square = 0;
  for (Index i = 0; i < interval_count(t); ++i) {
    const Values left = multiply(evolution.H, u[i]), right = multiply(evolution.H, u[i + 1]);
    square += step(t, i) / 3 * (dot(u[i], left) + dot(u[i], right) + dot(u[i + 1], right));
  }
  return square;
}

Real CrankNicolson::X_norm_squared(const Partition& t, const Trajectory& u) const {
  Real square = V_norm_squared(t, u);
  for (Index i = 0; i < interval_count(t); ++i) {
    square += step(t, i) * dual_square(multiply(evolution.M, velocity(t, u, i)));
  }
  return square;
}

Real CrankNicolson::size_squared(const Partition& t, const Trajectory& u) {
  Real square = 0;
  for (Index i = 0; i < interval_count(t); ++i) {
    square += step(t, i) * dual_square(multiply(evolution.M, velocity(t, u, i)));
    Values middle = u[i];
    add_multiple(middle, 1, u[i + 1]);
    const Real power = dot(source(t, i).mean, middle);
    if (power != 0) square += step(t, i) * power * power / (100 * dot(middle, multiply(evolution.H, middle)));
  }
  return square;
}

double CrankNicolson::condition_number() const {
  double largest = riesz_.condition_number();
  for (const auto& [k, stepper] : steppers_) largest = std::max(largest, stepper.condition_number());
  return largest;
}

Trajectory increment(const Partition& coarse, const Trajectory& u_coarse, const Partition& fine,
                     Trajectory u_fine) {
  for (Index i = 0, j = 0; j < std::ssize(fine); ++j) {
    if (fine[j] > coarse[i + 1]) ++i;
    const Real s = to_real((fine[j] - coarse[i]) / (coarse[i + 1] - coarse[i]));
    add_multiple(u_fine[j], s - 1, u_coarse[i]);
    add_multiple(u_fine[j], -s, u_coarse[i + 1]);
  }
  return u_fine;
}

}  // namespace infsup::reference::detail::parabolic
