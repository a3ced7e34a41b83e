#include "props/axioms/problems.hpp"

#include "props/fem/polynomial.hpp"
#include "props/fem/random_problem.hpp"
#include "props/mesh/random_mesh.hpp"
#include "props/transmission/random_surface.hpp"

namespace infsup::props::axioms {
namespace {

model::Expression drawn_polynomial(Case& c, const char* name, int dimension, int degree,
                                   const char* rest = "") {
  return model::Expression::parse(c.note(name, WholePolynomial::random(c, dimension, degree).text() + rest));
}

}  // namespace

model::Problem draw_small_problem(Case& c, Kind kind, MeshLimit limit) {
  if (kind == Kind::elliptic) {
    model::EllipticData data = redrawn_until_small(limit, [&] { return random_elliptic_data(c); });
    for (int& condition : data.condition_of_part) {
      if (condition >= 0 && !data.conditions[condition].flux) condition = -1;
    }
    return as_problem(data);
  }
  const model::Mesh mesh = redrawn_until_small(limit, [&] { return poisson_data(random_mesh(c)); }).mesh;
  const int d = mesh.dimension;
  if (kind == Kind::stokes) {
    model::StokesData data;
    data.mesh = mesh;
    data.viscosity = {1};
    for (int k = 0; k < d; ++k)
      data.force.push_back(drawn_polynomial(c, "force", d, 2, k == 0 ? " + y" : ""));
    data.condition_of_part.assign(mesh.parts.size(), -1);
    return as_problem(data);
  }
  model::TransmissionData data;
  data.mesh = mesh;
  data.source = drawn_polynomial(c, "source", d, 2);
  data.jump = drawn_polynomial(c, "jump", d, 1);
  data.flux_jump = drawn_polynomial(c, "flux jump", d, 2, " + nx");
  // With these accuracies the estimator keeps to one rule, and is a quadratic function of the coefficients.
  data.accuracy = d == 2 ? 1e-11 : 1e-6;
  return as_problem(data);
}

model::Problem poisson_on_l_shape() {
  model::EllipticData data = poisson_data(model::make_mesh(
      2, {{0}, {0}, {1}, {0}, {1}, {1}, {0}, {1}, {-1}, {1}, {-1}, {0}, {-1}, {-1}, {0}, {-1}},
      {0, 1, 2, 0, 2, 3, 0, 3, 4, 0, 4, 5, 0, 5, 6, 0, 6, 7}));
  data.source = model::Expression::parse("1");
  return as_problem(data);
}

void claim(Case& c, const char* label, double left, double right, double slack) {
  c.at_most(label, Real(left), Real(right + slack));
}

}  // namespace infsup::props::axioms
