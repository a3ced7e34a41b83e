#include <catch2/catch.hpp>

#include "props/fem/random_problem.hpp"
#include "props/mesh/random_mesh.hpp"
#include "reference/adaptive.hpp"

using namespace infsup;
using Catch::Contains;
using model::Expression;

namespace {

void solve_in_reference(const model::Problem& problem) { reference::discretize(problem, {})->solve(); }

model::StokesData stokes_in(const model::Mesh& mesh, const std::string& u1, const std::string& u2) {
  model::StokesData data;
  data.mesh = mesh;
  data.force.resize(2);
  data.conditions = {{false, {Expression::parse(u1), Expression::parse(u2)}}};
  data.condition_of_part.assign(mesh.parts.size(), 0);
  return data;
}

}  // namespace

TEST_CASE("the reference refuses elliptic problems without a unique solution") {
  model::EllipticData data = props::poisson_data(props::crossed_square());
  SECTION("a reaction at the discrete eigenvalue") {
    data.coefficients.reaction = Expression::parse("-24");  // stiffness 4, mass 1/6
    CHECK_THROWS_WITH(solve_in_reference(props::as_problem(data)), Contains("singular"));
    data.coefficients.reaction = Expression::parse("-24.000001");
    CHECK_NOTHROW(solve_in_reference(props::as_problem(data)));
  }
  SECTION("flux conditions alone") {
    data.conditions = {{true, {}}};
    data.condition_of_part.assign(data.mesh.parts.size(), 0);
    CHECK_THROWS_WITH(solve_in_reference(props::as_problem(data)), Contains("singular"));
  }
  SECTION("a diffusion that changes its sign") {
    data.coefficients.diffusion = {Expression::parse("x - 0.5")};
    CHECK_THROWS_AS(solve_in_reference(props::as_problem(data)), model::InputError);
  }
}

TEST_CASE("the reference refuses a true net flux, but not that of interpolation or quadrature") {
  const auto solve = [](const std::string& u1, const std::string& u2) {
    solve_in_reference(props::as_problem(stokes_in(props::crossed_square(), u1, u2)));
  };
  CHECK_THROWS_WITH(solve("1 + x/1000", "0"), Contains("net flux of 0.001"));
  CHECK_NOTHROW(solve("5*x*y^4", "-y^5"));
  CHECK_NOTHROW(solve("if(x < 0.5, if(y < 0.03, 1, 0), 0.03)", "0"));
}

TEST_CASE("the reference refuses a Stokes problem with nothing but outflow") {
  model::StokesData data = stokes_in(props::crossed_square(), "0", "0");
  data.conditions = {{true, {}}};
  CHECK_THROWS_AS(solve_in_reference(props::as_problem(data)), model::NumericalError);
}

TEST_CASE("the reference splits a cell without an interior vertex, and says so") {
  const model::Mesh triangle = model::make_mesh(2, {{0}, {0}, {1}, {0}, {0}, {1}}, {0, 1, 2});
  std::string notices;
  model::Settings settings;
  settings.notify = [&](const std::string& notice) { notices += notice; };
  const auto problem = reference::discretize(props::as_problem(stokes_in(triangle, "y", "x")), settings);
  problem->solve();
  CHECK(problem->estimate().size() == 3);
  CHECK(problem->dofs() == 2 * 4 + 4);
  CHECK_THAT(notices, Contains("interior vertex"));
}
