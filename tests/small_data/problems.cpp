// Data that is smaller than a cell, in each place where a problem has data.
#include <catch2/catch.hpp>
#include <cmath>
#include <numbers>

#include "analysis/validate/validate.hpp"
#include "reference/adaptive.hpp"
#include "tests/small_data/grids.hpp"

namespace infsup::test::problems {

using Catch::Contains;
constexpr double pi = std::numbers::pi;

const std::string heater = "'if((x - 0.3)^2 + (y - 0.6)^2 < 0.01^2, 1/(pi*0.01^2), 0)'\n";
const std::string spike = "[define]\ns = '((x - 0.3)^2 + (y - 0.6)^2)/1e-8'\ng = 'exp(-s)'\n";

TEST_CASE("a small heater has the solution of the sine series") {
  const auto [source, exact] =
      GENERATE_COPY(table<std::string, double>({{heater, 0.093637}, {"'g/(pi*1e-8)'\n" + spike, 0.093735}}));
  GridRun run("elliptic", "degree = 2\nsource = " + source, grid_file(2, 4));
  CHECK(norm_of(run.solve(3000), "solution") == Approx(exact).epsilon(3e-4));
  CHECK(run.warnings.empty());
}

TEST_CASE("level 0 has the whole load") {
  // The one hat function has the value 0.4 at the heater, the stiffness 4 and the mass 1/8.
  GridRun run("elliptic", "source = " + heater, grid_file(2, 2));
  CHECK(norm_of(run.solve(), "solution") == Approx(0.4 / 4 * std::sqrt(0.125)).epsilon(1e-3));
}

TEST_CASE("the error sees a spike of the exact solution") {
  // Its gradient has the norm sqrt(pi), whatever its width.
  CHECK(GridRun("elliptic", "[exact]\nsolution = 'g'\n" + spike, grid_file(2, 2)).solve().error->value ==
        Approx(std::sqrt(pi)).epsilon(1e-3));
  CHECK(GridRun("stokes", "[exact]\nvelocity = ['g', 'g']\npressure = 0\n" + spike, grid_file(2, 2))
            .solve()
            .error->value == Approx(std::sqrt(2 * pi)).epsilon(1e-3));
  CHECK(GridRun("transmission", "[exact]\ninterior = 'g'\nexterior = 0\n" + spike, grid_file(2, 2))
            .solve()
            .error->value == Approx(std::sqrt(pi)).epsilon(1e-3));
}

TEST_CASE("a spike on a smooth solution is found and resolved") {
  GridRun run("elliptic",
              "degree = 2\nsource = '2*pi^2*sin(pi*x)*sin(pi*y) + 4e8*(1 - s)*g'\n"
              "[exact]\nsolution = 'sin(pi*x)*sin(pi*y) + g'\n" +
                  spike,
              grid_file(2, 4));
  const model::Level level = run.solve(5000);
  CHECK(norm_of(level, "gradient") == Approx(std::sqrt(pi * pi / 2 + pi)).epsilon(1e-3));
  CHECK(level.error->value < 0.02);
}

TEST_CASE("a small force that is a gradient goes into the pressure") {
  GridRun run("stokes", "force = ['-2e8*(x - 0.3)*g', '-2e8*(y - 0.6)*g']\n" + spike, grid_file(2, 2));
  CHECK(norm_of(run.solve(5000), "pressure") == Approx(1e-4 * std::sqrt(pi / 2)).epsilon(1e-2));
}

TEST_CASE("a narrow flux enters whole") {
  // With so weak a reaction, u is nearly the constant that consumes the flux.
  const int d = GENERATE(2, 3);
  const std::string patch =
      d == 2 ? "if(abs(y - 0.3) < 1e-5, 0.5e5, 0)" : "if((y - 0.3)^2 + (z - 0.6)^2 < 1e-8, 1e8/pi, 0)";
  GridRun run("elliptic", "reaction = 1e-3\n[[boundary]]\nflux = 'if(nx > 0.5, " + patch + ", 0)'",
              grid_file(d, 2));
  CHECK(norm_of(run.solve(), "solution") == Approx(1000).epsilon(1e-3));
}

TEST_CASE("a narrow boundary value is resolved, or else named") {
  // On a half plane, the energy of exp(-(x/w)^2) is 1.
  const std::string keys = "degree = 2\n[[boundary]]\nvalue = 'if(y < 0.5, exp(-((x - 0.3)/1e-4)^2), 0)'";
  GridRun coarse("elliptic", keys, grid_file(2, 2)), fine("elliptic", keys, grid_file(2, 2));
  coarse.solve();
  CHECK_THAT(coarse.warnings, Contains("between the nodes"));
  CHECK(norm_of(fine.solve(3000), "gradient") == Approx(1).epsilon(1e-3));
  CHECK(fine.warnings.empty());

  GridRun step("elliptic", "[[boundary]]\nvalue = 'if(abs(x - 0.3) < 1e-4, 1, 0)'", grid_file(2, 2));
  CHECK(step.solve().estimator.value > 0);
  CHECK_THAT(step.warnings, Contains("between the nodes"));
}

TEST_CASE("a narrow jet counts in the net flux") {
  const std::string jet =
      "[[boundary]]\nvelocity = [0, 'if(ny < -0.5, exp(-((x - 0.33)/1e-6)^2)/(sqrt(pi)*1e-6), ";
  CHECK_NOTHROW(GridRun("stokes", jet + "6*x*(1 - x))']", grid_file(2, 2)).solve());
  CHECK_THROWS_WITH(GridRun("stokes", jet + "0)']", grid_file(2, 2)).solve(), Contains("net flux"));
}

TEST_CASE("small transmission data leaves through the boundary") {
  // By symmetry each of the four facets carries a quarter.
  const std::string keys = GENERATE("source = 'if((x - 0.5)^2 + (y - 0.5)^2 < 1e-8, 1e8/pi, 0)'",
                                    "flux_jump = 'if(min(abs(x - 0.5), abs(y - 0.5)) < 1e-5, 1e5/8, 0)'");
  CHECK(norm_of(GridRun("transmission", keys, grid_file(2, 1)).solve(), "flux") == Approx(0.5).epsilon(1e-3));
  GridRun jump("transmission", "jump = 'if(y < 0.5, exp(-((x - 0.3)/1e-4)^2), 0)'", grid_file(2, 1));
  // Inside and outside share the jump equally.
  CHECK(norm_of(jump.solve(3000), "gradient") == Approx(0.5).epsilon(1e-2));
}

TEST_CASE("a round inclusion needs few levels") {
  const int degree = GENERATE(1, 2);
  // The value comes from another code, on a mesh that follows the circle.
  GridRun run("elliptic",
              fmt::format("degree = {}\ndiffusion = 'if(x^2 + y^2 < 0.16, 1000, 1)'\n[[boundary]]\nflux = 0\n"
                          "[[boundary]]\ntags = [1]\nvalue = '(x + 1)/2'",
                          degree),
              grid_file(2, 8, -1));
  const model::Level level = run.solve(15000);
  CHECK(level.level < 30);
  CHECK(norm_of(level, "gradient") == Approx(1.13409).epsilon(2e-3));
  CHECK(run.warnings.empty());
}

TEST_CASE("slivers of a very good conductor do not lock quadratic elements") {
  GridRun run("elliptic",
              "degree = 2\ndiffusion = 'if(x^2 + y^2 < 0.16, 1e8, 1)'\n[[boundary]]\nflux = 0\n"
              "[[boundary]]\ntags = [1]\nvalue = '(x + 1)/2'",
              grid_file(2, 8, -1));
  CHECK(run.solve(10000).level < 20);
}

TEST_CASE("a thin barrier blocks the flux") {
  // Resistances in series: the strip's is 1, as is that of the rest.
  GridRun run("elliptic",
              "diffusion = 'if(abs(x - 0.3) < 0.002, 0.004, 1)'\n[[boundary]]\nflux = 0\n[[boundary]]\ntags "
              "= [1]\nvalue = 'x'",
              grid_file(2, 2));
  CHECK(norm_of(run.solve(20000), "solution") == Approx(0.6966).epsilon(2e-2));
}

// On this grid the one unknown follows u'/8 + 4 u = the load, and the final norm is u / sqrt(8).
double final_value(const std::string& keys, int intervals) {
  GridRun run("parabolic", "end_time = 0.1\n" + keys, grid_file(2, 2));
  const double value = norm_of(run.solve(intervals), "final");
  CHECK(run.warnings.empty());
  return value * std::sqrt(8.0);
}

TEST_CASE("small parabolic data, and short pulses") {
  const auto [keys, exact] = GENERATE_COPY(table<std::string, double>({
      {"initial = " + heater, 8 * 0.4 * std::exp(-3.2)},
      {"source = " + heater, 0.4 / 4 * (1 - std::exp(-3.2))},
      {"source = 'if(abs(t - 0.0713) < 1e-7, 0.5e7, 0)'", 2 * std::exp(-32 * 0.0287)},
      {"source = 'exp(-((t - 0.0713)/1e-6)^2)/(sqrt(pi)*1e-6)'", 2 * std::exp(-32 * 0.0287)},
      {"initial = 1\nreaction = " + heater, 2 * std::exp(-0.1 * 8 * 4.16)},
  }));
  INFO(keys);
  CHECK(final_value(keys, 300) == Approx(exact).epsilon(3e-3));
}

TEST_CASE("a flash and a moving spot, which are no products of time and place") {
  CHECK(final_value(
            "steps = 40\nsource = 'exp(-((t - 0.0713)^2 + (x - 0.3)^2 + (y - 0.6)^2)/1e-8)/(pi*1e-8)^1.5'",
            1) == Approx(3.2 * std::exp(-32 * 0.0287)).epsilon(3e-3));
  // The hat function is constant along its path.
  CHECK(final_value("steps = 15\nsource = 'if((x - 0.3 - t)^2 + (y - 0.6 - t)^2 < 1e-6, 1e6/pi, 0)'", 1) ==
        Approx(0.4 / 4 * (1 - std::exp(-3.2))).epsilon(3e-3));
}

TEST_CASE("smooth data gives the same bits as with fixed rules") {
  const auto [kind, keys] = GENERATE(table<std::string, std::string>(
      {{"elliptic",
        "diffusion = '2 + sin(5*x)'\nsource = 'exp(-20*((x - 0.3)^2 + y^2))'\n[exact]\nsolution = '(x^2 + "
        "y^2)^(1/3)'"},
       {"transmission", "jump = 'sqrt(x^2 + y^2)*sin(atan2(y, x) + if(atan2(y, x) < 0.7, 0, 2*pi))'"},
       {"stokes", "force = ['sin(3*y)', 'if(x < 0.5, 1, 0)']"},
       {"parabolic", "source = 'sin(x - 3*t)'\ninitial = 'sin(pi*x)*sin(pi*y)'"}}));
  GridRun adapted(kind, keys, grid_file(2, 4)), fixed(kind, keys, grid_file(2, 4));
  fixed.problem.settings.fixed_quadrature = true;
  CHECK(adapted.solve(200).estimator.value == fixed.solve(200).estimator.value);
}

TEST_CASE("the reference and validate say what their rules miss") {
  const auto [kind, keys, name] = GENERATE_COPY(table<std::string, std::string, std::string>(
      {{"elliptic", "source = " + heater, "source"},
       {"elliptic", "source = 1\ndiffusion = 'if(abs(x - 0.3) < 1e-4, 1e-4, 1)'", "diffusion"},
       {"stokes", "force = ['y + 1e8*g', 0]\n" + spike, "force"},
       {"parabolic", "source = 'if(abs(t - 0.0713) < 1e-7, x, 0)'", "source"},
       {"elliptic", "source = 'if(x < 0.5, sin(y), 0)'", ""}}));
  GridRun run(kind, keys, grid_file(2, 2));
  reference::discretize(run.problem, run.problem.settings);
  CHECK((name.empty() ? run.warnings.empty() : Contains(name).match(run.warnings)));
  run.warnings.clear();
  run.problem.settings.max_levels = 1;
  CHECK(analysis::validate(run.problem).agrees());
  CHECK(Contains("does not confirm").match(run.warnings) == !name.empty());
}

}  // namespace infsup::test::problems
