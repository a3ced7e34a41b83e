// The estimator measures the error in the flux a grad u. With a high contrast, this is what it says, and what
// it hides, about the error in grad u.
#pragma once

#include "fast/elliptic/elliptic.hpp"

namespace infsup::fast::detail {

template <int D>
struct FluxBalance {
  double gradient = 0, flux = 0;  // the squared norms of grad u and of a grad u, roughly
  double estimator = 0;           // squared
  double unweighted = 0;          // the sum of eta_T^2 / a^2 over the cells that touch no better conductor
  Point<D> worst{};               // where its largest term lies

  template <int P>
  FluxBalance(const Mesh<D>& mesh, const Space<D, P>& space, const EllipticSystem<D, P>& system,
              const Buffer<double>& x, std::span<const double> indicators) {
    const std::span<const double> a = system.diffusions();
    std::vector<double> best(mesh.vertex_count());
    for (Index T = 0; T < mesh.cell_count(); ++T) {
      for (const Index v : mesh.cells[T].vertices) best[v] = std::max(best[v], a[T]);
    }
    Barycentric<D> centre;
    centre.fill(1.0 / (D + 1));
    double largest = 0;
    for (Index T = 0; T < mesh.cell_count(); ++T) {
      const Simplex<D> simplex(mesh.corners(T));
      const Point<D> g =
          Lagrange<D, P>::gradient(simplex, centre, space.variation(T, x.data(), system.low()));
      gradient += simplex.volume * dot(g, g);
      flux += simplex.volume * dot(g, g) * a[T] * a[T];
      estimator += indicators[T];
      if (std::ranges::any_of(mesh.cells[T].vertices, [&](Index v) { return best[v] > 10 * a[T]; })) continue;
      const double term = indicators[T] / a[T] / a[T];
      unweighted += term;
      if (term > largest) worst = centroid<D>(mesh.corners(T));
      largest = std::max(largest, term);
    }
  }

  // The estimator over this has the units of grad u.
  double effective_diffusion() const { return gradient > 0 ? std::sqrt(flux / gradient) : 0; }
  // Whether the relative error in grad u may be 10 times that in the flux, and more than rounding.
  bool hides_error() const {
    return flux > 0 && unweighted / gradient > std::max(100 * estimator / flux, 1e-8);
  }
};

}  // namespace infsup::fast::detail
