// Step 3 of Algorithm 1: Doerfler marking. Whole indicators and theta = k / 16 keep double precision exact.
#include <algorithm>
#include <bit>
#include <numeric>
#include <random>

#include "fast/adaptive.hpp"
#include "props/fem/random_problem.hpp"
#include "props/framework/example.hpp"
#include "props/mesh/random_mesh.hpp"
#include "reference/adaptive.hpp"

namespace infsup::props {
namespace {

std::vector<model::Index> reference_marking(const std::vector<double>& eta2, double theta) {
  return reference::mark(std::vector<Real>(eta2.begin(), eta2.end()), theta);
}

INFSUP_PROPERTY(.name = "algorithm-1-marking", .result = "algorithm-1",
                .statement =
                    "both sides mark a Doerfler set, and no subset of the elements with fewer members is one",
                .cases = 200, .false_variants = {"half-theta"}) {
  std::vector<double> eta2(c.size(1, 10));
  const int largest = c.one_of({3, 1000});
  for (double& value : eta2) value = c.note("eta_T^2", c.integer(0, largest));
  const double theta = c.note("theta", c.integer(1, 16) / 16.0);
  const double goal = theta * std::accumulate(eta2.begin(), eta2.end(), 0.0);

  int fewest = static_cast<int>(eta2.size());
  for (unsigned subset = 0; subset < 1U << eta2.size(); ++subset) {
    double sum = 0;
    for (std::size_t T = 0; T < eta2.size(); ++T) sum += (subset >> T & 1U) * eta2[T];
    if (sum >= (c.variant("half-theta") ? goal / 2 : goal)) fewest = std::min(fewest, std::popcount(subset));
  }
  for (const std::vector<model::Index>& marked : {reference_marking(eta2, theta), fast::mark(eta2, theta)}) {
    double sum = 0;
    for (const model::Index T : marked) sum += eta2[T];
    c.require("rising", std::ranges::adjacent_find(marked, std::greater_equal<>()) == marked.end());
    c.at_most("share", Rational(goal), Rational(sum));
    c.equal("cardinality", Rational(marked.size()), Rational(fewest));
  }
}

INFSUP_PROPERTY(.name = "algorithm-1-fast-marking", .result = "algorithm-1",
                .statement = "fast marks the reference's set among thousands of indicators, with many ties",
                .cases = 30) {
  std::vector<double> eta2(c.size(1, 5000));
  const int distinct = c.one_of({2, 30, 10000});
  std::minstd_rand random(c.integer(1, 1000));
  for (double& value : eta2) {
    const auto root = static_cast<double>(random() % distinct);
    value = root * root;
  }
  const double theta = c.note("theta", c.integer(1, 16) / 16.0);
  c.require("same set", fast::mark(eta2, theta) == reference_marking(eta2, theta));
}

INFSUP_EXAMPLE("algorithm-1") {
  s.say(
      "Solve -Laplace u = x + 2 y in the unit square, with u = 0 on its boundary, by linear elements on "
      "four triangles around the centre. Steps 1 and 2 give the indicators.");
  model::EllipticData data = poisson_data(crossed_square());
  data.source = model::Expression::parse("x + 2*y");
  const auto problem = reference::discretize(as_problem(data), {});
  problem->solve();
  const std::vector<Real> eta2 = problem->estimate();
  for (std::size_t T = 0; T < eta2.size(); ++T) s.let("eta_" + std::to_string(T) + "^2", eta2[T]);
  const Real total = std::accumulate(eta2.begin(), eta2.end(), Real(0));

  const std::vector<model::Index> marked = reference::mark(eta2, Real(1) / 2);
  std::string set;
  Real sum = 0;
  Real least = total;
  for (const model::Index T : marked) {
    set += (set.empty() ? "" : ", ") + std::to_string(T);
    sum += eta2[T];
    least = std::min(least, eta2[T]);
  }
  s.say("With theta = 1/2, step 3 marks M = {" + set + "}. That is enough, and one element fewer is not.");
  s.compare("theta eta^2", Real(total / 2), "sum over M", sum);
  s.compare("theta eta^2", Real(total / 2), "sum over M without its least", Real(sum - least));

  s.say("Step 4 bisects each marked triangle twice, and others as far as conformity asks.");
  problem->refine(marked);
  problem->solve();
  const std::vector<Real> next = problem->estimate();
  s.let("#T_1", static_cast<int>(next.size()));
  s.compare("eta(T_1)^2", std::accumulate(next.begin(), next.end(), Real(0)), "eta(T_0)^2", total);
}

}  // namespace
}  // namespace infsup::props
