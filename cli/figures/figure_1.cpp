// Figure 1: the growth of the LU factors of the modified Hilbert matrix, and of its scaled family.
#include <fmt/core.h>

#include "cli/figure.hpp"
#include "fast/matrix/hilbert.hpp"

namespace infsup::cli {
namespace {

FigureResult compute_figure_1(std::int64_t size) {
  using fast::detail::HilbertNorms;
  const std::vector<model::Index> orders = halved_orders("figure-1", size, 16384);
  const std::size_t last = orders.size() - 1;
  Plot paper{
      "figure-1", "LU factors of the modified Hilbert matrix", {"n"}, {"spectral norm, relative to |M|"}};
  Plot family{"figure-1-scaled", "The part off the diagonal scaled by s", {"n"}, {"|U|"}};
  FigureResult result;
  for (const double s : {0.25, 0.5, 1.0, 2.0, 4.0}) {
    const double exponent = fast::detail::suggested_exponent(s);
    Series U{fmt::format("s = {}", s), {orders.begin(), orders.end()}, {}};
    const std::vector<HilbertNorms> norms = fast::detail::hilbert_norms(orders, s, s == 1);
    for (const HilbertNorms& at : norms) U.y.push_back(at.U);
    const std::string name = fmt::format("s={}", s);
    for (std::size_t k = std::max<std::size_t>(last - 1, 1); k <= last; ++k) {
      result.measured.emplace_back(fmt::format("{} slope {} to {}", name, orders[k - 1], orders[k]),
                                   model::Number{fitted_slope(U, orders[k - 1], orders[k]).value_or(0)});
    }
    result.measured.emplace_back(name + " atan(s pi)/pi", model::Number{exponent});
    family.slopes.push_back({exponent, family.series.size(), fmt::format("n^{{{:.4f}}}", exponent)});
    family.series.push_back(U);
    if (s != 1) continue;

    paper.series = {{"|U| / |M|", U.x, {}}, {"|L| / |M|", U.x, {}}};
    for (const HilbertNorms& at : norms) {
      paper.series[0].y.push_back(at.U / at.M);
      paper.series[1].y.push_back(at.L / at.M);
    }
    paper.slopes = {{0.35, 0, "n^{0.35}", true}, {exponent, 0, fmt::format("n^{{{:.4f}}}", exponent)}};
  }
  result.panels = {paper, family};
  return result;
}

const bool figure_1_registered = register_figure(
    {"figure-1", "the growth of the LU factors of the modified Hilbert matrix", 4096, compute_figure_1});

}  // namespace
}  // namespace infsup::cli
