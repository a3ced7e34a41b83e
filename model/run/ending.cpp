#include "model/run/ending.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "model/kinds/elliptic.hpp"
#include "model/kinds/parabolic.hpp"
#include "model/kinds/stokes.hpp"
#include "model/kinds/transmission.hpp"

namespace infsup::model::detail {
namespace {

double eta_of(const Level& level) { return level.estimator.value; }

double growth_between(const Level& coarse, const Level& fine) {
  return static_cast<double>(fine.elements) / static_cast<double>(coarse.elements);
}

double largest_norm(const Level& level) {
  double largest = 0;
  for (const auto& norm : level.norms) largest = std::max(largest, norm.second.value);
  return largest;
}

// Then the estimator is rounding noise, and may do as it likes. Its size would not tell, since that depends
// on the units of the coefficients.
bool have_same_solution(const Level& coarse, const Level& fine) {
  constexpr double noise = 1e-9;
  const double negligible = noise * largest_norm(fine);
  const auto same = [&](const auto& a, const auto& b) {
    const double size = std::max(a.second.value, b.second.value);
    return size <= negligible || std::abs(a.second.value - b.second.value) <= noise * size;
  };
  return !fine.norms.empty() && std::ranges::equal(coarse.norms, fine.norms, same);
}

// A rise is forgiven once the estimator has come down to half its peak: coarse levels may miss some data.
// Over a small refinement it may also zigzag by a third, since a bisection need not shorten a cell.
std::optional<std::string> rise_in(std::span<const Level> levels) {
  const Level& last = levels.back();
  const Level* lowest = &last;
  for (auto level = levels.rbegin(); level != levels.rend() && eta_of(*level) < 2 * eta_of(last); ++level) {
    const double allowed = growth_between(*level, last) >= 1.5 ? 1.1 : 1.5;
    if (eta_of(last) > allowed * eta_of(*level) && eta_of(*level) < eta_of(*lowest)) lowest = &*level;
  }
  if (lowest == &last || have_same_solution(*lowest, last)) return std::nullopt;
  return fmt::format(
      "the estimator rose from {:.3g} on level {} to {:.3g} on level {}, so do not trust the result: the "
      "mesh may still be too coarse for the data, or the problem ill-posed or ill-conditioned",
      eta_of(*lowest), lowest->level, eta_of(last), last.level);
}

// The rates of our methods are 1/3 and more, and above 0.1 on their coarsest meshes.
std::optional<std::string> slow_fall_in(std::span<const Level> levels) {
  const Level &first = *std::ranges::max_element(levels.first(levels.size() / 2 + 1), {}, eta_of),
              &last = levels.back();
  const double growth = growth_between(first, last);
  const bool is_slow = eta_of(last) > std::max(std::pow(growth, -0.1), 0.5) * eta_of(first);
  if (last.level - first.level < 2 || growth < 3 || !is_slow || have_same_solution(first, last))
    return std::nullopt;
  return fmt::format(
      "the estimator hardly fell, from {:.3g} to {:.3g} with {:.3g} times the elements, so the result may be "
      "far from the solution: raise the limits of the run",
      eta_of(first), eta_of(last), growth);
}

// Over the last levels that quadruple the elements, or that mark the squared estimator four times over.
std::optional<std::string> stall_in(std::span<const Level> levels, double theta) {
  const Level& last = levels.back();
  const auto start = std::find_if(levels.rbegin(), levels.rend(), [&](const Level& level) {
    const int steps = last.level - level.level;
    return steps >= 2 && (growth_between(level, last) >= 4 || steps * theta >= 4);
  });
  if (start == levels.rend() || have_same_solution(*start, last)) return std::nullopt;
  const double peak = eta_of(*std::ranges::max_element(levels.rbegin(), start + 1, {}, eta_of));
  if (eta_of(last) <= 0.9 * peak) return std::nullopt;
  return fmt::format(
      "the estimator stalled: it was {:.3g} on level {} and is {:.3g} on level {}, so the result may be far "
      "from the solution: look for singular or contradictory data",
      eta_of(*start), start->level, eta_of(last), last.level);
}

std::optional<std::string> poor_convergence(const Settings& settings, std::span<const Level> levels) {
  if (auto warning = rise_in(levels)) return warning;
  if (auto warning = slow_fall_in(levels)) return warning;
  return stall_in(levels, settings.uniform ? 1 : settings.theta.value);
}

bool all_vanish(const std::vector<Expression>& data) {
  return std::ranges::all_of(data, &Expression::is_zero);
}

bool all_vanish(const std::vector<Number>& data) {
  return std::ranges::all_of(data, [](const Number& x) { return x.value == 0; });
}

// Of a kind that is not known here, nothing is said.
bool has_data(const Problem& problem) {
  if (const auto* data = dynamic_cast<const EllipticData*>(problem.data.get())) {
    return !data->source.is_zero() ||
           std::ranges::any_of(data->conditions, [](const auto& c) { return !c.value.is_zero(); });
  }
  if (const auto* data = dynamic_cast<const StokesData*>(problem.data.get())) {
    return !all_vanish(data->force) ||
           std::ranges::any_of(data->conditions, [](const auto& c) { return !all_vanish(c.velocity); });
  }
  if (const auto* data = dynamic_cast<const TransmissionData*>(problem.data.get()))
    return !all_vanish({data->source, data->jump, data->flux_jump});
  const auto* data = dynamic_cast<const ParabolicData*>(problem.data.get());
  if (data == nullptr) return false;
  if (const auto* space = std::get_if<ParabolicData::OnMesh>(&data->space))
    return !space->source.is_zero() || !space->initial.is_zero();
  const auto& space = std::get<ParabolicData::OnMatrices>(data->space);
  return !all_vanish(space.initial) || std::ranges::any_of(space.loads, [](const auto& load) {
    return !load.factor.is_zero() && !all_vanish(load.vector);
  });
}

// Empty unless all are constant.
std::optional<double> largest_constant(const std::vector<Expression>& data) {
  if (!std::ranges::all_of(data, [](const Expression& a) { return a.degree() == 0; })) return std::nullopt;
  std::vector<double> values(data.size());
  if (!data.empty()) BatchEvaluator(data).evaluate(1, {}, values.data());
  double largest = 0;
  for (const double value : values) largest = std::max(largest, std::abs(value));
  return largest;
}

double norm_named(const Level& level, const std::string& name) {
  const auto norm = std::ranges::find(level.norms, name, &NamedNumbers::value_type::first);
  return norm == level.norms.end() ? 0 : norm->second.value;
}

// For linear elements and a constant diffusion alone, the residual is the source. So the estimator cannot
// vanish, and this is the size below which it is only rounding.
std::optional<double> impossibly_small(const Problem& problem, const Level& level) {
  const auto* data = dynamic_cast<const EllipticData*>(problem.data.get());
  if (data == nullptr || data->degree > 1 || data->source.is_zero()) return std::nullopt;
  const auto& c = data->coefficients;
  if (!all_vanish(c.convection) || !c.reaction.is_zero()) return std::nullopt;
  const std::optional<double> a = largest_constant(c.diffusion);
  return a ? std::optional(1e-13 * *a * norm_named(level, "gradient")) : std::nullopt;
}

// The norms of a Stokes solution do not see a constant velocity, so they are then all noise.
bool is_uniform_flow(const Problem& problem, const Level& last) {
  const auto* data = dynamic_cast<const StokesData*>(problem.data.get());
  if (data == nullptr || !all_vanish(data->force)) return false;
  double speed = 0;
  for (const StokesData::Condition& condition : data->conditions) {
    const std::optional<double> size = largest_constant(condition.velocity);
    if (!size) return false;
    speed = std::max(speed, *size);
  }
  return norm_named(last, "velocity_gradient") < 1e-10 * speed;
}

std::optional<std::string> false_zero(const Problem& problem, const Level& last) {
  const bool all_is_zero = eta_of(last) == 0 && largest_norm(last) == 0 && has_data(problem);
  if (!all_is_zero && eta_of(last) > impossibly_small(problem, last).value_or(-1)) return std::nullopt;
  return fmt::format(
      "the estimator is zero{} although the data is not, so do not trust the result: the data may lie "
      "outside the domain or between the points where it is sampled, or be too small for double precision",
      eta_of(last) == 0 ? "" : " up to rounding");
}

// The key for programs, and the words for people.
std::pair<std::string, std::string> reason_for_stop(const Settings& settings, const Level& last) {
  const std::string but =
      settings.tolerance ? fmt::format(", but not the tolerance {:g}", *settings.tolerance) : "";
  switch (settings.stop_after(last)) {
    case Stop::vanishing_estimator:
      return {"zero_estimator", "the estimator is zero"};
    case Stop::tolerance:
      return {"tolerance", fmt::format("the tolerance {:g} is met", settings.tolerance.value_or(0))};
    case Stop::max_levels:
      return {"max_levels", "the limit on levels is reached" + but};
    case Stop::max_dofs:
      return {"max_dofs",
              fmt::format("the limit of {} unknowns is reached{}", settings.max_dofs.value_or(0), but)};
    case Stop::accurate_in_time:
      return {"default_limit", "the default accuracy in time is reached (see --max-dofs and --tolerance)"};
    default:
      return {"default_limit", "the default limit is reached (see --max-dofs and --tolerance)"};
  }
}

}  // namespace

std::string estimator_course(std::span<const Level> levels) {
  const double first = eta_of(levels.front()), last = eta_of(levels.back());
  if (levels.size() == 1) return fmt::format("The estimator of this one level is {:.3g}.", last);
  if (largest_norm(levels.back()) > 0 && have_same_solution(levels.front(), levels.back())) {
    return fmt::format(
        "The estimator went from {:.3g} to {:.3g}, while the norms of the solution kept 9 digits.", first,
        last);
  }
  if (last == 0 || last >= first)
    return fmt::format("The estimator went from {:.3g} to {:.3g}.", first, last);
  return fmt::format("The estimator fell from {:.3g} to {:.3g}, by a factor of {:.3g}.", first, last,
                     first / last);
}

Ending judge_ending(const Problem& problem, std::span<const Level> levels) {
  const auto [reason, words] = reason_for_stop(problem.settings, levels.back());
  Ending ending{
      reason,
      fmt::format("Stopped after level {}: {}. {}", levels.back().level, words, estimator_course(levels)),
      {}};
  if (is_uniform_flow(problem, levels.back())) return ending;
  if (auto warning = false_zero(problem, levels.back())) ending.warnings.push_back(*warning);
  if (auto warning = poor_convergence(problem.settings, levels)) ending.warnings.push_back(*warning);
  return ending;
}

void notify_of_poor_convergence(const Settings& settings, std::span<const Level> levels) {
  // Without the problem, such norms cannot be told from those of a uniform flow.
  if (!levels.back().norms.empty() && largest_norm(levels.back()) < 1e-10) return;
  const std::optional<std::string> warning = poor_convergence(settings, levels);
  if (warning && (settings.warn || settings.notify)) settings.raise_doubt(*warning);
}

}  // namespace infsup::model::detail
