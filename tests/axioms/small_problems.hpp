// Problems on a few elements, whose figures can be worked out on paper.
#pragma once

#include <catch2/catch.hpp>
#include <cmath>

#include "fast/adaptive.hpp"
#include "props/fem/random_problem.hpp"
#include "reference/adaptive.hpp"

namespace infsup::test {

inline model::Mesh mesh_of(int d, const std::vector<double>& coordinates, std::vector<model::Index> cells) {
  std::vector<model::Number> numbers(coordinates.size());
  for (std::size_t k = 0; k < numbers.size(); ++k) numbers[k].value = coordinates[k];
  return model::make_mesh(d, numbers, std::move(cells));
}

// [-a, a]^2 in four triangles around the origin.
inline model::Mesh four_triangles(double a) {
  return mesh_of(2, {-a, -a, a, -a, a, a, -a, a, 0, 0}, {0, 1, 4, 1, 2, 4, 2, 3, 4, 3, 0, 4});
}

// -Laplace u = 1, with u = 0 on the boundary.
inline model::Problem unit_load(const model::Mesh& mesh) {
  model::EllipticData data = props::poisson_data(mesh);
  data.source = model::Expression::parse("1");
  return props::as_problem(data);
}

// eta^2 on the first levels of a uniform refinement.
inline std::vector<double> squared_estimators(const model::Problem& problem, model::MeshSize size,
                                              bool is_fast, int levels = 1, int bisections = 1) {
  model::Settings settings;
  settings.mesh_size = size;
  settings.uniform = true;
  settings.max_levels = levels;
  settings.bisections = bisections;
  std::vector<double> squares;
  for (const model::Level& level :
       is_fast ? fast::adapt(*fast::discretize(problem, settings), settings)
               : reference::adapt(*reference::discretize(problem, settings), settings))
    squares.push_back(level.estimator.value * level.estimator.value);
  return squares;
}

inline Approx nearly(double value) { return Approx(value).epsilon(1e-11); }

}  // namespace infsup::test
