// Figure 2: adaptive against uniform time steps for the heat equation.
#include "cli/figure.hpp"
#include "fast/parabolic/experiment.hpp"

namespace infsup::cli {
namespace {

FigureResult compute_figure_2(std::int64_t size) {
  if (size > 1'000'000) throw model::InputError("--size: figure-2 goes to 1000000 time steps at most");
  using fast::detail::parabolic::run_experiment;
  const auto adaptive = run_experiment(false, static_cast<model::Index>(size));
  // Its error falls slowly, so it needs a finer solution to compare with.
  const auto uniform = run_experiment(true, static_cast<model::Index>(4 * size));
  const Plot convergence{"figure-2-convergence",
                         "Heat equation with u(0) = 1",
                         {"number of time steps"},
                         {"estimator, and error in X"},
                         {{"adaptive, estimator", adaptive.intervals, adaptive.estimators},
                          {"uniform, estimator", uniform.intervals, uniform.estimators},
                          {"adaptive, error", adaptive.intervals, adaptive.errors},
                          {"uniform, error", uniform.intervals, uniform.errors}},
                         {{-1, 0, "", false, 100}, {-0.25, 1, "slope −1/4", false, 16, 1024}}};
  const Plot steps{"figure-2-steps",
                   "The steps of the last level",
                   {"t", false},
                   {"size of the time step"},
                   {staircase("adaptive", adaptive.nodes, adaptive.steps),
                    staircase("uniform", uniform.nodes, uniform.steps)}};

  FigureResult result{{convergence, steps}, {}};
  const auto fit = [&](const char* name, int series, double from, double to) {
    if (const auto slope = fitted_slope(convergence.series[series], from, to))
      result.measured.push_back({name, {*slope}});
  };
  // Beyond 256 uniform steps, the fixed mesh in space begins to smooth the start.
  fit("adaptive_estimator_slope", 0, 100, 1000);
  fit("adaptive_error_slope", 2, 100, 1000);
  fit("uniform_estimator_slope", 1, 4, 256);
  fit("uniform_error_slope", 3, 4, 256);
  return result;
}

const bool figure_2_registered = register_figure(
    {"figure-2", "adaptive and uniform time steps for the heat equation", 3000, compute_figure_2});

}  // namespace
}  // namespace infsup::cli
