// Norms of a scalar finite element function, and its error.
#pragma once

#include <array>

#include "fast/fem/sampler.hpp"
#include "fast/fem/space.hpp"
#include "fast/linalg/simd.hpp"

namespace infsup::fast::detail {

// |grad u| and |u| in L2, for u = x + low.
template <int D, int P>
std::array<double, 2> function_norms(const Mesh<D>& mesh, const Space<D, P>& space, const double* x,
                                     std::span<const double> low = {}) {
  using Element = Lagrange<D, P>;
  const Rule<D> for_gradient = simplex_rule<D>(2 * P - 2), for_value = simplex_rule<D>(2 * P);
  const Double2 squares = sum_pieces(mesh.cell_count(), 4096, [&](Index begin, Index end) {
    Double2 sums{};
    for (Index cell = begin; cell < end; ++cell) {
      const Simplex<D> simplex(mesh.corners(cell));
      const typename Element::Coefficients u = space.variation(cell, x, low);
      Double2 means{};
      for (int q = 0; q < for_gradient.size(); ++q) {
        const Point<D> gradient = Element::gradient(simplex, for_gradient.points[q], u);
        means[0] += for_gradient.weights[q] * dot(gradient, gradient);
      }
      for (int q = 0; q < for_value.size(); ++q) {
        const double value = space.offset(cell, x, low) + dot(u, Element::values(for_value.points[q]));
        means[1] += for_value.weights[q] * value * value;
      }
      sums += simplex.volume * means;
    }
    return sums;
  });
  return {std::sqrt(squares[0]), std::sqrt(squares[1])};
}

// |grad(exact - u)| in L2.
template <int D, int P>
double gradient_error(const Mesh<D>& mesh, const Space<D, P>& space, const double* x,
                      const model::Expression& exact, const CellRules<D>& adapted,
                      const model::Settings& settings, std::span<const double> low = {}) {
  const std::vector<model::Expression> gradient = gradients_of({&exact, 1}, D);
  const Sampler<D> sampler(gradient);
  const Rule<D> usual = simplex_rule<D>(2 * std::max(data_degree(gradient, settings), P - 1));
  return std::sqrt(sum_over_cells(mesh.cell_count(), [&](std::span<const Index> cells) {
    double sum = 0;
    const auto add_cell = [&](Index cell, const Rule<D>& rule, const Samples& truth) {
      const Simplex<D> simplex(mesh.corners(cell));
      const auto u = space.variation(cell, x, low);
      for (int q = 0; q < rule.size(); ++q) {
        const Point<D> e =
            plus(truth.vector<D>(0, q), -1, Lagrange<D, P>::gradient(simplex, rule.points[q], u));
        sum += simplex.volume * rule.weights[q] * dot(e, e);
      }
    };
    Sampler<D>(sampler).for_cells(mesh, cells, usual, adapted, add_cell);
    return sum;
  }));
}

}  // namespace infsup::fast::detail
