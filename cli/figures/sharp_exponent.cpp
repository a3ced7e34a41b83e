// The answer to the paper's open question: the Cauchy matrices grow with the least exponent of Theorem 14.
#include <fmt/core.h>

#include <cmath>
#include <numbers>

#include "cli/figure.hpp"
#include "fast/galerkin/halving.hpp"
#include "fast/linalg/lanczos.hpp"
#include "fast/matrix/constants.hpp"
#include "fast/paper.hpp"

namespace infsup::cli {
namespace {

// The factors of a leading block lead the factors.
Series cauchy_norms(double b, const std::vector<model::Index>& orders) {
  const Eigen::MatrixXd U = fast::cauchy_factors(orders.back(), b).U;
  Series norms{fmt::format("b = {}", b), {orders.begin(), orders.end()}, {}};
  for (const model::Index n : orders)
    norms.y.push_back(fast::detail::spectral_norm(U.topLeftCorner(n, n), fast::detail::Shape::upper));
  return norms;
}

// Of the three bounds of the factors, against K = C/gamma.
std::vector<Series> proved_exponents() {
  Series paper{"1/p of Theorem 14", {}, {}, Series::Style::dashed};
  Series halving{"by halving", {}, {}, Series::Style::dashed};
  Series least{"arccos(gamma/C)/pi", {}, {}, Series::Style::line};
  for (int i = 0; i <= 100; ++i) {
    const double b = 0.0047 * i, K = 1 / std::cos(std::numbers::pi * b);
    for (Series* series : {&paper, &halving, &least}) series->x.push_back(K);
    paper.y.push_back(0.5 - fast::detail::lu_bounds(K, 1, 1).exponent_gap);
    halving.y.push_back((1 - fast::detail::Halving(K, 1).delta) / 2);
    least.y.push_back(b);
  }
  return {paper, halving, least};
}

FigureResult compute_sharp_exponent(std::int64_t size) {
  const std::vector<model::Index> orders = halved_orders("sharp-exponent", size, 4096);
  const model::Index n = orders.back(), half = orders[orders.size() - 2];
  Plot growth{"sharp-exponent-growth", "The factor U of the Cauchy matrices", {"n"}, {"|U|"}};
  Plot exponents{
      "sharp-exponent", "Exponents of the growth of the LU factors", {"C/gamma"}, {"exponent", false}};
  exponents.series = proved_exponents();
  FigureResult result;
  for (const double b : {0.1, 0.25, 0.4}) {
    const Series norms = cauchy_norms(b, orders);
    const double slope = fitted_slope(norms, half, n).value_or(0);
    result.measured.emplace_back(fmt::format("b={} slope {} to {}", b, half, n), model::Number{slope});
    growth.slopes.push_back({b, growth.series.size(), fmt::format("n^{{{}}}", b)});
    growth.series.push_back(norms);
    // One series for each point, since markers are joined.
    exponents.series.push_back({"measured, " + norms.label,
                                {1 / std::cos(std::numbers::pi * b)},
                                {slope},
                                Series::Style::markers,
                                3});
  }
  result.panels = {growth, exponents};
  return result;
}

const bool sharp_exponent_registered =
    register_figure({"sharp-exponent", "the least exponent in Theorem 14, and the matrices that attain it",
                     1024, compute_sharp_exponent});

}  // namespace
}  // namespace infsup::cli
