// The matrix of any form on one cell, by quadrature. It serves what is assembled once, or for checks.
#pragma once

#include "fast/fem/lagrange.hpp"
#include "fast/fem/quadrature.hpp"

namespace infsup::fast::detail {

// Rows are test functions.
template <int D, int P>
using CellMatrix = std::array<typename Lagrange<D, P>::Coefficients, Lagrange<D, P>::size>;

// The means over `rule` of s v + flux . grad v, where {s, flux} = form(q, u, grad u) at its point q.
template <int P, int D, class Form>
CellMatrix<D, P> cell_matrix(const Simplex<D>& simplex, const Rule<D>& rule, const Form& form) {
  CellMatrix<D, P> means{};
  for (int q = 0; q < rule.size(); ++q) {
    const auto phi = Lagrange<D, P>::values(rule.points[q]);
    const auto gradients = Lagrange<D, P>::gradients(simplex, rule.points[q]);
    for (std::size_t u = 0; u < phi.size(); ++u) {
      const auto [s, flux] = form(q, phi[u], gradients[u]);
      for (std::size_t v = 0; v < phi.size(); ++v)
        means[v][u] += rule.weights[q] * (s * phi[v] + dot(flux, gradients[v]));
    }
  }
  return means;
}

// Of mass u v + stiffness grad u . grad v.
template <int P, int D>
CellMatrix<D, P> cell_gram(const Simplex<D>& simplex, const Rule<D>& rule, double mass, double stiffness) {
  return cell_matrix<P>(simplex, rule, [=](int /*q*/, double u, const auto& gradient) {
    return std::pair(mass * u, scaled(stiffness, gradient));
  });
}

}  // namespace infsup::fast::detail
