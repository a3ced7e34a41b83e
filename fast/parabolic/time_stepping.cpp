#include "fast/parabolic/time_stepping.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "fast/parabolic/modal_levels.hpp"
#include "model/run/memory.hpp"

namespace infsup::fast::detail::parabolic {

TimeStepping::TimeStepping(Evolution evolution, Partition partition, std::size_t budget, Index frames,
                           int bisections)
    : scheme_(std::move(evolution), budget),
      estimator_(scheme_.evolution(), scheme_.riesz()),
      partition_(std::move(partition)),
      frames_(frames),
      bisections_(bisections),
      inverse_constant_(scheme_.inverse_constant()),
      max_checkpoints_(std::clamp<std::size_t>(budget / (sizeof(double) * scheme_.size()), 1, 128)) {}

void TimeStepping::solve() {
  const Index N = partition_.size();
  for (; static_cast<std::size_t>(stride_) * max_checkpoints_ < static_cast<std::size_t>(N); stride_ *= 2) {
    for (std::size_t c = 2; c < checkpoints_.size(); c += 2) checkpoints_[c / 2] = std::move(checkpoints_[c]);
    checkpoints_.resize((checkpoints_.size() + 1) / 2);
  }
  if (checkpoints_.empty()) checkpoints_.push_back(scheme_.initial_value(partition_));
  const Index first = static_cast<Index>(checkpoints_.size() - 1) * stride_;
  indicators_.resize(first);
  norms_.resize(first);
  sizes_.resize(first);
  Values u = checkpoints_.back(), v;
  for (Index i = first; i < N; ++i) {
    if (i > first && i % stride_ == 0) checkpoints_.push_back(u);
    const LocalSource& f = scheme_.velocity(partition_, i, u, v);
    estimator_.push(partition_.step(i), u, v, f);
    add(u, partition_.step(i), v);
    if (estimator_.is_full() || i + 1 == N) estimator_.flush(indicators_, norms_, &sizes_);
  }
  final_ = std::move(u);
  last_velocity_ = std::move(v);
  steps_taken_ = N - first;
}

void TimeStepping::refine(std::span<const Index> marked) {
  if (marked.empty()) return;
  // The initial value may depend on the first step.
  checkpoints_.resize(marked[0] == 0 ? 0
                                     : std::min<std::size_t>(checkpoints_.size(), marked[0] / stride_ + 1));
  for (const Index i : marked) scheme_.source().forget(partition_[i]);
  partition_.bisect(marked, bisections_);
}

void TimeStepping::measure(model::Level& level) const {
  level.norms = {{"final", {std::sqrt(dot(final_, scheme_.evolution().M * final_))}},
                 {"solution", {std::sqrt(std::accumulate(norms_.begin(), norms_.end(), 0.0))}}};
  level.extras = {{"cfl", {cfl_number()}}};

  const auto total = [](const Values& squares) {
    return std::accumulate(squares.begin(), squares.end(), 0.0);
  };
  const auto ratio = [](double a, double b) { return a == 0 ? 0 : a / b; };
  const Index last = partition_.size() - 1;
  const double change =
      partition_.step(last) * std::sqrt(dot(last_velocity_, scheme_.evolution().M * last_velocity_));
  const double final = level.norms[0].second.value;  // a step that is too long may have wiped u out
  level.time_resolution = {std::sqrt(ratio(total(indicators_), total(sizes_))),
                           final > 0 ? change / final : 1,
                           partition_.largest_step() / partition_.time(last, 1)};
}

std::vector<Index> TimeStepping::longest_elements() const {
  const double k = partition_.largest_step();
  std::vector<Index> longest;
  for (Index i = 0; i < partition_.size(); ++i) {
    if (partition_.step(i) == k) longest.push_back(i);
  }
  return longest;
}

std::vector<std::string> TimeStepping::doubts() const {
  std::vector<std::string> found = *scheme_.evolution().doubts;
  scheme_.source().add_doubts(found);
  return found;
}

void TimeStepping::visit_grids(const model::GridVisitor& visit) const {
  const Index N = partition_.size();
  model::Grid axis{"solution", {}, 1, 1, {0, 0, 0}, {}, {}, {{"step", 1, {}}, {"bisections", 1, {}}}};
  for (Index i = 0; i < N; ++i) {
    axis.points.insert(axis.points.end(), {partition_.time(i, 1), 0, 0});
    axis.cells.insert(axis.cells.end(), {i, i + 1});
    axis.cell_fields[0].values.push_back(partition_.step(i));
    axis.cell_fields[1].values.push_back(partition_[i].depth);
  }
  visit(axis);

  // The frames are evenly spread over the nodes, so they crowd where the steps do.
  const std::int64_t gaps = std::min(frames_ - 1, N);
  Values u = scheme_.initial_value(partition_), v;
  Index i = 0;
  double shown = -1;
  for (std::int64_t frame = 0; frame <= gaps; ++frame) {
    for (; i < (frame == gaps ? N : frame * N / gaps); ++i) {
      scheme_.velocity(partition_, i, u, v);
      add(u, partition_.step(i), v);
    }
    const double time = axis.points[3 * static_cast<std::size_t>(i)];
    if (i < N && (time == shown || time == axis.points.end()[-3])) continue;  // nodes that round alike
    model::Grid grid = scheme_.evolution().picture(u);
    grid.name = std::string("u");
    grid.time = shown = time;
    visit(grid);
  }
}

double distance(Scheme& scheme, const Partition& coarse, const Partition& fine) {
  BlockEstimator estimator(scheme.evolution(), scheme.riesz());
  Values u = scheme.initial_value(coarse), error = scheme.initial_value(fine), u_fine = error;
  Values v, v_fine, unused, squares;
  add(error, -1, u);
  for (Index i = 0, j = 0; i < coarse.size(); ++i) {
    scheme.velocity(coarse, i, u, v);
    add(u, coarse.step(i), v);
    do {
      const double k = fine.step(j);
      scheme.velocity(fine, j, u_fine, v_fine);
      add(u_fine, k, v_fine);
      add(v_fine, -1, v);
      estimator.push(k, error, v_fine, {});
      add(error, k, v_fine);
      if (estimator.is_full()) estimator.flush(unused, squares);
    } while (!fine[j++].ends_with(coarse[i]));
  }
  estimator.flush(unused, squares);
  return std::sqrt(std::accumulate(squares.begin(), squares.end(), 0.0));
}

std::unique_ptr<TimeStepping> make_time_stepping(const model::Problem& problem,
                                                 const model::Settings& settings) {
  const auto& data = problem.as<model::ParabolicData>();
  const std::size_t budget = std::min<std::size_t>(model::detail::memory_limit / 8, std::size_t{2} << 30U);
  auto stepping = std::make_unique<ModalTimeStepping>(make_evolution(problem, settings),
                                                      Partition(data.end_time.value, data.steps), budget,
                                                      data.frames, settings.bisections.value_or(1));
  if (stepping->scheme().rounding_may_reach(1e-3, data.end_time.value)) {
    throw model::NumericalError(
        "the contrast within the operator is too high for double precision: rounding would heat or cool the "
        "best conductor; lower the contrast, or use --backend reference");
  }
  if (stepping->scheme().rounding_may_reach(1e-6, data.end_time.value))
    settings.notify(
        "the contrast within the operator is so high that rounding may spoil all but 3 to 6 digits");
  for (const std::string& departure : data.departures()) settings.notify(departure);
  if (!stepping->scheme().is_coercive()) settings.notify(model::ParabolicData::not_coercive);
  if (data.true_error) settings.notify("`true_error` is measured by --backend reference alone");
  settings.notify(model::ParabolicData::cfl_notice(stepping->cfl_number()));
  return stepping;
}

std::unique_ptr<Discretization> discretize(const model::Problem& problem, const model::Settings& settings) {
  return make_time_stepping(problem, settings);
}

}  // namespace infsup::fast::detail::parabolic
