// The estimator of Theorem 21, with h = diam(T) or |T|^(1/d):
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

// The mean of the squared Frobenius norm of an affine matrix, on a simplex with N vertices. column(k, j) is
// its j-th column at vertex k.
template <int N, int Columns, class Column>
double mean_square_norm(const Column& column) {
  using Velocity = decltype(column(0, 0));
  Velocity total{};
  unrolled<Columns>([&](int j) {
    Velocity sum{}, squares{};
    unrolled<N>([&](int k) {
      const Velocity value = column(k, j);
      sum += value;
      squares += value * value;
    });
    total += squares + sum * sum;
  });
  return lane_sum(total) * (1.0 / (N * (N + 1)));
}

// The velocity's gradient on one cell, which is affine.
template <int D>
struct FlowGradient {
  using Velocity = typename TaylorHood<D>::Velocity;
  using Element = Lagrange<D, 2>;

  Velocity at[D + 1][D];  // by vertex, then by direction

  // At vertex k, grad u = sum_i (4 u_ki - u_ii) grad l_i.
  void compute(const TaylorHood<D>& spaces, const double* x, Index cell, const Simplex<D>& simplex) {
    Velocity u[Element::size];
    unrolled<Element::size>(
        [&](int a) { u[a] = as_lanes<TaylorHood<D>::W>(x)[spaces.velocity.cell_nodes[cell][a]]; });
    unrolled<D + 1>([&](int k) {
      Velocity sums[D] = {};
      unrolled<D>([&](int i) {
        const Velocity slope =
            4 * (u[Element::node_between(k, i + 1)] - u[Element::node_between(k, 0)]) - (u[i + 1] - u[0]);
        unrolled<D>([&](int j) { sums[j] += simplex.gradients[i + 1][j] * slope; });
      });
      unrolled<D>([&](int j) { at[k][j] = sums[j]; });
    });
  }
};

// Returns terms (1) and (3), and adds the squares of the two norms.
template <int D>
double cell_terms(const Simplex<D>& simplex, const Barycentric<D>& areas, const FlowGradient<D>& gradient,
                  const Barycentric<D>& p, double h, const StokesSetting<D>& setting, const Rule<D>& rule,
                  const Samples& f, Double2& norms) {
  using Velocity = typename TaylorHood<D>::Velocity;
  Velocity rest{};  // Laplace u - grad p
  std::array<double, D + 1> divergence{};
  unrolled<D + 1>([&](int k) {
    Velocity part = -p[k] * TaylorHood<D>::in_lanes(simplex.gradients[k]);
    unrolled<D>([&](int j) {
      part += simplex.gradients[k][j] * gradient.at[k][j];
      divergence[k] += gradient.at[k][j][j];
    });
    rest += part;
  });
  const auto entry = [&](int k, int j) { return gradient.at[k][j]; };
  norms += simplex.volume * Double2{mean_square_norm<D + 1, D>(entry), mean_square(p)};

  Velocity squares{};
  const double scale = 1 / setting.viscosity;
  for (int q = 0; q < rule.size(); ++q) {
    const Velocity residual = scale * TaylorHood<D>::in_lanes(f.vector<D>(0, q)) + rest;
    squares += rule.weights[q] * residual * residual;
  }
  double traces = 0;
  unrolled<D + 1>([&](int facet) {
    std::array<double, D> trace;
    unrolled<D>([&](int k) { trace[k] = divergence[facet_vertex(facet, k)]; });
    traces += areas[facet] * mean_square(trace);
  });
  return h * h * simplex.volume * lane_sum(squares) + h * traces;
}

// (4)
template <int D>
double outflow_term(const TaylorHood<D>& spaces, const double* x, const BoundaryFacet& f) {
  const Corners<D> corners = spaces.mesh.corners(f.cell);
  const Simplex<D> simplex(corners);
  FlowGradient<D> gradient;
  gradient.compute(spaces, x, f.cell, simplex);
  const Barycentric<D> p = spaces.pressure.coefficients(f.cell, x + spaces.pressure_offset());
  const Point<D> n = simplex.normal(f.facet);
  const auto traction = [&](int k, int /*column*/) {
    const int vertex = facet_vertex(f.facet, k);
    auto sum = -p[vertex] * TaylorHood<D>::in_lanes(n);
    for (int j = 0; j < D; ++j) sum += n[j] * gradient.at[vertex][j];
    return sum;
  };
  return spaces.mesh.h(corners) * simplex.facet_area(f.facet) * mean_square_norm<D, 1>(traction);
}

}  // namespace

template <int D>
StokesEstimate estimate_stokes(const TaylorHood<D>& spaces, const StokesSetting<D>& setting,
                               const Buffer<double>& x) {
  const Mesh<D>& mesh = spaces.mesh;
  const double* pressure = &x[spaces.pressure_offset()];
  std::vector<double> eta2(mesh.cell_count());
  Jumps<D> jumps(mesh);

  const Double2 norms = sum_over_cells(mesh.cell_count(), [&](std::span<const Index> cells) {
    // Most neighbours come shortly before a cell, so the last gradients are kept.
    constexpr unsigned kept = 512;
    Buffer<FlowGradient<D>> recent(kept + 1);
    Double2 sums{};
    Sampler<D>(setting.force)
        .for_cells(
            mesh, cells, setting.residual_rule, setting.adapted,
            [&](Index cell, const Rule<D>& rule, const Samples& f) {
              vectorized([&] {
                const Corners<D> corners = mesh.corners(cell);
                const Simplex<D> simplex(corners);
                Barycentric<D> areas;
                unrolled<D + 1>([&](int facet) { areas[facet] = simplex.facet_area(facet); });
                FlowGradient<D>& own = recent[cell % kept];
                own.compute(spaces, x.data(), cell, simplex);
                eta2[cell] = cell_terms<D>(simplex, areas, own, spaces.pressure.coefficients(cell, pressure),
                                           mesh.h(corners), setting, rule, f, sums);

                // (2): u is continuous, so its gradient jumps in the normal direction alone.
                jumps.compute(cell, [&](int facet, Index neighbour, const std::array<int, D + 1>& places) {
                  const bool known = neighbour >= cells.front() && neighbour + Index{kept} > cell;
                  FlowGradient<D>& beyond = recent[known ? neighbour % kept : kept];
                  if (!known)
                    beyond.compute(spaces, x.data(), neighbour, Simplex<D>(mesh.corners(neighbour)));
                  const auto jump = [&](int k, int j) {
                    return own.at[facet_vertex(facet, k)][j] - beyond.at[places[k]][j];
                  };
                  return areas[facet] * mean_square_norm<D, D>(jump);
                });
              });
            });
    return sums;
  });
  jumps.add_to(eta2);

  for (const BoundaryFacet& f : mesh.boundary) {
    if (!setting.dirichlet.fixes(f)) eta2[f.cell] += outflow_term(spaces, x.data(), f);
  }
  setting.dirichlet.add_indicators(mesh, spaces.velocity, x.data(), TaylorHood<D>::W, eta2);  // (5)
  return {std::move(eta2), std::sqrt(norms[0]), std::sqrt(norms[1])};
}

template StokesEstimate estimate_stokes(const TaylorHood<2>&, const StokesSetting<2>&, const Buffer<double>&);
template StokesEstimate estimate_stokes(const TaylorHood<3>&, const StokesSetting<3>&, const Buffer<double>&);

}  // namespace infsup::fast::detail
