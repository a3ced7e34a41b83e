// Bounds and adapted rules against values in closed form.
#include <catch2/catch.hpp>
#include <numbers>

#include "fast/fem/sampler.hpp"
#include "model/kinds/elliptic.hpp"
#include "tests/small_data/grids.hpp"

namespace infsup::test::integrals {

constexpr double pi = std::numbers::pi;

model::Expression formula(const std::string& text) {
  return model::Expression::parse(text, "f",
                                  {{"r", "sqrt((x - 0.43)^2 + (y - 0.61)^2)"},
                                   {"R", "sqrt((x - 0.43)^2 + (y - 0.61)^2 + (z - 0.52)^2)"}});
}

struct Integral {
  double value = 0;
  int adapted_cells = 0;
  std::vector<std::string> doubts{};
};

template <int D>
Integral integrate(const std::string& text, int n) {
  using namespace fast::detail;
  const Mesh<D> mesh = initial_mesh<D>(
      GridRun("elliptic", "", grid_file(D, n)).problem.template as<model::EllipticData>().mesh);
  const model::Expression f = formula(text);
  CellRules<D> rules({&f, 1}, 2, {});
  rules.follow(mesh);
  Integral sum;
  rules.add_doubts(mesh, sum.doubts);
  for_cell_runs(mesh.cell_count(), [&](std::span<const Index> cells) {
    Sampler<D>({&f, 1}).for_cells(
        mesh, cells, simplex_rule<D>(4), rules, [&](Index cell, const Rule<D>& rule, const Samples& at) {
          sum.adapted_cells += rules.find(cell) != nullptr ? 1 : 0;
          for (int q = 0; q < rule.size(); ++q)
            sum.value += Simplex<D>(mesh.corners(cell)).volume * rule.weights[q] * at(0, q);
        });
  });
  return sum;
}

TEST_CASE("bounds on a triangle are the known ranges") {
  const auto [text, lo, hi] =
      GENERATE(table<std::string, double, double>({{"x + y", 0, 1},
                                                   {"x - x", 0, 0},
                                                   {"(x - 0.25)^2", 0, 0.5625},
                                                   {"sin(3*x)", 0, 1},
                                                   {"cos(4*y)", -1, 1},
                                                   {"exp(x - y)", 1 / std::numbers::e, std::numbers::e},
                                                   {"1/(1 + x + y)", 0.5, 1},
                                                   {"atan2(y, x)", 0, pi / 2},
                                                   {"if(x + y < 1.5, 3, 7)", 3, 3},
                                                   {"if(x + y < 0.5, 3, 7)", 3, 7}}));
  const model::Expression f = formula(text);
  model::detail::Enclosure enclosure({&f, 1}, 0);
  enclosure.enclose({3, {{{0, 0}, {1, 0}, {0, 1}}}});
  INFO(text);
  CHECK(enclosure[enclosure.results()[0]].range.lo == Approx(lo).margin(1e-13));
  CHECK(enclosure[enclosure.results()[0]].range.hi == Approx(hi).margin(1e-13));
}

TEST_CASE("small features of every shape are integrated on coarse triangles") {
  const auto [text, exact] = GENERATE(table<std::string, double>({
      {"if(r < 0.01, 1, 0)", pi * 1e-4},
      {"if(r < 1e-7, 1, 0)", pi * 1e-14},
      {"if((x - 0.5)^2 + (y - 0.5)^2 < 1e-12, 1, 0)", pi * 1e-12},
      {"if(x^2 - 0.6*x + y^2 - 1.2*y + 0.45 < 1e-6, 1, 0)", pi * 1e-6},
      {"exp(-r^2/1e-8)", pi * 1e-8},
      {"10^(-r^2/1e-8)", pi * 1e-8 / std::numbers::ln10},
      {"exp(-(x - 0.3)^2/1e-8)*exp(-(y - 0.6)^2/1e-10)", pi * 1e-9},
      {"exp(-r/1e-4)", 2 * pi * 1e-8},
      {"max(0, 1 - r/1e-3)", pi * 1e-6 / 3},
      {"1/(1 + r^2/1e-8)^2", pi * 1e-8},
      {"1/(1 + exp((r - 0.01)/1e-5))", pi * 1e-4},
      {"1 - tanh((r - 0.01)/1e-5)", 2 * pi * 1e-4},
      {"1/cosh((x - 0.3)/1e-5)^2", 2e-5},
      {"(1 - r^2)^1000000", pi * 1e-6},
      {"if(r < 1e-3, exp(-1/(1 - r^2/1e-6)), 0)", 0.466512e-6},
      {"if(abs(x - 0.5) < 1e-7, 1, 0)", 2e-7},
      {"if(y > 0.2 + 0.3*x && y < 0.200001 + 0.3*x, x, 0)", 0.5e-6},
      {"if(max(abs(x - 0.3), abs(y - 0.6)) < 1e-5, 1, 0)", 4e-10},
      {"if(abs(r - 0.3) < 1e-6, 1, 0)", 1.2 * pi * 1e-6},
      {"(r > 0.3)*(r < 0.30001)*(x > 0.43)", 0.3 * pi * 1e-5},
      {"exp(-((r - 0.3)/1e-5)^2)", 0.6 * pi * std::sqrt(pi) * 1e-5},
      {"exp(-x/1e-6)", 1e-6},
      {"if(r < 0.1, 1/r, 0)", 0.2 * pi},
      {"100*sin(pi*x) + if(r < 1e-4, 1e10, 0)", 200 / pi + 100 * pi},
  }));
  const int n = GENERATE(2, 7);
  const Integral integral = integrate<2>(text, n);
  INFO(text << " on " << n);
  CHECK(integral.value / exact == Approx(1).epsilon(2e-3));
  CHECK(integral.doubts.empty());
}

TEST_CASE("small features are integrated on coarse tetrahedra") {
  const auto [text, exact] = GENERATE(table<std::string, double>({
      {"if(R < 1e-3, 1, 0)", 4 * pi / 3 * 1e-9},
      {"exp(-R^2/1e-8)", std::pow(pi, 1.5) * 1e-12},
      {"if(abs(z - 0.3 - 0.1*x) < 1e-6, 1, 0)", 2e-6},
      {"if(abs(x - 0.3) < 1e-4 && abs(y - 0.6) < 1e-4 && abs(z - 0.7) < 1e-4, 1, 0)", 8e-12},
      {"if(abs(R - 0.3) < 1e-5, 1, 0)", 8 * pi * 0.09 * 1e-5},
      {"if(r < 0.02, 1, 0)", pi * 4e-4},
  }));
  const Integral integral = integrate<3>(text, 2);
  INFO(text);
  CHECK(integral.value / exact == Approx(1).epsilon(1e-2));
  CHECK(integral.doubts.empty());
}

TEST_CASE("data that the usual rule serves keeps it, however loose its bounds") {
  const std::string text =
      GENERATE("sin(2*pi*x)*sin(2*pi*y)", "exp(-30*r^2)", "1/(x^2 - x + 0.3)", "if(x < 0.5, 1, 1000)",
               "if(x^2 < 0.25, 1, 1000)", "if(x*(1 - x) < 0.2501, 1, 0)",
               "(x^2 + y^2)^(-1/6)*sin(atan2(y, x)/3)", "exp(20*(x^2 - x*x))", "sqrt(x)", "if(r > 0, 1, 0)",
               "if(y < 0.41, atan2(y - 0.41, x - 2) + 2*pi, atan2(y - 0.41, x - 2))");
  const Integral integral = integrate<2>(text, 8);
  INFO(text);
  CHECK(integral.adapted_cells == 0);
  CHECK(integral.doubts.empty());
}

TEST_CASE("what cannot be integrated is named") {
  CHECK(integrate<2>("if(r < 1e-13, 1, 0)", 2).doubts.size() == 1);
}

TEST_CASE("endless oscillation ends with a warning", "[.long]") {
  CHECK(integrate<2>("sin(1e6*x)*sin(1e6*y)", 1).doubts.size() == 1);
}

}  // namespace infsup::test::integrals
