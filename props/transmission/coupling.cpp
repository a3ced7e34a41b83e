// The coupled problem on both sides, and Theorem 22 at work.
#include <fmt/core.h>

#include <cmath>

#include "analysis/validate/validate.hpp"
#include "props/fem/polynomial.hpp"
#include "props/framework/example.hpp"
#include "props/mesh/random_mesh.hpp"
#include "props/transmission/random_surface.hpp"
#include "reference/transmission/transmission.hpp"

namespace infsup::props {
namespace {

model::TransmissionData random_transmission_data(Case& c) {
  model::TransmissionData data;
  data.mesh = random_mesh(c);
  const auto polynomial = [&] { return WholePolynomial::random(c, data.mesh.dimension, 3).text(); };
  data.source = model::Expression::parse(c.note("source", polynomial()));
  data.jump = model::Expression::parse(c.note("jump", polynomial() + " + x*y"));
  data.flux_jump = model::Expression::parse(c.note("flux jump", polynomial() + " + nx"));
  data.points = {{-1}, {0.5}, {0}};
  if (data.mesh.dimension == 3) data.accuracy = 1e-7;
  return data;
}

// The solution of `fast` on the initial mesh, in the numbering of the reference.
reference::detail::Values fast_solution(const reference::detail::Transmission& problem) {
  model::Settings settings;
  settings.solver = model::Solver::iterative;
  settings.exact_solves = true;
  const auto tuned = fast::discretize(as_problem(problem.data), settings);
  tuned->solve();
  reference::detail::Values x(problem.space.size);
  tuned->visit_grids([&](const model::Grid& grid) {
    if (grid.name == "boundary")
      x.insert(x.end(), grid.cell_fields[0].values.begin(), grid.cell_fields[0].values.end());
    if (grid.name != "solution") return;
    auto point = grid.cells.begin();
    for (const reference::detail::Cell& cell : problem.mesh.cells) {
      for (const model::Index vertex : cell.vertices) x[vertex] = grid.point_fields[0].values[*point++];
    }
  });
  return x;
}

double largest_of(const reference::detail::Values& values) {
  double largest = 0;
  for (const Real& value : values) largest = std::max(largest, std::abs(static_cast<double>(value)));
  return largest;
}

INFSUP_PROPERTY(
        .name = "theorem-22-mean-zero", .result = "theorem-22",
        .statement =
            "the boundary residual of fast's solution, by the reference's operators, has mean zero on "
            "each facet",
        .cases = 6, .false_variants = {"without-jump"}) {
  const model::TransmissionData data = random_transmission_data(c);
  reference::detail::Transmission problem(data, reference::detail::initial_mesh(data.mesh));
  const reference::detail::Values x = fast_solution(problem);
  if (c.variant("without-jump")) problem.jump.assign(problem.jump.size(), 0);
  const reference::detail::Values residual = reference::detail::difference(
      coupled_load(problem), reference::detail::multiply(coupled_matrix(problem), x));
  const double tolerance = 30 * data.accuracy.value_or(1e-14) * (largest_of(x) + largest_of(problem.jump));
  for (model::Index S = 0; S < problem.surface.size(); ++S) {
    const Real measure = reference::detail::Panel<Real>(problem.surface.corners[S]).measure;
    c.close("mean", 0, residual[problem.space.size + S] / measure, tolerance);
  }
}

INFSUP_PROPERTY(
        .name = "theorem-22-reproduction", .result = "theorem-22",
        .statement =
            "a linear function inside and zero outside is reproduced, with the exterior solution K(u - "
            "u_0) - V phi",
        .cases = 6, .false_variants = {"printed-exterior"}) {
  model::TransmissionData data;
  data.mesh = random_mesh(c);
  const int a = c.integer(1, 3);
  const int b = c.integer(-3, 3);
  data.jump = model::Expression::parse(c.note("u", fmt::format("1 + {} * x + {} * y", a, b)));
  data.flux_jump = model::Expression::parse(fmt::format("{} * nx + {} * ny", a, b));
  data.exact = {data.jump, {}};
  model::Settings settings;
  settings.max_levels = 1;
  // Only u - u_0 = 0 meets the operators, so their accuracy plays no part. Values stay below 20.
  const model::Level level = fast::adapt(*fast::discretize(as_problem(data), settings), settings)[0];
  c.within("error", level.error.value_or(model::Number{1}).value, 1e5 * unit_roundoff);
  c.within("estimator", level.estimator.value, 1e5 * unit_roundoff);

  data.accuracy = 1e-5;
  const reference::detail::Transmission problem(data, reference::detail::initial_mesh(data.mesh));
  const reference::detail::Values x =
      reference::detail::SparseLu(coupled_matrix(problem)).solve(coupled_load(problem));
  const reference::detail::Values dipoles = c.variant("printed-exterior") ? problem.u_of(x) : problem.w_of(x);
  const Real outside =
      reference::detail::potential<Real>(problem.surface, problem.phi_of(x), dipoles, {{-1, 0.5, 0}})[0];
  c.nearly_equal("exterior", outside, 0, 20);
}

INFSUP_PROPERTY(.name = "theorem-22-fast", .result = "theorem-22",
                .statement =
                    "fast agrees with the reference in mesh, solution, exterior values, indicators and norms",
                .cases = 4) {
  model::Problem problem = as_problem(random_transmission_data(c));
  problem.settings.bisections = 1;
  problem.settings.max_levels = problem.as<model::TransmissionData>().mesh.dimension == 2 ? 3 : 2;
  const analysis::Validation validation = analysis::validate(problem);
  for (const analysis::LevelValidation& level : validation.levels) {
    for (const analysis::Comparison& q : level.comparisons)
      c.within(q.name, std::max(q.direct, q.iterative), q.tolerance.total());
  }
  c.require("no fault", validation.agrees());
  c.require("digits confirmed", validation.is_conclusive());
}

// The singular function of the re-entrant corner inside, and zero outside.
model::Problem singular_corner() {
  model::TransmissionData data;
  data.mesh =
      model::make_mesh(2, {{0}, {0}, {1}, {0}, {0}, {1}, {-1}, {0}, {0}, {-1}}, {0, 1, 2, 0, 2, 3, 0, 3, 4});
  const std::map<std::string, std::string> polar{{"r", "sqrt(x^2 + y^2)"},
                                                 {"a", "3*pi/4 - atan2(x + y, y - x)"}};
  data.jump = model::Expression::parse("r^(2/3) * sin(2*a/3)", "jump", polar);
  data.flux_jump =
      model::Expression::parse("2/3 * r^(-1/3) * (cos(a/3)*ny - sin(a/3)*nx)", "flux_jump", polar);
  data.exact = {data.jump, {}};
  return as_problem(data);
}

void show_transmission_rate(Sheet& s, bool uniform) {
  model::Settings settings;
  settings.uniform = uniform;
  settings.max_dofs = 10000;
  const std::vector<model::Level> levels =
      fast::adapt(*fast::discretize(singular_corner(), settings), settings);
  const model::Level& last = levels.back();
  const model::Level& first = levels[levels.size() - (uniform ? 3 : 6)];
  for (const model::Level* level : {&first, &last}) {
    const std::string where = fmt::format(" on {} triangles", level->elements);
    s.let("eta" + where, level->estimator.value);
    s.let("error" + where, level->error.value_or(model::Number{}).value);
  }
  const double growth = static_cast<double>(last.elements) / static_cast<double>(first.elements);
  s.let("s", std::log(first.estimator.value / last.estimator.value) / std::log(growth));
}

INFSUP_EXAMPLE("theorem-22") {
  s.say(
      "The domain has a re-entrant corner of 270 degrees. Inside, u = r^(2/3) sin(2 a / 3) in polar "
      "coordinates; "
      "outside, u = 0. The estimator falls like elements^-s. Uniform refinement tends to s = 1/3:");
  show_transmission_rate(s, true);
  s.say("Algorithm 1 reaches s = 1/2, the best rate of linear elements in the plane:");
  show_transmission_rate(s, false);
}

}  // namespace
}  // namespace infsup::props
