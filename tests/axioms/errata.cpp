// The counterexamples of proofs-notes/errata.md on the axioms and on Theorem 3.
#include "fast/axioms/worst_cases.hpp"
#include "props/axioms/problems.hpp"
#include "reference/stokes/stokes.hpp"
#include "tests/axioms/small_problems.hpp"

using namespace infsup;
using model::MeshSize;

TEST_CASE("bisection of a regular simplex keeps the estimator, which refutes (A2) with diameters") {
  // There are no unknowns, so u = 0 on both meshes and eta^2 is the sum of h^2 |T|.
  const bool is_fast = GENERATE(true, false);
  const int d = GENERATE(2, 3), bisections = d - 1;
  const model::Problem problem =
      test::unit_load(d == 2 ? test::mesh_of(2, {0, 0, 2, 0, 1, std::sqrt(3)}, {0, 1, 2})
                             : test::mesh_of(3, {0, 0, 0, 1, 1, 0, 1, 0, 1, 0, 1, 1}, {0, 1, 2, 3}));
  const double volume = d == 2 ? std::sqrt(3) : 1.0 / 3, diameter2 = d == 2 ? 4 : 2;
  const auto printed = test::squared_estimators(problem, MeshSize::diameter, is_fast, 2, bisections);
  CHECK(printed[0] == test::nearly(diameter2 * volume));
  CHECK(printed[1] == test::nearly(printed[0]));
  const auto repaired = test::squared_estimators(problem, MeshSize::volume, is_fast, 2, bisections);
  CHECK(repaired[0] == test::nearly(std::pow(volume, 2.0 / d) * volume));
  CHECK(repaired[1] == test::nearly(std::pow(2, -2.0 * bisections / d) * repaired[0]));
}

TEST_CASE("one bisection raises the divergence term by (1 + sqrt 2) / 2, with either weight") {
  namespace ref = reference::detail;
  const MeshSize size = GENERATE(MeshSize::diameter, MeshSize::volume);
  // u = (x - x^2/2 - x y, 0) has the divergence 1 - x - y, no jumps and, with this force, no residual.
  const auto eta2 = [&](const model::Mesh& mesh) {
    model::StokesData data;
    data.mesh = mesh;
    data.force = {model::Expression::parse("1"), {}};
    data.condition_of_part.assign(mesh.parts.size(), -1);
    const ref::Stokes problem(data, ref::initial_mesh(mesh, size));
    ref::Values u(problem.first_pressure() + problem.linear.size);
    for (model::Index T = 0; T < problem.mesh.cell_count(); ++T) {
      for (int a = 0; a < 6; ++a) {
        const ref::Point x = ref::Simplex(problem.mesh, T).point(problem.quadratic.positions[a]);
        u[problem.quadratic.nodes[T][a]] = x[0] - x[0] * x[0] / 2 - x[0] * x[1];
      }
    }
    double sum = 0;
    for (const reference::Real& square : ref::indicators(problem, u)) sum += static_cast<double>(square);
    return sum;
  };
  const double factor = (1 + std::sqrt(2)) / 2;
  CHECK(eta2(test::mesh_of(2, {0, 0, 1, 0, 0, 1, 0.5, 0.5}, {0, 1, 3, 0, 3, 2})) ==
        test::nearly(factor * eta2(test::mesh_of(2, {0, 0, 1, 0, 0, 1}, {0, 1, 2}))));
}

TEST_CASE("refining more than the marked elements loses the rate 1/2 on an L-shaped domain") {
  const model::Problem problem = props::axioms::poisson_on_l_shape();
  const auto last_rate = [&](bool uniform, std::size_t span) {
    model::Settings settings;
    settings.uniform = uniform;
    settings.max_dofs = 40000;
    const std::vector<model::Level> levels = fast::adapt(*fast::discretize(problem, settings), settings);
    const model::Level &first = levels[levels.size() - 1 - span], &last = levels.back();
    return std::log(first.estimator.value / last.estimator.value) /
           std::log(static_cast<double>(last.elements) / static_cast<double>(first.elements));
  };
  CHECK(last_rate(false, 2) > 0.48);
  CHECK(last_rate(true, 1) < 0.42);
}

TEST_CASE("C_opt grows with s, since one bisection can make the estimator vanish") {
  // u = max(x, 0)^2 is quadratic on the halves of the larger triangle. So C_best = eta_0 for every s, while
  // level 0 has eta_0 2^s.
  model::EllipticData data =
      props::poisson_data(test::mesh_of(2, {-1, 0, 1, 0, 0, 1, -1, 1}, {0, 1, 2, 0, 2, 3}));
  data.degree = 2;
  data.source = model::Expression::parse("if(x > 0, -2, 0)");
  data.conditions = {{false, model::Expression::parse("if(x > 0, x^2, 0)")}};
  data.condition_of_part.assign(data.mesh.parts.size(), 0);
  model::Settings settings;
  settings.bisections = 1;
  settings.max_levels = 2;
  const auto levels = fast::adapt(*fast::discretize(props::as_problem(data), settings), settings);
  CHECK(levels[0].estimator.value > 1);
  CHECK(levels[1].elements == 3);
  CHECK(levels[1].estimator.value < 1e-12);
}
