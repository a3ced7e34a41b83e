// The statement stands in time_stepping.hpp.
#include "reference/parabolic/time_stepping.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace infsup::reference::detail::parabolic {

TimeStepping::TimeStepping(const model::Problem& problem, const model::Settings& settings)
    : scheme_(make_evolution(problem, settings)),
      Lambda_(inverse_constant(scheme_.evolution)),
      frames_(problem.as<model::ParabolicData>().frames),
      bisections_(settings.bisections.value_or(1)) {
  const auto& data = problem.as<model::ParabolicData>();
  t_ = uniform_partition(to_rational(data.end_time), data.steps);
  initial_step_ = t_[1];
  for (const std::string& departure : data.departures()) settings.notify(departure);
  if (!is_positive_definite(symmetric_part(scheme_.evolution.A)))
    settings.notify(model::ParabolicData::not_coercive);
  settings.notify(model::ParabolicData::cfl_notice(static_cast<double>(Lambda_ * largest_step(t_))));
  if (!data.true_error) return;
  if (scheme_.evolution.M.size() > 200) {
    throw model::NumericalError(
        "`true_error` needs dense matrix exponentials, so at most 200 unknowns in space");
  }
  exact_.emplace(scheme_.evolution);
}

void TimeStepping::solve() {
  u_ = scheme_.solve(t_);
  eta2_ = scheme_.indicators(t_, u_);
  size_squared_ = scheme_.size_squared(t_, u_);
  if (exact_) error_ = sqrt(std::max(Real(0), exact_->error(scheme_, t_, u_).X_squared));
}

void TimeStepping::measure(model::Level& level) const {
  level.norms = {{"final", to_number(sqrt(dot(u_.back(), multiply(scheme_.evolution.M, u_.back()))))},
                 {"solution", to_number(sqrt(scheme_.X_norm_squared(t_, u_)))}};
  level.extras = {{"cfl", {static_cast<double>(Lambda_ * largest_step(t_))}}};
  if (exact_) level.extras.emplace_back("true_error", to_number(error_));

  const auto root_of_ratio = [](const Real& a, const Real& b) {
    return a == 0 ? 0 : static_cast<double>(sqrt(a / b));
  };
  const auto L2_square = [&](const Values& v) { return dot(v, multiply(scheme_.evolution.M, v)); };
  const Real final = L2_square(u_.back());  // a step that is too long may have wiped u out
  level.time_resolution = {
      root_of_ratio(std::accumulate(eta2_.begin(), eta2_.end(), Real(0)), size_squared_),
      final > 0 ? root_of_ratio(L2_square(difference(u_.back(), u_.end()[-2])), final) : 1,
      static_cast<double>(largest_step(t_) / to_real(t_.back()))};
}

std::vector<Index> TimeStepping::longest_elements() const {
  const Real k = largest_step(t_);
  std::vector<Index> longest;
  for (Index i = 0; i < interval_count(t_); ++i) {
    if (step(t_, i) > 0.75 * k) longest.push_back(i);
  }
  return longest;
}

// Each step adds its own rounding.
double TimeStepping::condition_number() const { return interval_count(t_) * scheme_.condition_number(); }

void TimeStepping::visit_grids(const model::GridVisitor& visit) const {
  const Index N = interval_count(t_);
  const auto time = [&](std::int64_t i) { return static_cast<double>(to_real(t_[i])); };
  model::Grid axis{"solution", {}, 1, 1, {0, 0, 0}, {}, {}, {{"step", 1, {}}, {"bisections", 1, {}}}};
  for (Index i = 0; i < N; ++i) {
    axis.points.insert(axis.points.end(), {time(i + 1), 0, 0});
    axis.cells.insert(axis.cells.end(), {i, i + 1});
    axis.cell_fields[0].values.push_back(static_cast<double>(step(t_, i)));
    axis.cell_fields[1].values.push_back(
        std::round(std::log2(static_cast<double>(to_real(initial_step_) / step(t_, i)))));
  }
  visit(axis);

  const std::int64_t gaps = std::min(frames_ - 1, N);
  double shown = -1;
  for (std::int64_t frame = 0; frame <= gaps; ++frame) {
    const std::int64_t i = frame == gaps ? N : frame * N / gaps;
    if (i < N && (time(i) == shown || time(i) == time(N))) continue;  // nodes that round alike
    model::Grid grid = scheme_.evolution.picture(u_[i]);
    grid.name = "u";
    grid.time = shown = time(i);
    visit(grid);
  }
}

}  // namespace infsup::reference::detail::parabolic
