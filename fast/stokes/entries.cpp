// The Stokes matrix entry by entry, for the direct solver and for checks. kernel.hpp applies the same matrix.
#include "fast/stokes/stokes.hpp"

namespace infsup::fast::detail {

// Both integrands have degree 2.
template <int D>
void visit_stokes_entries(const TaylorHood<D>& spaces,
                          const std::function<void(Index, Index, double)>& entry) {
  using Element = Lagrange<D, 2>;
  constexpr int W = TaylorHood<D>::W;
  const Rule<D> rule = simplex_rule<D>(2);
  for (Index cell = 0; cell < spaces.mesh.cell_count(); ++cell) {
    const Simplex<D> simplex(spaces.mesh.corners(cell));
    std::array<typename Element::Coefficients, Element::size> K{};  // (grad phi_a, grad phi_b)
    std::array<std::array<Point<D>, D + 1>, Element::size> B{};     // - (l_k, grad phi_a)
    for (int q = 0; q < rule.size(); ++q) {
      const double w = simplex.volume * rule.weights[q];
      const auto gradients = Element::gradients(simplex, rule.points[q]);
      for (int a = 0; a < Element::size; ++a) {
        for (int b = 0; b < Element::size; ++b) K[a][b] += w * dot(gradients[a], gradients[b]);
        for (int k = 0; k <= D; ++k) B[a][k] = plus(B[a][k], -w * rule.points[q][k], gradients[a]);
      }
    }
    const auto& nodes = spaces.velocity.cell_nodes[cell];
    for (int i = 0; i < Element::size * D; ++i) {
      const int a = i / D, axis = i % D;
      const Index row = W * nodes[a] + axis;
      for (int b = 0; b < Element::size; ++b) entry(row, W * nodes[b] + axis, K[a][b]);
      for (int k = 0; k <= D; ++k) {
        const Index pressure = spaces.pressure_offset() + spaces.pressure.cell_nodes[cell][k];
        entry(row, pressure, B[a][k][axis]);
        entry(pressure, row, B[a][k][axis]);
      }
    }
  }
}

template void visit_stokes_entries(const TaylorHood<2>&, const std::function<void(Index, Index, double)>&);
template void visit_stokes_entries(const TaylorHood<3>&, const std::function<void(Index, Index, double)>&);

}  // namespace infsup::fast::detail
