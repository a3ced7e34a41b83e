#include "fast/fem/nested.hpp"

#include <fmt/core.h>

#include <cmath>
#include <limits>

#include "fast/fem/differences.hpp"
#include "fast/linalg/direct.hpp"
#include "fast/linalg/vectors.hpp"

namespace infsup::fast::detail {
namespace {

// GMRES on a symmetric system. A cycle that gains less makes way for double precision, and then for MINRES.
constexpr int cycle_length = 30;
constexpr double least_cycle_gain = 8;

std::vector<Index> free_positions(const Buffer<double>& weights) {
  std::vector<Index> positions;
  for (Index i = 0; i < std::ssize(weights); ++i) {
    if (weights[i] != 0) positions.push_back(i);
  }
  return positions;
}

std::vector<double> gathered(const Buffer<double>& x, const std::vector<Index>& positions) {
  std::vector<double> values(positions.size());
  std::ranges::transform(positions, values.begin(), [&](Index i) { return x[i]; });
  return values;
}

// The matrix for the coefficients at `positions`; `unknowns` becomes their inverse.
model::LinearSystem restricted(const LevelSystem& system, const std::vector<Index>& positions,
                               std::vector<Index>& unknowns) {
  model::LinearSystem result;
  for (Index i = 0; i < std::ssize(positions); ++i) unknowns[positions[i]] = i;
  system.visit_entries([&](Index i, Index j, double value) {
    if (unknowns[i] < 0 || unknowns[j] < 0) return;
    result.rows.push_back(unknowns[i]);
    result.columns.push_back(unknowns[j]);
    result.values.push_back(value);
  });
  result.load.resize(positions.size());
  return result;
}

// Norms and indicators are sums of squares, which would silently vanish.
void check_for_underflow(const Buffer<double>& residual) {
  double largest = 0;
  for (const double entry : residual) largest = std::max(largest, std::abs(entry));
  if (largest > 0 && largest < 1e-120) {
    throw model::NumericalError("the data is too small for double precision: rescale it");
  }
}

// Rounding the coefficients of x alone leaves a residual of this size.
double rounding_floor(const Buffer<double>& weights, const Buffer<double>& x) {
  const auto term = [w = weights.data(), v = x.data()](Index i) { return w[i] * v[i] * v[i]; };
  return std::numeric_limits<double>::epsilon() * std::sqrt(sum_entries(x.size(), term));
}

}  // namespace

model::LinearSystem LevelSystem::exported(Buffer<double> x, std::vector<Index> positions) const {
  const std::vector<Index> free = free_positions(weights());
  std::vector<Index> unknowns(x.size(), -1);
  model::LinearSystem result = restricted(*this, free, unknowns);
  for (const Index i : free) x[i] = 0;
  result.load = gathered(residual(x), free);
  for (Index& position : positions) position = unknowns[position];
  result.element_dofs = std::move(positions);
  return result;
}

void NestedSolver::solve(LevelSystem& system, Buffer<double>& x, std::int64_t dofs, double aspect_ratio) {
  flatness_ = std::max(1.0, aspect_ratio / usual_aspect_ratio);
  iterations_ = 0;
  needs_long_runs_ = needs_double_ = false;
  if (last_estimator_ == 0) check_for_underflow(system.residual(x));
  const bool small = dofs <= small_system;
  if (stalled_ || settings_.solver == model::Solver::direct ||
      (small && settings_.solver == model::Solver::automatic)) {
    solve_directly(system, x);
  } else {
    // The estimator will fall; allowing for that usually spares a second round.
    iterate(system, x, settings_.exact_solves || small ? 0 : 0.6 * estimator_fraction * last_estimator_);
  }
}

bool NestedSolver::tighten(LevelSystem& system, Buffer<double>& x, std::span<const double> indicators,
                           double scale) {
  const double estimator =
      std::sqrt(std::accumulate(indicators.begin(), indicators.end(), 0.0)) / (scale * flatness_);
  last_estimator_ = estimator;
  if (!(residual_ > estimator_fraction * estimator)) return false;
  iterate(system, x, 0.6 * estimator_fraction * estimator);
  return true;
}

KrylovResult NestedSolver::improve(LevelSystem& system, Buffer<double>& x, const KrylovGoal& goal) {
  const LinearMap A = [&](const double* in, double* out) { system.apply(in, out); };
  const LinearMap B = [&](const double* in, double* out) { system.precondition(in, out); };
  const ResidualMap triangular = system.triangular_preconditioner();
  if (triangular && !system.symmetric()) return gmres(A, triangular, system.residual(x), x.data(), goal);
  if (triangular && !needs_long_runs_) {
    const KrylovResult result =
        gmres(A, triangular, system.residual(x), x.data(), goal, cycle_length, least_cycle_gain);
    if (!result.stalled) return result;
    iterations_ += result.iterations;
    needs_long_runs_ = true;
  }
  if (system.symmetric()) return minres(A, B, system.residual(x), x.data(), goal);
  return gmres(A, B, system.residual(x), x.data(), goal);
}

// Each round starts from the true residual. Single precision is tried first, for as long as it gains enough.
void NestedSolver::iterate(LevelSystem& system, Buffer<double>& x, double goal) {
  if (system.differences() != nullptr) return correct_defects(system, x, goal, {});
  // The recurrences are trusted over this range.
  constexpr double trusted_reduction = 1e-10, unknown = std::numeric_limits<double>::infinity();
  Buffer<double> weights;  // as long as the solution, so not kept beside the single-precision basis
  std::optional<SinglePrecision> single = needs_double_ ? std::nullopt : system.in_single_precision();
  if (single && goal <= rounding_floor(system.weights(), x)) single.reset();
  for (double before = unknown;;) {
    if (!single && weights.empty()) weights = system.weights();
    const double floor = single ? 0 : rounding_floor(weights, x);
    double target = 0;
    const KrylovGoal aim = [&](double start) {
      if (iterations_ == 0) goal = std::min(goal, least_reduction / flatness_ * start);
      const bool stagnant = start > before / 2;
      return target = stagnant ? start : std::max({goal, floor, trusted_reduction * start});
    };
    const KrylovResult result = single ? gmres_cycle(*single, system.residual(x), x.data(), aim, cycle_length)
                                       : improve(system, x, aim);
    iterations_ += result.iterations;
    residual_ = result.residual;
    if (single) {
      const bool slow = result.stalled && !(result.residual < result.first_residual / least_cycle_gain);
      if (!slow && result.residual <= goal) return;
      needs_double_ = slow || result.iterations == 0 || result.first_residual > before / 2;
      if (needs_double_) single.reset();
      before = needs_double_ ? unknown : result.first_residual;
      continue;
    }
    if (!std::isfinite(result.first_residual))
      throw model::NumericalError("the residual overflows: rescale the data");
    if (result.stalled) break;
    if (target == goal) return;
    if (target == floor || result.iterations == 0) {
      // A true residual that stagnates far above rounding shows that the recurrence was misled.
      if (result.residual > std::max(goal, 1e4 * floor)) break;
      residual_ = 0;
      return;
    }
    before = result.first_residual;
  }
  fall_back(system, x);
}

// Iterative refinement, with `lu` or else with a Krylov method. The corrections are plain doubles, whose
// rounding has energy in a conductor; so a round is trusted less far, and only a true residual ends the loop.
void NestedSolver::correct_defects(LevelSystem& system, Buffer<double>& x, double goal, const LinearMap& lu) {
  constexpr double trusted_reduction = 1e-6;
  constexpr int most_futile_rounds = 4;
  Differences& differences = *system.differences();
  const LinearMap A = [&](const double* in, double* out) { system.apply(in, out); };
  const LinearMap B = [&](const double* in, double* out) { system.precondition(in, out); };
  double before = std::numeric_limits<double>::infinity();
  for (int futile_rounds = 0;; before = residual_) {
    Buffer<double> r = differences.residual(x);
    Buffer<double> z(r.size());
    B(r.data(), z.data());
    residual_ = std::sqrt(std::abs(inner(r, z)));
    if (!std::isfinite(residual_)) throw model::NumericalError("the residual overflows: rescale the data");
    if (iterations_ == 0) goal = std::min(goal, least_reduction / flatness_ * residual_);
    if (residual_ <= goal) return;
    const double floor = differences.rounding_floor(x);
    const bool settled = residual_ <= floor || residual_ > before / 2;
    if (settled && differences.is_resolved(x, r, z)) break;
    if (settled && ++futile_rounds > most_futile_rounds) {
      if (!lu) return fall_back(system, x);
      throw model::NumericalError(
          "double precision cannot resolve this contrast of the coefficients; a diffusion of 1e15 times its "
          "surroundings is as good as a perfect conductor, and 1e-15 times as a perfect insulator");
    }
    if (lu) {
      lu(r.data(), z.data());
    } else {
      const KrylovGoal aim = [&](double start) {
        return std::max(trusted_reduction * start, settled ? 0 : std::max(goal, floor) / 2);
      };
      z = zeros(r.size());
      const KrylovResult result = system.symmetric() ? minres(A, B, std::move(r), z.data(), aim)
                                                     : gmres(A, B, std::move(r), z.data(), aim);
      iterations_ += result.iterations;
      if (result.stalled) return fall_back(system, x);
    }
    differences.add(z, x);
  }
  residual_ = 0;
}

void NestedSolver::fall_back(LevelSystem& system, Buffer<double>& x) {
  settings_.notify(fmt::format(
      "the iteration stalled after {} steps, as strong convection, indefiniteness or a contrast can make it; "
      "using the sparse direct solver from here on",
      iterations_));
  stalled_ = true;
  solve_directly(system, x);
}

void NestedSolver::solve_directly(LevelSystem& system, Buffer<double>& x) {
  if (const Differences* differences = system.differences())
    return correct_defects(system, x, 0, differences->factorize());
  Buffer<double> weights = system.weights();
  for (const Index i : system.redundant()) weights[i] = 0;
  const std::vector<Index> free = free_positions(weights);
  std::vector<Index> unknowns(x.size(), -1);
  const SparseLu lu(restricted(system, free, unknowns), gathered(weights, free));
  for (const Index i : free) x[i] = 0;
  // The later passes are iterative refinement.
  for (int pass = 0; pass < 3; ++pass) {
    const std::vector<double> correction = lu.solve(gathered(system.residual(x), free));
    for (std::size_t i = 0; i < free.size(); ++i) x[free[i]] += correction[i];
  }
  residual_ = 0;
}

std::vector<double> NestedSolver::state(const Buffer<double>& x, const std::vector<Index>& places) const {
  std::vector<double> values = gathered(x, places);
  values.insert(values.end(), {last_estimator_, stalled_ ? 1.0 : 0.0});
  return values;
}

void NestedSolver::restore(std::span<const double> state, Buffer<double>& x,
                           const std::vector<Index>& places) {
  if (state.size() != places.size() + 2)
    throw model::InputError("the stored solution does not fit this problem's mesh");
  std::ranges::fill(x, 0.0);
  for (std::size_t i = 0; i < places.size(); ++i) x[places[i]] = state[i];
  last_estimator_ = state[places.size()];
  stalled_ = state.back() != 0;
}

}  // namespace infsup::fast::detail
