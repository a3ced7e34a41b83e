#include <catch2/catch.hpp>

#include "fast/fem/quadrature.hpp"
#include "tests/solver/runs.hpp"

using namespace infsup;

TEST_CASE("the rules on tetrahedra integrate monomials exactly") {
  for (int degree = 0; degree <= 20; ++degree) {
    const fast::detail::Rule<3> rule = fast::detail::simplex_rule<3>(degree);
    const int a = degree / 3, b = degree - a;
    double mean = 0;
    for (int q = 0; q < rule.size(); ++q)
      mean += rule.weights[q] * std::pow(rule.points[q][0], a) * std::pow(rule.points[q][3], b);
    CHECK(mean ==
          Approx(6 * std::tgamma(a + 1) * std::tgamma(b + 1) / std::tgamma(degree + 4)).epsilon(1e-13));
  }
}

TEST_CASE("a driven cavity is announced, and ends where double precision does") {
  const model::Problem cavity =
      test::on_strip(1, 4, "kind = 'stokes'\n[[boundary]]\nvelocity = ['if(ny > 0.5, 1, 0)', '0']");
  CHECK_THAT(test::Run(cavity, 1).notices, Catch::Contains("boundary values jump at"));
  CHECK_THROWS_WITH(test::Run(cavity, 1000000), Catch::Contains("too small for double precision"));
}

TEST_CASE("balanced data with a kink or a narrow jet is not mistaken for a net flux") {
  const auto with_inflow = [](const std::string& profile) {
    return test::on_strip(1, 2,
                          "kind = 'stokes'\n[[boundary]]\nvelocity = ['if(x < 0.5, " + profile +
                              ", 6*y*(1-y)) * abs(nx)', '0']");
  };
  CHECK_NOTHROW(test::Run(with_inflow("100 * max(0, 1 - 100 * abs(y - 0.3))"), 1));
  CHECK_NOTHROW(test::Run(with_inflow("8 / pi * sqrt(y * (1 - y))"), 1));
  CHECK_THROWS_WITH(test::Run(with_inflow("6.001*y*(1-y)"), 1), Catch::Contains("net flux"));
}

TEST_CASE("data whose squares leave the range of double is refused") {
  for (const std::string size : {"1e-200", "1e300"}) {
    CHECK_THROWS_WITH(test::Run(test::on_strip(1, 4, "kind = 'elliptic'\nsource = " + size), 1),
                      Catch::Contains("rescale"));
  }
}

TEST_CASE("boundary values need derivatives only along the boundary") {
  const auto with = [](const std::string& value) {
    return test::Run(test::on_strip(1, 2, "kind = 'elliptic'\n[[boundary]]\nvalue = '" + value + "'"), 1)
        .levels[0]
        .estimator.value;
  };
  CHECK(with("x^3 + sqrt(y)") == Approx(with("x^3 + if(y > 0, sqrt(y), 0)")).epsilon(1e-8));
}
