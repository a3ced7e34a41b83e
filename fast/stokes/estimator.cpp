// The estimator of Theorem 21, with h = diam(T):
//   eta_T^2 = h^2 |f + Laplace u - grad p|^2 on T                          (1)
//           + h |[du/dn]|^2 on the interior facets                         (2)
//           + h |div u|^2 on all facets                                    (3)
//           + h |du/dn - p n|^2 on the outflow facets                      (4)
//           + h |tangential gradient of (g - u)|^2 where g is prescribed   (5)
// All of (2) to (4) are affine, so their values at the vertices give the integrals.
#include "fast/fem/jumps.hpp"
#include "fast/stokes/stokes.hpp"

namespace infsup::fast::detail {
namespace {

// A mean over a simplex with N vertices, summed over the components.
template <class Velocity, std::size_t N>
double mean_square_length(const Velocity (&values)[N]) {
  Velocity sum{}, squares{};
  for (const Velocity& value : values) {
    sum += value;
    squares += value * value;
  }
  return lane_sum(squares + sum * sum) * (1.0 / (N * (N + 1)));
}

// The solution on one cell.
template <int D>
struct LocalFlow {
  using Velocity = typename TaylorHood<D>::Velocity;
  using Element = Lagrange<D, 2>;

  Simplex<D> simplex;
  const Velocity* u;
  const std::array<Index, Element::size>& nodes;

  LocalFlow(const TaylorHood<D>& spaces, const double* x, Index cell)
      : simplex(spaces.mesh.corners(cell)),
        u(as_lanes<TaylorHood<D>::W>(x)),
        nodes(spaces.velocity.cell_nodes[cell]) {}

  // At vertex k, grad u = sum_i slope(k, i) grad l_i.
  Velocity slope(int k, int i) const { return 4 * u[nodes[Element::node_between(k, i)]] - u[nodes[i]]; }

  Velocity derivative(int k, const Point<D>& direction) const {
    Velocity sum{};
    for (int i = 0; i <= D; ++i) sum += dot(simplex.gradients[i], direction) * slope(k, i);
    return sum;
  }
};

// Returns terms (1) and (3), and adds the squares of the two norms.
template <int D>
double cell_terms(const LocalFlow<D>& flow, const Barycentric<D>& p, double h,
                  const StokesSetting<D>& setting, const Samples& f, Double2& norms) {
  using Velocity = typename TaylorHood<D>::Velocity;
  const Simplex<D>& simplex = flow.simplex;
  Velocity gradient[D][D + 1] = {};  // by direction, at each vertex
  Velocity rest{};                   // Laplace u - grad p
  std::array<double, D + 1> divergence{};
  for (int k = 0; k <= D; ++k) {
    for (int j = 0; j < D; ++j) {
      for (int i = 0; i <= D; ++i) gradient[j][k] += simplex.gradients[i][j] * flow.slope(k, i);
      rest += simplex.gradients[k][j] * gradient[j][k];
      divergence[k] += gradient[j][k][j];
    }
    rest -= p[k] * TaylorHood<D>::in_lanes(simplex.gradients[k]);
  }
  for (int j = 0; j < D; ++j) norms[0] += simplex.volume * mean_square_length(gradient[j]);
  norms[1] += simplex.volume * mean_square(p);

  Velocity squares{};
  const double scale = 1 / setting.viscosity;
  for (int q = 0; q < setting.residual_rule.size(); ++q) {
    const Velocity residual = scale * TaylorHood<D>::in_lanes(f.vector<D>(0, q)) + rest;
    squares += setting.residual_rule.weights[q] * residual * residual;
  }
  double traces = 0;
  for (int facet = 0; facet <= D; ++facet) {
    std::array<double, D> trace;
    for (int k = 0; k < D; ++k) trace[k] = divergence[facet_vertex(facet, k)];
    traces += simplex.facet_area(facet) * mean_square(trace);
  }
  return h * h * simplex.volume * lane_sum(squares) + h * traces;
}

}  // namespace

template <int D>
StokesEstimate estimate_stokes(const TaylorHood<D>& spaces, const StokesSetting<D>& setting,
                               const Buffer<double>& x) {
  using Velocity = typename TaylorHood<D>::Velocity;
  const Mesh<D>& mesh = spaces.mesh;
  const double* pressure = &x[spaces.pressure_offset()];
  std::vector<double> eta2(mesh.cell_count());
  Jumps<D> jumps(mesh);

  const Double2 norms = sum_over_cells(mesh.cell_count(), [&](std::span<const Index> cells) {
    Double2 sums{};
    Sampler<D>(setting.force)
        .for_cells(mesh, cells, setting.residual_rule, [&](Index cell, const Samples& f) {
          vectorized([&] {
            const LocalFlow<D> flow(spaces, x.data(), cell);
            const double h = diameter<D>(mesh.corners(cell));
            eta2[cell] = cell_terms(flow, spaces.pressure.coefficients(cell, pressure), h, setting, f, sums);
            jumps.compute(
                cell, [&](int facet, Index neighbour, const std::array<int, D + 1>& places) {  // (2)
                  const LocalFlow<D> beyond(spaces, x.data(), neighbour);
                  const Point<D> n = flow.simplex.normal(facet);
                  Velocity jump[D];
                  for (int k = 0; k < D; ++k)
                    jump[k] = flow.derivative(facet_vertex(facet, k), n) - beyond.derivative(places[k], n);
                  return flow.simplex.facet_area(facet) * mean_square_length(jump);
                });
          });
        });
    return sums;
  });
  jumps.add_to(eta2);

  for (const BoundaryFacet& f : mesh.boundary) {  // (4)
    if (setting.dirichlet.fixes(f)) continue;
    const LocalFlow<D> flow(spaces, x.data(), f.cell);
    const Barycentric<D> p = spaces.pressure.coefficients(f.cell, pressure);
    const Point<D> n = flow.simplex.normal(f.facet);
    Velocity traction[D];
    for (int k = 0; k < D; ++k) {
      const int vertex = facet_vertex(f.facet, k);
      traction[k] = flow.derivative(vertex, n) - p[vertex] * TaylorHood<D>::in_lanes(n);
    }
    eta2[f.cell] +=
        diameter<D>(mesh.corners(f.cell)) * flow.simplex.facet_area(f.facet) * mean_square_length(traction);
  }
  setting.dirichlet.add_indicators(mesh, spaces.velocity, x.data(), TaylorHood<D>::W, eta2);  // (5)
  return {std::move(eta2), std::sqrt(norms[0]), std::sqrt(norms[1])};
}

template StokesEstimate estimate_stokes(const TaylorHood<2>&, const StokesSetting<2>&, const Buffer<double>&);
template StokesEstimate estimate_stokes(const TaylorHood<3>&, const StokesSetting<3>&, const Buffer<double>&);

}  // namespace infsup::fast::detail
