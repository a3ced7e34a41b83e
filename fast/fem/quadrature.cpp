// Conical products of Gauss-Jacobi rules: a simplex is a cone over a simplex of one dimension less, and the
// cone's cross-section is the Jacobi weight.
#include "fast/fem/quadrature.hpp"

namespace infsup::fast::detail {
namespace {

struct JacobiValues {
  long double value;  // of the n-th orthonormal polynomial
  long double slope;
  long double kernel;  // the sum of squares of the earlier ones
};

// For the probability weight (a + 1) t^a on [0, 1], by the three-term recurrence.
JacobiValues jacobi(int n, int a, long double t) {
  long double p = 1, p_old = 0, slope = 0, slope_old = 0, b = 0, kernel = 0;
  for (int k = 0; k < n; ++k) {
    kernel += p * p;
    const long double s = 2 * k + a;
    const long double centre = a == 0 ? 0.5L : (1 + a * a / (s * (s + 2))) / 2;
    const long double b_new = (k + 1) * (k + 1 + a) / ((s + 2) * std::sqrt((s + 1) * (s + 3)));
    const long double p_new = ((t - centre) * p - b * p_old) / b_new;
    const long double slope_new = (p + (t - centre) * slope - b * slope_old) / b_new;
    p_old = p;
    p = p_new;
    slope_old = slope;
    slope = slope_new;
    b = b_new;
  }
  return {p, slope, kernel};
}

// Newton's method from the left finds the smallest root; dividing out the known roots gives the next.
std::vector<long double> jacobi_roots(int n, int a) {
  std::vector<long double> roots;
  while (std::ssize(roots) < n) {
    long double t = roots.empty() ? 0 : roots.back() + 0.1L / (n * n);
    for (int step = 0; step < 200; ++step) {
      const JacobiValues p = jacobi(n, a, t);
      long double known = 0;
      for (const long double root : roots) known += 1 / (t - root);
      const long double change = p.value / (p.slope - p.value * known);
      t -= change;
      if (std::abs(change) < 1e-15L) break;
    }
    roots.push_back(t);
  }
  return roots;
}

// The D + 1 points of this rule save half of the work where data is linear.
template <int D>
Rule<D> symmetric_rule_of_degree_2() {
  const double low = (1 - 1 / std::sqrt(D + 2.0)) / (D + 1);
  Rule<D> rule{std::vector<Barycentric<D>>(D + 1), std::vector<double>(D + 1, 1.0 / (D + 1))};
  for (int i = 0; i <= D; ++i) {
    rule.points[i].fill(low);
    rule.points[i][i] = 1 - D * low;
  }
  return rule;
}

}  // namespace

template <int D>
Rule<D> simplex_rule(int degree) {
  if constexpr (D == 0) {
    return {{{1}}, {1}};
  } else {
    if (degree == 2) return symmetric_rule_of_degree_2<D>();
    const Rule<D - 1> base = simplex_rule<D - 1>(degree);
    const int n = std::max(degree, 0) / 2 + 1;
    Rule<D> rule;
    for (const long double t : jacobi_roots(n, D - 1)) {
      for (int q = 0; q < base.size(); ++q) {
        Barycentric<D>& lambda = rule.points.emplace_back();
        for (int i = 0; i < D; ++i) lambda[i] = static_cast<double>(t * base.points[q][i]);
        lambda[D] = static_cast<double>(1 - t);
        rule.weights.push_back(static_cast<double>(base.weights[q] / jacobi(n, D - 1, t).kernel));
      }
    }
    return rule;
  }
}

template <int D>
std::array<Rule<D>, D + 1> facet_rules(int degree) {
  const Rule<D - 1> flat = simplex_rule<D - 1>(degree);
  std::array<Rule<D>, D + 1> rules;
  for (int facet = 0; facet <= D; ++facet) {
    rules[facet] = {std::vector<Barycentric<D>>(flat.size()), flat.weights};
    for (int q = 0; q < flat.size(); ++q) {
      for (int k = 0; k < D; ++k) rules[facet].points[q][facet_vertex(facet, k)] = flat.points[q][k];
    }
  }
  return rules;
}

int data_degree(std::span<const model::Expression> expressions, const model::Settings& settings) {
  constexpr int highest_exact = 8, assumed = 3;
  const int extra = (settings.extra_quadrature_degree + 1) / 2;
  int degree = 0;
  for (const model::Expression& expression : expressions) {
    degree = std::max(degree, std::min(expression.degree().value_or(assumed + extra), highest_exact + extra));
  }
  return degree;
}

template Rule<1> simplex_rule<1>(int);
template Rule<2> simplex_rule<2>(int);
template Rule<3> simplex_rule<3>(int);
template std::array<Rule<2>, 3> facet_rules<2>(int);
template std::array<Rule<3>, 4> facet_rules<3>(int);

}  // namespace infsup::fast::detail
