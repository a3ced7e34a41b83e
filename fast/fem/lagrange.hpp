// The Lagrange elements of degree P = 1 and 2: nodes at the vertices, then at the midpoints of the edges.
#pragma once

#include "fast/mesh/simplex.hpp"

namespace infsup::fast::detail {

template <int D, int P>
struct Lagrange {
  static constexpr int size = D + 1 + (P == 2 ? edge_count<D> : 0);
  using Coefficients = std::array<double, size>;

  // The vertices between which a node lies; twice the same for a vertex.
  static constexpr std::array<int, 2> ends(int node) {
    return node <= D ? std::array{node, node} : edge_ends[node - D - 1];
  }

  static constexpr int node_between(int i, int j) { return i == j ? i : D + 1 + edge_between[i][j]; }

  static constexpr bool on_facet(int node, int facet) {
    return ends(node)[0] != facet && ends(node)[1] != facet;
  }

  static Barycentric<D> position(int node) {
    Barycentric<D> lambda{};
    for (const int end : ends(node)) lambda[end] += 0.5;
    return lambda;
  }

  // P = 2: l_i (2 l_i - 1) and 4 l_i l_j.
  static Coefficients values(const Barycentric<D>& l) {
    Coefficients phi;
    for (int i = 0; i <= D; ++i) phi[i] = P == 1 ? l[i] : l[i] * (2 * l[i] - 1);
    for (int a = D + 1; a < size; ++a) phi[a] = 4 * l[ends(a)[0]] * l[ends(a)[1]];
    return phi;
  }

  static std::array<Point<D>, size> gradients(const Simplex<D>& simplex, const Barycentric<D>& l) {
    const auto& g = simplex.gradients;
    std::array<Point<D>, size> result;
    for (int i = 0; i <= D; ++i) result[i] = P == 1 ? g[i] : scaled(4 * l[i] - 1, g[i]);
    for (int a = D + 1; a < size; ++a) {
      const auto [i, j] = ends(a);
      result[a] = plus(scaled(4 * l[i], g[j]), 4 * l[j], g[i]);
    }
    return result;
  }

  static Point<D> gradient(const Simplex<D>& simplex, const Barycentric<D>& l, const Coefficients& u) {
    const std::array<Point<D>, size> shapes = gradients(simplex, l);
    Point<D> sum{};
    for (int a = 0; a < size; ++a) sum = plus(sum, u[a], shapes[a]);
    return sum;
  }

  // Constant on the cell.
  static std::array<Point<D>, D> hessian(const Simplex<D>& simplex, const Coefficients& u) {
    std::array<Point<D>, D> H{};
    if constexpr (P == 2) {
      for (int i = 0; i <= D; ++i) {
        Point<D> row{};
        for (int j = 0; j <= D; ++j) row = plus(row, 4 * u[node_between(i, j)], simplex.gradients[j]);
        for (int k = 0; k < D; ++k) H[k] = plus(H[k], simplex.gradients[i][k], row);
      }
    }
    return H;
  }
};

// The mean of the square of an affine function on a simplex with N vertices, from its values there.
template <std::size_t N>
double mean_square(const std::array<double, N>& values) {
  double sum = values[0], squares = values[0] * values[0];
  for (std::size_t i = 1; i < N; ++i) {
    sum += values[i];
    squares += values[i] * values[i];
  }
  return (squares + sum * sum) * (1.0 / (N * (N + 1)));
}

}  // namespace infsup::fast::detail
