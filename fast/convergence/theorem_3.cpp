// Theorem 3: Algorithm 1 keeps eta_l (#T_l)^s bounded for every rate s that some refinements reach.
// Theorems 21, 22 and 28 apply it to three problems.
#include <cmath>

#include "fast/adaptive.hpp"
#include "fast/paper.hpp"
#include "model/io/arguments.hpp"

namespace infsup::fast {

std::vector<model::Level> algorithm_1(const model::Problem& problem, const model::Settings& settings) {
  model::detail::Check("algorithm_1").need(problem.data != nullptr, "a problem with data");
  return adapt(*discretize(problem, settings), settings);
}

model::Theorem3<double> theorem_3(const model::Problem& problem, const model::Settings& settings, double s) {
  model::detail::Check("theorem_3").at_least("s", s, 0);
  model::Theorem3<double> result{algorithm_1(problem, settings)};
  for (const model::Level& level : result.levels)
    result.left.push_back(level.estimator.value * std::pow(level.elements, s));
  return result;
}

model::Theorem3<double> theorem_21(const model::Problem& problem, const model::Settings& settings, double s) {
  model::detail::Check("theorem_21").kind(problem, "stokes");
  return theorem_3(problem, settings, s);
}

model::Theorem3<double> theorem_22(const model::Problem& problem, const model::Settings& settings, double s) {
  model::detail::Check("theorem_22").kind(problem, "transmission");
  return theorem_3(problem, settings, s);
}

model::Theorem3<double> theorem_28(const model::Problem& problem, const model::Settings& settings, double s) {
  model::detail::Check("theorem_28").kind(problem, "parabolic");
  return theorem_3(problem, settings, s);
}

}  // namespace infsup::fast
