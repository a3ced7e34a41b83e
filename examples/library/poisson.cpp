// -Laplace u = 1 on the unit square, built in memory and solved on both sides.
#include <cstdio>

#include "fast/adaptive.hpp"
#include "model/kinds/elliptic.hpp"
#include "reference/adaptive.hpp"

int main() {
  namespace model = infsup::model;
  auto data = std::make_shared<model::EllipticData>();
  data->mesh = model::make_mesh(2, {{0}, {0}, {1}, {0}, {1}, {1}, {0}, {1}, {0.5}, {0.5}},
                                {0, 1, 4, 1, 2, 4, 2, 3, 4, 3, 0, 4});
  data->coefficients = {{model::Expression::parse("1")}, {{}, {}}, {}};
  data->source = model::Expression::parse("1");
  data->condition_of_part.assign(data->mesh.parts.size(), -1);  // u = 0 on the whole boundary
  const model::Problem problem{"poisson", "elliptic", {}, data, {}};

  model::Settings settings;
  settings.max_dofs = 10000;
  const auto levels = infsup::fast::adapt(*infsup::fast::discretize(problem, settings), settings);
  std::printf("fast, last level: |grad u| = %.4f\n", levels.back().norms[0].second.value);

  infsup::reference::set_digits(30);
  settings.max_levels = 1;
  const auto first = infsup::reference::adapt(*infsup::reference::discretize(problem, settings), settings);
  std::printf("reference, level 0: |grad u| = %s\n", first[0].norms[0].second.digits.c_str());
}
