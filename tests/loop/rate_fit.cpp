// The least-squares line through a history, on both sides.
#include <catch2/catch.hpp>
#include <cmath>

#include "fast/rate.hpp"
#include "reference/rate.hpp"

TEST_CASE("the fit of eta = 6 size^(-1/2) gives that rate and that factor") {
  infsup::model::History history;
  history.sizes = {{4}, {9}, {36}};
  history.estimators = {{3}, {2}, {1}};
  for (const auto& fit :
       {infsup::fast::fit_rate(history, {0, 1, 2}), infsup::reference::fit_rate(history, {0, 1, 2})}) {
    CHECK(fit.rate.value == Approx(0.5));
    CHECK(fit.log_factor.value == Approx(std::log(6)));
  }
}
