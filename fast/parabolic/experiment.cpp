#include "fast/parabolic/experiment.hpp"

#include "fast/parabolic/time_stepping.hpp"

namespace infsup::fast::detail::parabolic {

model::Problem heat_on_unit_square(int n, Index steps, bool first_step_projection) {
  std::vector<model::Number> coordinates;
  std::vector<Index> cells;
  for (int j = 0; j <= n; ++j) {
    for (int i = 0; i <= n; ++i) {
      coordinates.insert(coordinates.end(), {{1.0 * i / n}, {1.0 * j / n}});
      const Index v = j * (n + 1) + i;
      if (i < n && j < n) cells.insert(cells.end(), {v, v + 1, v + n + 2, v, v + n + 2, v + n + 1});
    }
  }
  const model::Expression zero, one = model::Expression::parse("1");
  const auto data = std::make_shared<model::ParabolicData>();
  data->space = model::ParabolicData::OnMesh{
      model::make_mesh(2, coordinates, cells), {{one}, {zero, zero}, zero}, zero, one, first_step_projection};
  data->steps = steps;
  return {"", "parabolic", {}, data, {}};
}

ExperimentRun run_experiment(bool uniform, Index intervals) {
  model::Settings settings;
  const auto stepping = make_time_stepping(heat_on_unit_square(32, 1, true), settings);
  settings.uniform = uniform;
  settings.max_dofs = intervals * stepping->dofs();
  std::vector<Partition> partitions;
  ExperimentRun run;
  adapt(*stepping, settings, [&](const model::LevelView& view) {
    partitions.push_back(stepping->partition());
    run.intervals.push_back(static_cast<double>(view.level.elements));
    run.estimators.push_back(view.level.estimator.value);
  });
  const Partition& finest = stepping->partition();
  partitions.pop_back();
  for (const Partition& partition : partitions)
    run.errors.push_back(distance(stepping->scheme(), partition, finest));
  run.nodes = {0};
  for (Index i = 0; i < finest.size(); ++i) {
    run.nodes.push_back(finest.time(i, 1));
    run.steps.push_back(finest.step(i));
  }
  return run;
}

}  // namespace infsup::fast::detail::parabolic
