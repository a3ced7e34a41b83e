// The geometry of one triangle or tetrahedron.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>

namespace infsup::fast::detail {

template <int D>
using Point = std::array<double, D>;
template <int D>
using Barycentric = std::array<double, D + 1>;
template <int D>
using Corners = std::array<Point<D>, D + 1>;

template <int D>
inline constexpr int edge_count = D*(D + 1) / 2;
// A triangle has the first three.
inline constexpr std::array<std::array<int, 2>, 6> edge_ends = {
    {{0, 1}, {1, 2}, {0, 2}, {0, 3}, {1, 3}, {2, 3}}};
inline constexpr std::array<std::array<int, 4>, 4> edge_between = {
    {{-1, 0, 2, 3}, {0, -1, 1, 4}, {2, 1, -1, 5}, {3, 4, 5, -1}}};

// The k-th vertex of the facet opposite vertex `facet`.
constexpr int facet_vertex(int facet, int k) { return k < facet ? k : k + 1; }

// These three are forced inline: a call would pass the arrays through memory, and cost more than the work.
template <std::size_t N>
[[gnu::always_inline]] inline double dot(const std::array<double, N>& a, const std::array<double, N>& b) {
  double sum = a[0] * b[0];
#pragma GCC unroll 10
  for (std::size_t i = 1; i < N; ++i) sum += a[i] * b[i];
  return sum;
}

// a + s b
template <std::size_t N>
[[gnu::always_inline]] inline std::array<double, N> plus(const std::array<double, N>& a, double s,
                                                         const std::array<double, N>& b) {
  std::array<double, N> sum;
#pragma GCC unroll 10
  for (std::size_t i = 0; i < N; ++i) sum[i] = a[i] + s * b[i];
  return sum;
}

template <std::size_t N>
[[gnu::always_inline]] inline std::array<double, N> scaled(double s, const std::array<double, N>& a) {
  std::array<double, N> product;
#pragma GCC unroll 10
  for (std::size_t i = 0; i < N; ++i) product[i] = s * a[i];
  return product;
}

template <std::size_t N>
std::array<double, N> midpoint(const std::array<double, N>& a, const std::array<double, N>& b) {
  return scaled(0.5, plus(a, 1, b));
}

template <int D>
Point<D> point_at(const Corners<D>& corners, const Barycentric<D>& lambda) {
  Point<D> x = scaled(lambda[0], corners[0]);
  for (int i = 1; i <= D; ++i) x = plus(x, lambda[i], corners[i]);
  return x;
}

template <int D>
Point<D> centroid(const Corners<D>& corners) {
  Barycentric<D> lambda;
  lambda.fill(1.0 / (D + 1));
  return point_at<D>(corners, lambda);
}

// The longest edge.
template <int D>
double diameter(const Corners<D>& corners) {
  double square = 0;
  for (int e = 0; e < edge_count<D>; ++e) {
    const Point<D> edge = plus(corners[edge_ends[e][0]], -1, corners[edge_ends[e][1]]);
    square = std::max(square, dot(edge, edge));
  }
  return std::sqrt(square);
}

template <int D>
struct Simplex {
  std::array<Point<D>, D + 1> gradients;  // of the barycentric coordinates
  double volume;

  [[gnu::always_inline]] explicit Simplex(const Corners<D>& corners) {
    std::array<Point<D>, D> e;
    for (int i = 0; i < D; ++i) e[i] = plus(corners[i + 1], -1, corners[0]);
    if constexpr (D == 2) {
      gradients[1] = {e[1][1], -e[1][0]};
      gradients[2] = {-e[0][1], e[0][0]};
    } else {
      for (int i = 0; i < 3; ++i) {
        const Point<D>&a = e[(i + 1) % 3], &b = e[(i + 2) % 3];
        gradients[i + 1] = {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
      }
    }
    const double determinant = dot(e[0], gradients[1]);
    volume = std::abs(determinant) * (D == 2 ? 1.0 / 2 : 1.0 / 6);
    gradients[0] = {};
    for (int i = 1; i <= D; ++i) {
      gradients[i] = scaled(1 / determinant, gradients[i]);
      gradients[0] = plus(gradients[0], -1, gradients[i]);
    }
  }

  double facet_area(int facet) const {
    return D * volume * std::sqrt(dot(gradients[facet], gradients[facet]));
  }

  // Outward, of length 1.
  Point<D> normal(int facet) const {
    return scaled(-1 / std::sqrt(dot(gradients[facet], gradients[facet])), gradients[facet]);
  }
};

}  // namespace infsup::fast::detail
