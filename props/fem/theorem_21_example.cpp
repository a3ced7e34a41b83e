// Theorem 21 at work: the adaptive and the uniform rate for Stokes flow around a re-entrant corner.
#include <cmath>

#include "fast/adaptive.hpp"
#include "props/fem/random_problem.hpp"
#include "props/framework/example.hpp"

namespace infsup::props {
namespace {

model::Problem vortex_in_l_shape() {
  model::StokesData data;
  data.mesh = model::make_mesh(
      2, {{0}, {0}, {1}, {0}, {1}, {1}, {0}, {1}, {-1}, {1}, {-1}, {0}, {-1}, {-1}, {0}, {-1}},
      {0, 1, 2, 0, 2, 3, 0, 3, 4, 0, 4, 5, 0, 5, 6, 0, 6, 7});
  data.force = {model::Expression::parse("y"), model::Expression::parse("-x")};
  data.condition_of_part.assign(data.mesh.parts.size(), -1);
  return as_problem(data);
}

// Shows the last level and one with at most an eighth of its elements, and the slope between them.
void show_stokes_rate(Sheet& s, bool uniform) {
  model::Settings settings;
  settings.uniform = uniform;
  settings.max_dofs = 15000;
  const std::vector<model::Level> levels =
      fast::adapt(*fast::discretize(vortex_in_l_shape(), settings), settings);
  const model::Level& last = levels.back();
  const model::Level* first = levels.data();
  while (8 * (first + 1)->elements <= last.elements) ++first;
  for (const model::Level* level : {first, &last}) {
    s.let("eta on " + std::to_string(level->elements) + " triangles", level->estimator.value);
  }
  s.let("s", std::log(first->estimator.value / last.estimator.value) /
                 std::log(static_cast<double>(last.elements) / static_cast<double>(first->elements)));
}

INFSUP_EXAMPLE("theorem-21") {
  s.say(
      "The force (y, -x) stirs a fluid in an L-shaped domain. Quadratic velocities allow at best "
      "eta ~ #T^-s with s = 1. Under uniform refinement the corner drags s down, towards 0.27 in the "
      "limit:");
  show_stokes_rate(s, true);
  s.say("Algorithm 1 with theta = 1/2 recovers the best rate:");
  show_stokes_rate(s, false);
}

}  // namespace
}  // namespace infsup::props
