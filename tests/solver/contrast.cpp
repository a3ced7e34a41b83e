// High contrasts, against closed forms, a separate code's values, and the reference.
#include <algorithm>
#include <catch2/catch.hpp>

#include "reference/adaptive.hpp"
#include "tests/solver/runs.hpp"

using namespace infsup;

namespace {

// The unit square or cube in Kuhn's simplices, with the tag 1 at x = 0 and 2 at x = 1.
model::Problem in_box(int d, int n, const std::string& lines) {
  const std::array strides{1, n + 1, (n + 1) * (n + 1)};
  const int count = strides[d - 1] * (n + 1);
  std::string nodes, elements;
  int element_count = 0;
  const auto add = [&](int tag, std::span<const int> vertices) {
    elements += fmt::format("{} {} 2 {} {}", ++element_count, vertices.size() == 4 ? 4 : vertices.size() - 1,
                            tag, tag);
    for (const int v : vertices) elements += fmt::format(" {}", v + 1);
    elements += '\n';
  };
  for (int v = 0; v < count; ++v) {
    const std::array at{v % (n + 1), v / strides[1] % (n + 1), v / strides[2]};
    nodes += fmt::format("{} {} {} {}\n", v + 1, 1.0 * at[0] / n, 1.0 * at[1] / n, 1.0 * at[2] / n);
    if (std::ranges::max(at) == n) continue;
    std::array axes{0, 1, 2};
    do {
      std::vector<int> path{v};
      for (int k = 0; k < d; ++k) path.push_back(path.back() + strides[axes[k]]);
      add(9, path);
      if (at[0] == 0 && axes[d - 1] == 0) add(1, std::span(path).first(d));
      if (at[0] == n - 1 && axes[0] == 0) add(2, std::span(path).last(d));
    } while (std::next_permutation(axes.begin(), axes.begin() + d));
  }
  const test::Scratch scratch;
  scratch.write(
      "m.msh",
      fmt::format(
          "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n{}\n{}$EndNodes\n$Elements\n{}\n{}$EndElements\n",
          count, nodes, element_count, elements));
  return model::read_problem(scratch.write("p.toml", "mesh = 'm.msh'\n" + lines));
}

const std::string insulated = "\n[[boundary]]\nflux = 0\n";
const std::string electrodes =
    insulated + "[[boundary]]\ntags = [1]\nvalue = 1\n[[boundary]]\ntags = [2]\nvalue = 0";

std::string elliptic_with(int degree, const std::string& diffusion) {
  return fmt::format("kind = 'elliptic'\ndegree = {}\ndiffusion = '{}'\n", degree, diffusion);
}

std::string island(double inside, double outside = 1) {
  return fmt::format("if(x > 0.25 && x < 0.5 && y > 0.25 && y < 0.75, {}, {})", inside, outside);
}

double gradient_norm(const model::Level& level) { return level.norms.at(0).second.value; }
double solution_norm(const model::Level& level) { return level.norms.at(1).second.value; }

std::vector<model::Settings> all_solvers() {
  std::vector<model::Settings> settings(3);
  settings[0].solver = model::Solver::iterative;
  settings[1].exact_solves = true;
  settings[2].solver = model::Solver::direct;
  return settings;
}

}  // namespace

// The values come from a separate P2 code on graded meshes, with the block as one unknown.
TEST_CASE("a conductor floats between two electrodes at any contrast, in any units") {
  const auto [inside, outside] = GENERATE(std::pair(1e12, 1.0), std::pair(6e7, 6e-8), std::pair(1.0, 1e-15));
  for (const model::Settings& settings : all_solvers()) {
    const test::Run run(in_box(2, 8, elliptic_with(2, island(inside, outside)) + electrodes), 3000, settings);
    CHECK(solution_norm(run.levels.back()) == Approx(0.59272).epsilon(2e-5));
    CHECK(gradient_norm(run.levels.back()) == Approx(1.10857).epsilon(2e-5));
    CHECK(run.levels.back().estimator.value / outside < 0.08);
    CHECK(test::iterations(run.levels.back()) < 35);
    CHECK(run.notices.empty());
  }
}

// The flux q = -a u' is constant, and u falls by q / (4 a) in each layer.
TEST_CASE("layers of any contrast have their closed form") {
  using Layers = std::array<double, 4>;
  const Layers a = GENERATE(Layers{1, 1e15, 2, 1e12}, Layers{1, 1e8, 1e15, 3}, Layers{1e15, 1, 1e15, 1e5},
                            Layers{1, 1e-15, 1, 2e-15});
  const int d = GENERATE(2, 3), degree = GENERATE(1, 2);
  const double q = 4 / (1 / a[0] + 1 / a[1] + 1 / a[2] + 1 / a[3]);
  double left = 1, squares = 0, slopes = 0;
  for (const double layer : a) {
    const double right = left - q / (4 * layer);
    squares += (left * left + left * right + right * right) / 12;
    slopes += q * q / (4 * layer * layer);
    left = right;
  }
  const std::string diffusion =
      fmt::format("if(x < 0.25, {}, if(x < 0.5, {}, if(x < 0.75, {}, {})))", a[0], a[1], a[2], a[3]);
  const model::Problem problem = in_box(d, 4, elliptic_with(degree, diffusion) + electrodes);
  for (model::Settings settings : all_solvers()) {
    CAPTURE(diffusion, d, degree, settings.solver);
    settings.uniform = true;
    const model::Level last = test::Run(problem, d == 2 ? 1001 : 500, settings).levels.back();
    CHECK(solution_norm(last) == Approx(std::sqrt(squares)).epsilon(1e-12));
    CHECK(gradient_norm(last) == Approx(std::sqrt(slopes)).epsilon(1e-12));
    CHECK(last.estimator.value < 1e-6 * q);
  }
}

TEST_CASE(
    "nested bodies with convection, reaction and a source have the reference's solution and estimator") {
  const std::string diffusion =
      "if(max(abs(x - 0.5), abs(y - 0.5)) > 0.25, 1, if(x < 0.5 && y < 0.5, 1e15, 1e7))";
  const std::string terms =
      GENERATE("source = 'x'", "source = 1\nconvection = ['3', 'x']\nreaction = 'x - 2'");
  const model::Problem problem = in_box(2, 4, elliptic_with(2, diffusion) + terms + electrodes);
  model::Settings settings;
  settings.uniform = true;
  settings.max_levels = 1;
  const model::Level exact = reference::adapt(*reference::discretize(problem, settings), settings).back();
  for (const model::Solver solver : {model::Solver::iterative, model::Solver::direct}) {
    settings.solver = solver;
    const model::Level level = test::Run(problem, 1, settings).levels.back();
    CHECK(solution_norm(level) == Approx(solution_norm(exact)).epsilon(1e-12));
    CHECK(level.estimator.value == Approx(exact.estimator.value).epsilon(1e-6));
  }
}

TEST_CASE("a contrast does not fool the stopping rule") {
  const std::string diffusion =
      GENERATE(island(1e15), island(1e-15), std::string("if((x - 0.4)^2 + (y - 0.5)^2 < 0.04, 1e9, 1)"));
  const int degree = GENERATE(1, 2);
  const model::Problem problem = in_box(2, 4, elliptic_with(degree, diffusion) + electrodes);
  model::Settings settings;
  settings.uniform = true;
  const model::Level inexact = test::Run(problem, 4000, settings).levels.back();
  settings.solver = model::Solver::direct;
  const model::Level direct = test::Run(problem, 4000, settings).levels.back();
  CHECK(solution_norm(inexact) == Approx(solution_norm(direct)).epsilon(1e-6));
  CHECK(gradient_norm(inexact) == Approx(gradient_norm(direct)).epsilon(1e-6));
  CHECK(inexact.estimator.value == Approx(direct.estimator.value).epsilon(1e-3));
}

// As c tends to 0, u = 1 / (2 c) + x^2 / 4 - x^3 / 6 - 1 / 24 for f = x.
TEST_CASE("a tiny reaction holds a domain that has only flux conditions") {
  const auto with = [](double c, const std::string& source) {
    return in_box(2, 4,
                  elliptic_with(2, "1") + fmt::format("reaction = {}\nsource = '{}'", c, source) + insulated);
  };
  for (const model::Settings& settings : all_solvers()) {
    const model::Level last = test::Run(with(1e-15, "x"), 2000, settings).levels.back();
    CHECK(solution_norm(last) == Approx(0.5e15).epsilon(1e-12));
    CHECK(gradient_norm(last) == Approx(std::sqrt(1.0 / 120)).epsilon(1e-6));
    const test::Run balanced(with(1e-9, "x - 0.5"), 2000, settings);
    CHECK(solution_norm(balanced.levels.back()) == Approx(std::sqrt(17.0 / 20160)).epsilon(1e-6));
    CHECK_THAT(balanced.notices, Catch::Contains("nearly cancel"));
  }
  CHECK_THROWS_WITH(test::Run(with(1e-15, "x - 0.5"), 1), Catch::Contains("rounding would decide"));
  CHECK_THROWS_WITH(test::Run(with(1e-30, "x"), 1), Catch::Contains("double precision"));
}

TEST_CASE("what a contrast puts beyond double precision or the estimator is said") {
  const auto run = [](const std::string& diffusion, std::int64_t dofs) {
    return test::Run(in_box(2, 4, elliptic_with(2, diffusion) + electrodes), dofs);
  };
  CHECK_THROWS_WITH(run(island(1e30), 1), Catch::Contains("cannot resolve this contrast"));
  CHECK_THROWS_WITH(
      test::Run(in_box(2, 4, "kind = 'elliptic'\ndiffusion = [[1e15, 0], [0, 1]]" + electrodes), 1),
      Catch::Contains("eigenvalues"));
  CHECK_THAT(run("if((x - 0.4)^2 + (y - 0.5)^2 < 0.04, 1e8, 1)", 200).notices,
             Catch::Contains("make the mesh follow"));
  // The source makes u oscillate in the insulator, and adds nothing to the flux.
  const std::string hidden =
      elliptic_with(2, "if(y > 0.5, 1e-12, 1)") + "source = 'if(y > 0.5, 1e-9 * sin(20 * x), x * y)'";
  CHECK_THAT(test::Run(in_box(2, 4, hidden + electrodes), 500).notices, Catch::Contains("hardly sees"));
}

TEST_CASE("a parabolic problem is refused where rounding would heat its conductor") {
  const auto on_mesh = [](double contrast) {
    return in_box(2, 8,
                  "kind = 'parabolic'\nend_time = 1\nsource = 1\ndiffusion = '" + island(contrast) + "'");
  };
  CHECK_THAT(test::Run(on_mesh(1e6), 1).notices, !Catch::Contains("contrast"));
  CHECK_THAT(test::Run(on_mesh(1e10), 1).notices, Catch::Contains("contrast"));
  CHECK_THROWS_WITH(test::Run(on_mesh(1e15), 1), Catch::Contains("contrast"));

  const auto on_matrices = [](const std::string& A) {
    const test::Scratch scratch;
    scratch.write("I.txt", "1 0\n0 1\n");
    scratch.write("A.txt", A);
    scratch.write("u.txt", "1\n1\n");
    return model::read_problem(scratch.write("p.toml",
                                             "kind = 'parabolic'\nend_time = 1\nmass = 'I.txt'\noperator = "
                                             "'A.txt'\ngram = 'I.txt'\ninitial = 'u.txt'"));
  };
  CHECK_THROWS_WITH(test::Run(on_matrices("1000000000000000.3 -1e15\n-1e15 1e15\n"), 1),
                    Catch::Contains("contrast"));
  CHECK_THAT(test::Run(on_matrices("1e15 0\n0 1\n"), 1).notices,
             !Catch::Contains("contrast"));  // merely stiff
}
