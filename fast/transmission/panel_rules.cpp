#include "fast/transmission/panel_rules.hpp"

#include <algorithm>
#include <array>

#include "fast/fem/quadrature.hpp"

namespace infsup::fast::detail {
namespace {

const std::vector<LineNode>& legendre_rule(int n) {
  static const auto rules = [] {
    std::array<std::vector<LineNode>, max_panel_order + 1> all;
    for (int k = 1; k <= max_panel_order; ++k) all[k] = gauss_line_rule(k);
    return all;
  }();
  return rules[n];
}

PanelRule radon_rule() {
  PanelRule rule;
  rule.add(1.0 / 3, 1.0 / 3, 9.0 / 40);
  for (const double root : {-std::sqrt(15.0), std::sqrt(15.0)}) {
    const double a = (6 + root) / 21;
    const double weight = (155 + root) / 1200;
    rule.add(a, a, weight);
    rule.add(a, 1 - 2 * a, weight);
    rule.add(1 - 2 * a, a, weight);
  }
  return rule;
}

PanelRule gauss_panel_rule(int dimension, int n) {
  if (dimension == 3 && n == 3) return radon_rule();
  PanelRule rule;
  if (dimension == 2) {
    for (const auto [t, weight] : legendre_rule(n)) rule.add(t, 0, weight);
    return rule;
  }
  const Rule<2> gauss = simplex_rule<2>(2 * n - 1);
  for (int q = 0; q < gauss.size(); ++q) rule.add(gauss.points[q][0], gauss.points[q][1], gauss.weights[q]);
  return rule;
}

void add_graded_piece(std::span<const Singularity> singularities, double accuracy, double low, double high,
                      std::vector<LineNode>& rule) {
  const double size = high - low;
  // The largest ellipse with these foci in which the integrand is analytic has the half axis a size / 2.
  double a = 1e6;
  for (const auto [t, gap] : singularities) {
    const double to_low = std::sqrt((t - low) * (t - low) + gap * gap);
    a = std::min(a, (to_low + std::sqrt((t - high) * (t - high) + gap * gap)) / size);
  }
  if (a < 1.4 && size > accuracy) {
    add_graded_piece(singularities, accuracy, low, low + size / 2, rule);
    add_graded_piece(singularities, accuracy, low + size / 2, high, rule);
    return;
  }
  a = std::max(a, 1.4);
  const double order = std::log(size / accuracy) / (2 * std::log(a + std::sqrt(a * a - 1)));
  for (const auto [t, weight] : legendre_rule(std::clamp(static_cast<int>(order) + 1, 2, max_panel_order))) {
    rule.push_back({low + t * size, weight * size});
  }
}

}  // namespace

std::vector<LineNode> gauss_line_rule(int order) {
  const Rule<1> gauss = simplex_rule<1>(2 * order - 1);
  std::vector<LineNode> rule(order);
  for (int q = 0; q < order; ++q) rule[q] = {gauss.points[q][0], gauss.weights[q]};
  return rule;
}

void PanelRule::add(double lambda_1, double lambda_2, double weight) {
  const int lane = count++ % 4;
  if (lane == 0) packs.push_back({lanes::all(lambda_1), lanes::all(lambda_2), lanes::all(0)});
  packs.back().lambda_1[lane] = lambda_1;
  packs.back().lambda_2[lane] = lambda_2;
  packs.back().weight[lane] = weight;
}

const PanelRule& panel_rule(int dimension, int order) {
  static const auto rules = [] {
    std::array<std::array<PanelRule, max_panel_order + 1>, 2> all;
    for (int d = 2; d <= 3; ++d) {
      for (int n = 1; n <= max_panel_order; ++n) all[d - 2][n] = gauss_panel_rule(d, n);
    }
    return all;
  }();
  return rules[dimension - 2][std::clamp(order, 1, max_panel_order)];
}

// The centroid cuts the triangle into three. In each the distance from the edge is a power of the Gauss
// variable, and points along the edge crowd towards its ends.
PanelRule edge_graded_rule(int order) {
  const int power = order < 6 ? 3 : 4;
  PanelRule rule;
  for (int edge = 0; edge < 3; ++edge) {
    for (const auto [s, s_weight] : legendre_rule(order)) {
      const double depth = std::pow(s, power);
      for (const auto [t, t_weight] : legendre_rule(order)) {
        const double along = t * t * (3 - 2 * t);
        std::array<double, 3> lambda{depth / 3, depth / 3, depth / 3};
        lambda[(edge + 1) % 3] += (1 - depth) * (1 - along);
        lambda[(edge + 2) % 3] += (1 - depth) * along;
        const double jacobian = 2.0 / 3 * (1 - depth) * (power * depth / s) * 6 * t * (1 - t);
        rule.add(lambda[1], lambda[2], jacobian * s_weight * t_weight);
      }
    }
  }
  return rule;
}

void add_singularities(int dimension, const Panel& T, const Vec3& origin, const Vec3& start,
                       const Vec3& direction, std::vector<Singularity>& singularities) {
  // The zeros of |p + t u|^2.
  const auto zero_of = [](const Vec3& p, const Vec3& u) {
    const double inverse = 1 / inner(u, u);
    return Singularity{-inner(p, u) * inverse, length(cross(p, u)) * inverse};
  };
  for (int i = 0; i < dimension; ++i) {
    const Vec3 p = start - (T.corners[i] - origin);
    singularities.push_back(zero_of(p, direction));
    if (dimension == 2) continue;
    const Vec3 edge = T.corners[(i + 1) % 3] - T.corners[i];
    const Vec3 across = cross(direction, edge);
    if (inner(across, across) <= 1e-28 * inner(edge, edge) * inner(direction, direction)) continue;
    const Singularity nearest = zero_of(cross(p, edge), across);
    const double foot = inner(p + nearest.t * direction, edge);
    if (foot > 0 && foot < inner(edge, edge)) singularities.push_back(nearest);
  }
}

void graded_line_rule(std::span<const Singularity> singularities, double accuracy,
                      std::vector<LineNode>& rule) {
  rule.clear();
  add_graded_piece(singularities, std::max(accuracy, 1e-14), 0, 1, rule);
}

}  // namespace infsup::fast::detail
