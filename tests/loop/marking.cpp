#include <catch2/catch.hpp>

#include "fast/adaptive.hpp"
#include "reference/adaptive.hpp"

using namespace infsup;

TEST_CASE("both sides mark the largest indicators, and break ties by index") {
  struct Example {
    std::vector<double> indicators;
    double theta;
    std::vector<model::Index> marked;
  };
  for (const Example& example : {Example{{1, 4, 2, 1}, 0.5, {1}},
                                 {{1, 4, 2, 1}, 0.875, {0, 1, 2}},
                                 {{1, 1, 1, 1}, 0.5, {0, 1}},
                                 {{1, 0, 1e-300}, 1, {0, 2}},
                                 {{0, 0}, 0.5, {}}}) {
    const std::vector<reference::Real> exact(example.indicators.begin(), example.indicators.end());
    CHECK(fast::mark(example.indicators, example.theta) == example.marked);
    CHECK(reference::mark(exact, example.theta) == example.marked);
  }
}
