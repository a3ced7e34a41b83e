// Whole transmission problems: the cases, the rates, odd domains, the exterior solution and bad input.
#include <catch2/catch.hpp>
#include <cmath>
#include <map>

#include "analysis/validate/validate.hpp"
#include "fast/transmission/transmission.hpp"
#include "model/io/keys.hpp"
#include "reference/transmission/transmission.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/program.hpp"

using namespace infsup;
using Catch::Contains;

namespace {

using History = std::vector<model::Level>;

model::Problem read_case(const std::string& name) {
  return model::read_problem(test::case_file("transmission-" + name));
}

// A problem on the mesh of a case.
model::Problem problem_on(const std::string& name, const std::string& keys) {
  return model::detail::parse_problem("kind = 'transmission'\nmesh = 'mesh.msh'\n" + keys,
                                      test::case_file("transmission-" + name));
}

template <class Change>
model::Problem changed(model::Problem problem, const Change& change) {
  auto data = std::make_shared<model::TransmissionData>(problem.as<model::TransmissionData>());
  change(*data);
  problem.data = data;
  return problem;
}

History run_fast(const model::Problem& problem, std::int64_t dofs, bool uniform = false) {
  model::Settings settings = problem.settings;
  settings.max_dofs = dofs;
  settings.uniform = uniform;
  return fast::adapt(*fast::discretize(problem, settings), settings);
}

double extra_of(const model::Level& level, const std::string& name) {
  return std::map(level.extras.begin(), level.extras.end()).at(name).value;
}

// Over the last levels, which span a factor of at least 8 in elements.
void check_rate(const History& levels, double rate, double margin) {
  const model::Level& last = levels.back();
  std::size_t first = levels.size() - 1;
  while (first > 0 && 8 * levels[first].elements > last.elements) --first;
  const auto error = [](const model::Level& level) { return level.error.value_or(model::Number{}).value; };
  const double span =
      std::log(static_cast<double>(last.elements) / static_cast<double>(levels[first].elements));
  CHECK(std::log(levels[first].estimator.value / last.estimator.value) / span == Approx(rate).margin(margin));
  CHECK(std::log(error(levels[first]) / error(last)) / span == Approx(rate).margin(margin));
  for (std::size_t l = first; l < levels.size(); ++l) {
    CHECK(levels[l].estimator.value / error(levels[l]) ==
          Approx(last.estimator.value / error(last)).epsilon(0.12));
    CHECK(extra_of(levels[l], "iterations") <= 20);
  }
}

// Unit squares at these places, each as two triangles.
model::Mesh squares(const std::vector<std::pair<int, int>>& places, double scale = 1, double shift = 0) {
  std::map<std::pair<int, int>, model::Index> numbers;
  std::vector<model::Number> coordinates;
  std::vector<model::Index> cells;
  for (const auto& [i, j] : places) {
    for (const auto& [a, b] : {std::pair{0, 0}, {1, 0}, {1, 1}, {0, 0}, {1, 1}, {0, 1}}) {
      const auto [place, is_new] = numbers.emplace(std::pair(i + a, j + b), numbers.size());
      if (is_new) coordinates.insert(coordinates.end(), {{shift + scale * (i + a)}, {scale * (j + b)}});
      cells.push_back(place->second);
    }
  }
  return model::make_mesh(2, coordinates, cells);
}

// In coordinates (X, Y) that are scaled and shifted: X Y inside, and outside a source and a dipole at (1/2,
// 1/2).
model::Problem source_and_dipole(double scale, double shift) {
  const std::string s = Catch::Detail::stringify(static_cast<long>(std::log2(scale)));
  return problem_on("2d-large",
                    "jump = 'X*Y - outside'\n"
                    "flux_jump = '(Y*nx + X*ny - (A*nx + B*ny)*(1/R - 2*A/R^2) - nx/R)/s'\n"
                    "[define]\ns = '2^(" +
                        s + ")'\nX = '(x - " + std::to_string(shift) +
                        ")/s'\nY = 'y/s'\n"
                        "A = 'X - 0.5'\nB = 'Y - 0.5'\nR = 'A^2 + B^2'\noutside = 'log(R*s^2)/2 + A/R'\n"
                        "[exact]\ninterior = 'X*Y'\nexterior = 'outside'\n");
}

}  // namespace

TEST_CASE("fast agrees with the cases") {
  for (const std::string& name : test::case_names("transmission")) test::check_case(name, "fast");
}

TEST_CASE("the reference agrees with the plane cases") {
  for (const std::string& name : test::case_names("transmission-2d")) test::check_case(name, "reference");
}

TEST_CASE("the reference agrees with the cases in space", "[.long]") {
  for (const std::string& name : test::case_names("transmission-3d")) test::check_case(name, "reference");
}

TEST_CASE("each of the estimator's four terms has its independently computed value") {
  const model::Problem problem = read_case("2d-large");
  const auto& data = problem.as<model::TransmissionData>();
  const reference::detail::Transmission exact(data, reference::detail::initial_mesh(data.mesh));
  const auto terms =
      indicators(exact, reference::detail::SparseLu(coupled_matrix(exact)).solve(coupled_load(exact))).terms;
  const double expected[5] = {0.4803534886, 0.7455668738, 0.07506694476, 0.05369430781, 0};
  for (int k = 0; k < 5; ++k) {
    const auto sum =
        static_cast<double>(std::accumulate(terms[k].begin(), terms[k].end(), reference::Real(0)));
    CHECK(sum == Approx(expected[k]).epsilon(k == 3 ? 1e-6 : 1e-9).margin(1e-40));
  }
}

TEST_CASE("the corner converges like elements^-1/2 adaptively") {
  check_rate(run_fast(read_case("2d-corner"), 20'000), 0.5, 0.02);
}

TEST_CASE("the corner converges like elements^-1/3 uniformly") {
  check_rate(run_fast(read_case("2d-corner"), 60'000, true), 1.0 / 3, 0.02);
}

TEST_CASE("the smooth cube converges like elements^-1/3") {
  check_rate(run_fast(read_case("3d-smooth"), 5'000), 1.0 / 3, 0.05);
}

TEST_CASE("the Fichera corner converges like elements^-1/3 adaptively and elements^-1/5 uniformly",
          "[.long]") {
  check_rate(run_fast(read_case("3d-fichera"), 25'000), 1.0 / 3, 0.04);
  check_rate(run_fast(read_case("3d-fichera"), 25'000, true), 0.2, 0.02);
}

TEST_CASE("validate passes in the plane") {
  model::Problem problem = read_case("2d-corner");
  problem.settings.max_levels = 4;
  const analysis::Validation validation = analysis::validate(problem);
  CHECK(validation.levels.back().faults == std::vector<std::string>{});
  CHECK(validation.is_conclusive());
}

TEST_CASE("validate passes in space", "[.long]") {
  const analysis::Validation validation = analysis::validate(read_case("3d-cube"));
  CHECK(validation.levels.back().faults == std::vector<std::string>{});
  CHECK(validation.is_conclusive());
}

TEST_CASE("a ring beside an island has the logarithmic solution at any size and position") {
  const auto [scale, shift] =
      GENERATE(std::pair(1.0, 0.0), std::pair(0x1p-16, 0.0), std::pair(0x1p12, 0.0), std::pair(1.0, 1e6));
  model::Problem problem =
      changed(source_and_dipole(scale, shift), [&, scale = scale, shift = shift](auto& data) {
        data.mesh =
            squares({{0, 0}, {1, 0}, {2, 0}, {0, 1}, {2, 1}, {0, 2}, {1, 2}, {2, 2}, {4, 0}}, scale, shift);
        for (const auto& [X, Y] :
             {std::pair(1.5, 1.5), {3.5, 0.5}, {1000.5, 0.5}}) {  // the hole, the gap, far away
          data.points.insert(data.points.end(), {{shift + scale * X}, {scale * Y}, {0}});
        }
      });
  problem.settings.extra_quadrature_degree = 10;  // the factor of the logarithm is the integral of the data
  const model::Level level = run_fast(problem, 3000).back();
  CHECK(extra_of(level, "exterior_1") == Approx(std::log(scale * std::sqrt(2)) + 0.5).margin(3e-3));
  CHECK(extra_of(level, "exterior_2") == Approx(std::log(scale * 3) + 1.0 / 3).margin(3e-3));
  CHECK(extra_of(level, "exterior_3") == Approx(std::log(scale * 1000) + 1e-3).margin(1e-5));
  CHECK(extra_of(level, "iterations") <= 25);
}

// The unit square has the logarithmic capacity Gamma(1/4)^2 / (4 pi^(3/2)).
TEST_CASE("a domain of logarithmic capacity 1, where V is singular, is no special case") {
  const double side = 4 * std::pow(std::numbers::pi, 1.5) / std::pow(std::tgamma(0.25), 2);
  const auto solve_on = [](double size) {
    const auto on_square = [&](auto& data) { data.mesh = squares({{0, 0}}, size); };
    return run_fast(changed(source_and_dipole(1, 0), on_square), 4000, true).back();
  };
  const model::Level critical = solve_on(side);
  CHECK(critical.error.value_or(model::Number{1}).value <
        solve_on(1.1 * side).error.value_or(model::Number{}).value);
  CHECK(extra_of(critical, "iterations") <= 10);
}

TEST_CASE("data that has no value at a corner is never evaluated there") {
  model::Problem problem = problem_on(
      "2d-corner", "jump = 'r*log(r) + x*y/r'\nflux_jump = 'log(r)'\n[define]\nr = 'sqrt(x^2 + y^2)'");
  const History levels = run_fast(problem, 2000);
  CHECK(levels.back().estimator.value < levels.front().estimator.value / 8);
  problem.settings.max_levels = 1;
  CHECK(reference::adapt(*reference::discretize(problem, problem.settings), problem.settings)[0]
            .estimator.value == Approx(levels.front().estimator.value).epsilon(0.1));
}

TEST_CASE("the box around the cube holds the point source's potential, and nothing of the cube") {
  const model::Problem problem = changed(read_case("3d-smooth"), [](auto& data) { data.box_cells = 10; });
  const auto solver = fast::discretize(
      problem, {.uniform = true, .bisections = 3, .max_dofs = {}, .max_levels = {}, .tolerance = {}});
  for (const int cells : {100, 800}) {
    std::vector<model::Index> all(cells);
    std::iota(all.begin(), all.end(), 0);
    solver->refine(all);
  }
  solver->solve();
  std::size_t points = 0;
  solver->visit_grids([&](const model::Grid& grid) {
    for (; grid.name == "exterior" && 3 * points < grid.points.size(); ++points) {
      const double x = grid.points[3 * points] - 0.5, y = grid.points[3 * points + 1] - 0.5,
                   z = grid.points[3 * points + 2] - 0.5;
      REQUIRE(std::max({std::abs(x), std::abs(y), std::abs(z)}) > 0.5);
      REQUIRE(grid.point_fields[0].values[points] == Approx(0.25 / std::hypot(x, y, z)).margin(0.01));
    }
  });
  CHECK(points == 11 * 11 * 11 - 5 * 5 * 5);
}

TEST_CASE("inexact solves and compression move the estimator and the error by far less than 1%") {
  const model::Problem quick = changed(read_case("3d-smooth"), [](auto& data) { data.compress = true; });
  const model::Problem careful = changed(quick, [](auto& data) { data.accuracy = 1e-7; });
  const model::Level a = run_fast(quick, 2000, true).back();
  model::Problem exact = careful;
  exact.settings.exact_solves = true;
  const model::Level b = run_fast(exact, 2000, true).back();
  CHECK(a.estimator.value == Approx(b.estimator.value).epsilon(1e-3));
  CHECK(a.error.value_or(model::Number{1}).value ==
        Approx(b.error.value_or(model::Number{2}).value).epsilon(1e-3));
}

TEST_CASE("a run that resumes from a state continues to the same bits") {
  const model::Problem problem = read_case("2d-corner");
  const auto whole = fast::discretize(problem, {});
  const auto resumed = fast::discretize(problem, {});
  for (bool last = false; !last;) {
    whole->solve();
    last = whole->dofs() > 1500;
    if (last) resumed->restore(whole->state());
    const std::vector<model::Index> marked = fast::mark(whole->estimate(), 0.5);
    whole->refine(marked);
    resumed->refine(marked);
  }
  whole->solve();
  resumed->solve();
  CHECK(whole->estimate() == resumed->estimate());
}

TEST_CASE("both sides have the same coupled matrix and the same positive definite Gram matrix") {
  const model::Problem problem = read_case("2d-large");
  const auto& data = problem.as<model::TransmissionData>();
  const reference::detail::Transmission exact(data, reference::detail::initial_mesh(data.mesh));
  const auto mesh = fast::detail::initial_mesh<2>(data.mesh);
  const fast::detail::Space<2, 1> space(mesh, order_mesh(mesh));
  fast::detail::Preconditioner<2, 1> v_cycle;
  const fast::detail::TransmissionSystem<2> system(mesh, space, data, {}, v_cycle, nullptr);

  // The last vector has a mean flux, on which the unscaled V is negative.
  const auto number = [&](model::Index i) { return i < space.size() ? space.ordering->vertices[i] : i; };
  for (const double frequency : {1.0, 0.0}) {
    std::vector<double> x;
    reference::detail::Values exact_x(system.size());
    for (model::Index i = 0; i < system.size(); ++i) {
      exact_x[number(i)] =
          x.emplace_back(i < space.size() ? std::sin(frequency * i) : std::cos(frequency * i));
    }
    std::vector<double> Bx(x.size()), Gx(x.size()), listed_Gx(x.size());
    system.visit_entries([&](model::Index i, model::Index j, double entry) { Bx[i] += entry * x[j]; });
    system.visit_gram_entries(
        [&](model::Index i, model::Index j, double entry) { listed_Gx[i] += entry * x[j]; });
    system.apply_gram(x.data(), Gx.data());
    const auto exact_Bx = reference::detail::multiply(coupled_matrix(exact), exact_x);
    const auto exact_Gx = reference::detail::multiply(gram_matrix(exact), exact_x);
    for (model::Index i = 0; i < system.size(); ++i) {
      REQUIRE(Bx[i] == Approx(static_cast<double>(exact_Bx[number(i)])).epsilon(0).margin(1e-12));
      REQUIRE(Gx[i] == Approx(static_cast<double>(exact_Gx[number(i)])).epsilon(0).margin(1e-12));
      REQUIRE(listed_Gx[i] == Approx(Gx[i]).epsilon(0).margin(1e-12));
    }
    CHECK(reference::detail::dot(exact_x, exact_Gx) > 0);
  }
  CHECK(fast::discretize(problem, {})->linear_system().element_dofs.size() ==
        reference::discretize(problem, {})->linear_system().element_dofs.size());
}

TEST_CASE("bad transmission problems are refused with their place and cause") {
  const auto with = [](const std::string& exterior) {
    return problem_on("3d-cube", "[exterior]\n" + exterior);
  };
  CHECK_THROWS_WITH(with("points = [[2, 0, 0], [0.5, 0.5, 0.5]]"),
                    Contains("problem.toml:4") && Contains("point 2"));
  CHECK_THROWS_WITH(with("points = [[1, 0.3, 0.2]]"), Contains("not outside"));
  CHECK_THROWS_WITH(with("points = [[2, 0]]"), Contains("3 plain numbers") && Contains("entry 1"));
  CHECK_THROWS_WITH(with("points = [2, 0, 0]"), Contains("array of arrays"));
  CHECK_THROWS_WITH(with("box = 100000"), Contains("box") && Contains("160"));
  CHECK_THROWS_WITH(with("accuracy = 0.5"), Contains("accuracy"));

  const test::Scratch scratch;
  scratch.write(
      "slit.msh",
      "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n6\n1 0 0 0\n2 1 0 0\n3 0 1 0\n4 -1 0 0\n5 0 -1 0\n6 1 0 "
      "0\n"
      "$EndNodes\n$Elements\n4\n1 2 0 1 2 3\n2 2 0 1 3 4\n3 2 0 1 4 5\n4 2 0 1 5 6\n$EndElements\n");
  const test::Outcome slit =
      test::run_infsup({"solve", scratch.write("slit.toml", "kind = 'transmission'\nmesh = 'slit.msh'")});
  CHECK(slit.status == 2);
  CHECK_THAT(slit.err, Contains("coincide"));
}
