// The program's adaptive time steps against the best ones. The factors here are observed, not proved.
#include "reference/parabolic/best_partitions.hpp"

#include <algorithm>
#include <catch2/catch.hpp>
#include <cmath>

#include "fast/paper.hpp"
#include "reference/parabolic/lemma_24.hpp"

namespace {
namespace best_steps {

using namespace infsup;
namespace exact = reference::detail::parabolic;

// u' + lambda u = 0 with u(0) = 1, for each lambda, on [0, 1].
model::Problem decay(const std::vector<double>& lambdas) {
  const auto n = static_cast<model::Index>(lambdas.size());
  model::SparseMatrix M{n, n}, A{n, n};
  for (model::Index j = 0; j < n; ++j) {
    M.entries.push_back({j, j, {1}});
    A.entries.push_back({j, j, {lambdas[j]}});
  }
  const auto data = std::make_shared<model::ParabolicData>();
  data->space = model::ParabolicData::OnMatrices{M, A, A, std::vector<model::Number>(n, {1}), {}};
  data->end_time = {1};
  data->steps = 1;
  return {"", "parabolic", {}, data, {}};
}

// Entry N - 1 is below the estimator of every partition into N intervals.
std::vector<double> least_estimators(const model::Problem& problem, model::Index most) {
  exact::Instance p("best_partitions", problem, {});
  std::vector<double> least;
  for (const auto& best : exact::best_partitions(p.t, exact::approximation_cost(p.scheme, p.t), most - 1))
    least.push_back(static_cast<double>(sqrt(best.cost)));
  return least;
}

TEST_CASE("the best partitions bisect a cheap interval if the dear one gains less") {
  using reference::Rational;
  const auto cost = [](const Rational& left, const Rational& right) {
    const Rational k = right - left;
    return reference::to_real(left < 1 ? 100 * k + k * k * k / 2 : k * k * k);
  };
  const std::vector<exact::BestPartition> best = exact::best_partitions({0, 1, 2}, cost, 2);
  CHECK(best[1].t == exact::Partition{0, 1, 1.5, 2});
  CHECK(best[2].t == exact::Partition{0, 0.5, 1, 1.5, 2});
  CHECK(best[2].cost == 100.375);
}

// With free nodes, the least N eta tends to (int_0^infinity e^(-2t/3) dt)^(3/2). Bisection offers only steps
// of the lengths 2^-k; with rho for their ratio to the ideal one, uniform in its logarithm over a factor of
// 2, that costs the factor mean(1/rho) mean(rho^2)^(1/2).
TEST_CASE("the best partitions of a decaying exponential have the constant that calculus gives") {
  const double log_2 = std::log(2.0);
  const double limit = std::pow(1.5, 1.5) * (0.5 / log_2) * std::sqrt(1.5 / log_2);
  CHECK(200 * least_estimators(decay({64}), 200).back() == Approx(limit).epsilon(0.02));
}

TEST_CASE("adaptive time steps stay near the best ones, and uniform steps do not") {
  const model::Problem problem = decay({1, 30, 1000});
  const std::vector<double> least = least_estimators(problem, 256);
  const auto ratios = [&](double theta, bool uniform) {
    model::Settings settings;
    settings.theta = {theta};
    settings.uniform = uniform;
    settings.max_dofs = 3 * 256;
    std::vector<double> found;
    for (const model::Level& level : fast::theorem_28(problem, settings, 1).levels) {
      if (level.elements < 64 || level.elements > 256) continue;
      found.push_back(level.estimator.value / least[level.elements - 1]);
    }
    REQUIRE(found.size() >= 3);
    return std::ranges::minmax(found);
  };
  for (const double theta : {0.125, 0.25, 0.5}) {
    const auto [smallest, largest] = ratios(theta, false);
    CAPTURE(theta);
    CHECK(smallest >= 1);
    CHECK(largest <= 1.1);
  }
  CHECK(ratios(1, true).min > 100);
}

}  // namespace best_steps
}  // namespace
