// With u the rounding unit, kappa the condition number and |q| the size of a quantity, its tolerance is
//   16 u (kappa + remoteness) |q|                                     rounding
//   + (kappa stated accuracy + that of the estimator) |q|             stated
//   + (1000 u + 10 stated accuracy) (size of the terms that cancel)   cancellation
//   + 10 (change under finer rules, on both sides)                    quadrature
#include "analysis/validate/tolerances.hpp"

#include <algorithm>
#include <cmath>

namespace infsup::analysis {
namespace {

// Of the less precise side.
double rounding_unit() { return std::max(0x1p-53, static_cast<double>(reference::epsilon())); }

class LoweredPrecision {
 public:
  LoweredPrecision() { reference::set_digits(std::min(14, digits_ - 2)); }
  ~LoweredPrecision() { reference::set_digits(digits_); }
  LoweredPrecision(const LoweredPrecision&) = delete;
  LoweredPrecision& operator=(const LoweredPrecision&) = delete;

 private:
  int digits_ = reference::digits();
};

// The current level once more; nothing if that fails, for then it explains no disagreement.
template <class Discretize>
std::optional<Snapshot> solve_again(const Replay& replay, const Discretize& discretize, int extra_degree) {
  model::Settings settings = replay.problem.settings;
  settings.solver = model::Solver::direct;
  settings.exact_solves = true;
  settings.extra_quadrature_degree += extra_degree;
  settings.notify = [](const std::string&) {};
  try {
    const auto problem = discretize(replay.problem, settings);
    for (const std::vector<model::Index>& marked : replay.markings) problem->refine(marked);
    return solve_and_record(*problem);
  } catch (const model::NumericalError&) {
    return std::nullopt;
  } catch (const model::InputError&) {
    return std::nullopt;
  }
}

// Raises one part of each failing tolerance to `factor` times the change from `before` to `after`.
void allow_for_change(std::vector<Comparison>& comparisons, double Tolerance::*part, double factor,
                      const Snapshot& before, const std::optional<Snapshot>& after) {
  if (!after || layout_mismatch(before, *after)) return;
  const auto change = [&](const std::string& name) {
    return before.find(name)->distance(*after->find(name));
  };
  for (Comparison& comparison : comparisons) {
    if (comparison.agrees() || comparison.subject == Subject::mesh) continue;
    // A single number may stay put by chance, which the whole vector of indicators does not.
    const double allowed =
        factor * change(comparison.subject == Subject::estimator ? "indicators" : comparison.name);
    if (std::isfinite(allowed)) comparison.tolerance.*part = std::max(comparison.tolerance.*part, allowed);
  }
}

// On short binary numbers the reference can cancel without rounding, which leaves nothing to measure. Zero is
// then taken to mean half the digits of the solution, since the units that relate the two are unknown.
void allow_for_exact_zeros(std::vector<Comparison>& comparisons, const Snapshot& coarse, double u) {
  double zero = 0;
  for (const Comparison& c : comparisons) {
    if (c.subject == Subject::solution) zero = std::max(zero, std::sqrt(u) * c.size);
  }
  for (Comparison& c : comparisons) {
    const Quantity* q = coarse.find(c.name);
    if (c.agrees() || c.subject == Subject::mesh || q == nullptr) continue;
    if (q->size() == 0 && c.size <= u * zero) c.tolerance.cancellation = zero;
  }
}

}  // namespace

std::vector<Comparison> compare(const LevelResults& results, const Replay& replay) {
  const Snapshot& exact = results.reference;
  const Snapshot& direct = results.direct;
  const Snapshot& iterative = results.iterative;
  const double kappa = results.condition_number;
  const double u = rounding_unit();
  const double stated = exact.stated_accuracy + std::max(direct.stated_accuracy, iterative.stated_accuracy);

  std::vector<Comparison> comparisons;
  for (const Quantity& q : exact.quantities) {
    Comparison c{q.name, q.subject, q.size(), q.distance(*direct.find(q.name)),
                 q.distance(*iterative.find(q.name))};
    if (q.subject == Subject::mesh) {
      c.tolerance.rounding = 8 * u * (replay.markings.size() + 1) * c.size;  // each midpoint is rounded
    } else {
      c.tolerance.rounding = 16 * u * (kappa + exact.remoteness) * c.size;
      c.tolerance.stated = stated * kappa * c.size;
    }
    if (q.subject == Subject::indicators || q.subject == Subject::estimator) {
      c.tolerance.stated += (exact.stated_estimator_accuracy + direct.stated_estimator_accuracy) * c.size;
    }
    comparisons.push_back(c);
  }
  const auto all_agree = [&] { return std::ranges::all_of(comparisons, &Comparison::agrees); };

  // At a low precision the reference errs by its rounding unit times the size of the terms that cancel.
  const auto allow_for_cancellation = [&] {
    const LoweredPrecision lowered;
    const double factor = (1000 * u + 10 * stated) / static_cast<double>(reference::epsilon());
    const std::optional<Snapshot> coarse = solve_again(replay, reference::discretize, 0);
    allow_for_change(comparisons, &Tolerance::cancellation, factor, exact, coarse);
    if (coarse) allow_for_exact_zeros(comparisons, *coarse, u);
  };

  // The runs of `fast` are cheap, but must not be what excuses its own noise.
  const bool looks_like_noise =
      std::ranges::any_of(comparisons, [](const Comparison& c) { return c.direct > c.size / 2; });
  if (looks_like_noise && !all_agree()) allow_for_cancellation();
  for (const int extra : {6, 12, 2}) {
    if (all_agree()) return comparisons;
    allow_for_change(comparisons, &Tolerance::quadrature, 10, direct,
                     solve_again(replay, replay.fast.discretize, extra));
  }
  if (!looks_like_noise && !all_agree()) allow_for_cancellation();
  if (all_agree()) return comparisons;
  allow_for_change(comparisons, &Tolerance::quadrature, 10, exact,
                   solve_again(replay, reference::discretize, 6));
  return comparisons;
}

}  // namespace infsup::analysis
