// Mean values over a panel by product rules of rising order, until two in a row agree. Gauss-Legendre serves
// smooth integrands, and the tanh-sinh rule those that are singular at the panel's edges.
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>

#include "reference/fem/quadrature.hpp"
#include "reference/transmission/panel.hpp"

namespace infsup::reference::detail {

template <class Scalar>
double rounding_unit_of() {
  if constexpr (std::is_same_v<Scalar, Real>) return static_cast<double>(epsilon());
  return std::numeric_limits<Machine>::epsilon();
}

template <class Scalar>
class ConvergingRules {
 public:
  using Lambda = std::array<Scalar, 3>;

  ConvergingRules(int dimension, double accuracy) : d_(dimension), accuracy_(accuracy) {}

  // The largest difference between the last two rules so far, in the units of each call's `scale`.
  double reached() const { return reached_; }

  // f(lambda) returns N numbers, and scale(k, mean) the size against which the k-th is judged.
  template <std::size_t N, class Function, class Scale>
  std::array<Scalar, N> mean(bool singular, const Function& f, const Scale& scale) {
    const double wanted_digits = -std::log10(accuracy_);
    const int highest = static_cast<int>((d_ == 2 ? 300 : 20) * wanted_digits);
    std::array<Scalar, N> last{};
    const int first = singular ? 3 + static_cast<int>(2 * wanted_digits) : 3;
    for (int n = first;; n += (n + 2) / 3) {
      const std::array<Scalar, N> sums = product_sum<N>(line(singular || n > 3 * wanted_digits, n), f);
      double change = 0;
      for (std::size_t k = 0; k < N; ++k) {
        if (sums[k] == last[k]) continue;
        change = std::max(change, std::abs(static_cast<double>((sums[k] - last[k]) / scale(k, sums[k]))));
      }
      last = sums;
      if (n == first || (change > accuracy_ && n < highest)) continue;
      reached_ = std::max(reached_, change);
      return last;
    }
  }

 private:
  struct Node {
    Scalar t, rest, weight;  // rest = 1 - t
  };

  // A triangle is the square (s, t) with the side s = 0 collapsed. Points that rounding would put on an edge
  // are left out.
  template <std::size_t N, class Function>
  std::array<Scalar, N> product_sum(const std::vector<Node>& nodes, const Function& f) const {
    const Scalar least = 16 * rounding_unit_of<Scalar>();
    std::array<Scalar, N> sums{};
    const auto add = [&](const Lambda& lambda, const Scalar& weight) {
      if (*std::min_element(lambda.begin(), lambda.begin() + d_) < least) return;
      const std::array<Scalar, N> values = f(lambda);
      for (std::size_t k = 0; k < N; ++k) sums[k] += weight * values[k];
    };
    for (const Node& s : nodes) {
      if (d_ == 2) add({s.rest, s.t, 0}, s.weight);
      if (d_ == 2) continue;
      for (const Node& t : nodes) add({s.rest, s.t * t.rest, s.t * t.t}, 2 * s.t * s.weight * t.weight);
    }
    return sums;
  }

  // The tanh-sinh rule is the midpoint rule in u after t = 1 / (1 + exp(-3 sinh u)). It leaves out the ends
  // of [0, 1] that carry less than the accuracy, even under log^2.
  const std::vector<Node>& line(bool tanh_sinh, int n) {
    std::vector<Node>& nodes = lines_[{tanh_sinh, n}];
    const Real end = std::asinh((7 - 1.15 * std::log(accuracy_)) / 3);
    for (int i = static_cast<int>(nodes.size()); i < n; ++i) {
      Real t, rest, weight;
      if (tanh_sinh) {
        const Real u = end * (2 * i + 1 - n) / n;
        t = 1 / (1 + exp(-3 * sinh(u)));
        rest = 1 / (1 + exp(3 * sinh(u)));
        weight = 2 * end / n * 3 * cosh(u) * t * rest;
      } else {
        const QuadraturePoint& gauss = simplex_rule(1, 2 * n - 1)[i];
        t = gauss.lambda[0];
        rest = gauss.lambda[1];
        weight = gauss.weight;
      }
      nodes.push_back({static_cast<Scalar>(t), static_cast<Scalar>(rest), static_cast<Scalar>(weight)});
    }
    return nodes;
  }

  int d_;
  double accuracy_;
  double reached_ = 0;
  std::map<std::pair<bool, int>, std::vector<Node>> lines_;
};

}  // namespace infsup::reference::detail
