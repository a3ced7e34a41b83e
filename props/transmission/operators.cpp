// The boundary operators: their identities, compressed against dense, and `fast` against `reference`.
#include <algorithm>
#include <cmath>
#include <numeric>

#include "fast/transmission/boundary_operators.hpp"
#include "props/transmission/random_surface.hpp"
#include "reference/linalg/linear_algebra.hpp"

namespace infsup::props {
namespace {

using fast::detail::BoundaryOperators;
using fast::detail::Surface;
using Densities = std::vector<double>;

// An entry of K errs by up to this many times the accuracy, relative to the size of its kernel.
constexpr double entry_factor = 30;

// A graded boundary that is large enough to have a far field.
struct DrawnOperators {
  explicit DrawnOperators(Case& c) {
    const model::Mesh domain = random_domain(c);
    surface = graded_surface(c, domain, domain.dimension == 2 ? 150 : 600);
    accuracy =
        c.note("accuracy", surface.dimension == 2 ? c.one_of({1e-11, 1e-7}) : c.one_of({1e-6, 1e-4, 1e-7}));
    single_layer_size =
        surface.extent * (surface.dimension == 2 ? 1 + std::abs(std::log(surface.extent)) : 1);
    tolerance = entry_factor * accuracy;
  }

  Densities no_charge() const { return Densities(surface.size()); }
  Densities no_dipoles() const { return Densities(surface.vertex_count); }

  Surface surface;
  double accuracy, tolerance;
  double single_layer_size;  // of V 1
};

INFSUP_PROPERTY(.name = "theorem-22-constants", .result = "theorem-22",
                .statement = "K 1 = -1/2 on every facet, on both sides", .cases = 6,
                .false_variants = {"plus-half"}) {
  const double half = c.variant("plus-half") ? 0.5 : -0.5;
  const DrawnOperators drawn(c);
  const Densities K_1 = BoundaryOperators(drawn.surface, {drawn.accuracy, true})
                            .apply(drawn.no_charge(), Densities(drawn.surface.vertex_count, 1));
  for (model::Index i = 0; i < drawn.surface.size(); ++i) {
    c.within("fast", std::abs(K_1[i] / drawn.surface.panels[i].measure - half), drawn.tolerance);
  }

  const reference::detail::Surface surface(reference::detail::initial_mesh(random_domain(c)));
  const reference::detail::BoundaryOperators exact(surface, 1e-7);
  for (model::Index i = 0; i < surface.size(); ++i) {
    Real mean = 0;
    for (const auto& [vertex, entry] : exact.K[i]) mean += entry;
    mean /= reference::detail::Panel<Real>(surface.corners[i]).measure;
    c.within("reference", static_cast<double>(abs(mean - half)),
             surface.size() * exact.reached + static_cast<double>(margin()));
  }
}

INFSUP_PROPERTY(.name = "theorem-22-calderon", .result = "theorem-22",
                .statement =
                    "V du/dn = (K + 1/2) u for the harmonic polynomials that the elements hold exactly",
                .cases = 6, .false_variants = {"inward-normal"}) {
  const DrawnOperators drawn(c);
  const Surface& surface = drawn.surface;
  const fast::detail::Vec3 slope{1, c.real(-1, 1), surface.dimension == 3 ? c.real(-1, 1) : 0};
  const double constant = c.real(-1, 1) * surface.extent;
  Densities flux;
  Densities minus_u = drawn.no_dipoles();
  for (const fast::detail::Panel& T : surface.panels) {
    flux.push_back((c.variant("inward-normal") ? -1 : 1) * inner(slope, T.normal));
    for (int j = 0; j < 3; ++j)
      minus_u[T.vertices[j]] = -constant - inner(slope, T.corners[j] - surface.panels[0].centre);
  }
  const Densities sides = BoundaryOperators(surface, {drawn.accuracy, true}).apply(flux, minus_u);
  for (model::Index i = 0; i < surface.size(); ++i) {
    c.within("identity", std::abs(sides[i] / surface.panels[i].measure + surface.mean_of(minus_u, i) / 2),
             drawn.tolerance * (drawn.single_layer_size + 3 * surface.extent));
  }
}

INFSUP_PROPERTY(.name = "theorem-22-single-layer", .result = "theorem-22",
                .statement = "V is symmetric, and positive definite in 3D and for diameters below 1 in 2D",
                .cases = 8, .false_variants = {"any-diameter"}) {
  const Surface coarse = graded_surface(c, random_domain(c), 0);
  if (coarse.size() < 100 && (coarse.dimension == 3 || coarse.extent < 1 || c.variant("any-diameter"))) {
    reference::Matrix V(coarse.size(), coarse.size());
    BoundaryOperators(coarse, {1e-10, false})
        .visit_entries([&](model::Index i, model::Index j, double entry) { V(i, j) = entry; },
                       [](model::Index, model::Index, double) {});
    bool definite = true;
    try {
      reference::detail::cholesky(V);
    } catch (const model::NumericalError&) {
      definite = false;
    }
    c.require("positive definite", definite);
  }

  // Compression keeps the symmetry to rounding, since both ways use the same orders.
  const DrawnOperators drawn(c);
  const BoundaryOperators operators(drawn.surface, {drawn.accuracy, true});
  const Densities phi = random_density(c, drawn.surface.size());
  const Densities psi = random_density(c, drawn.surface.size());
  const auto form = [&](const Densities& a, const Densities& b) {
    return std::inner_product(b.begin(), b.end(), operators.apply(a, drawn.no_dipoles()).begin(), 0.0);
  };
  const double size = drawn.single_layer_size * std::pow(drawn.surface.extent, drawn.surface.dimension - 1);
  c.within("symmetric", std::abs(form(phi, psi) - form(psi, phi)), 1e3 * unit_roundoff * size);
}

INFSUP_PROPERTY(.name = "theorem-22-compression", .result = "theorem-22",
                .statement =
                    "the compressed operators and the estimator's gradients agree with the dense ones",
                .cases = 4) {
  const DrawnOperators drawn(c);
  const Surface& surface = drawn.surface;
  const BoundaryOperators compressed(surface, {drawn.accuracy, true});
  const BoundaryOperators dense(surface, {drawn.accuracy, false});
  const Densities phi = random_density(c, surface.size());
  const Densities w = random_density(c, surface.vertex_count);
  const auto compare_means = [&](const char* label, const Densities& a, const Densities& b, double size) {
    const Densities tuned = compressed.apply(a, b);
    const Densities plain = dense.apply(a, b);
    for (model::Index i = 0; i < surface.size(); ++i) {
      c.within(label, std::abs(tuned[i] - plain[i]) / surface.panels[i].measure, drawn.tolerance * size);
    }
  };
  compare_means("V", phi, drawn.no_dipoles(), drawn.single_layer_size);
  compare_means("K", drawn.no_charge(), w, 1);

  // Both use the same points, so only the fields differ. A derivative of an expansion costs a factor of
  // its order.
  const Densities tuned = compressed.trace_gradient_norms(phi, drawn.no_dipoles()).squared;
  const Densities plain = dense.trace_gradient_norms(phi, drawn.no_dipoles()).squared;
  for (model::Index i = 0; i < surface.size(); ++i) {
    c.within("gradient",
             std::abs(std::sqrt(tuned[i]) - std::sqrt(plain[i])) / std::sqrt(surface.panels[i].measure),
             10 * drawn.tolerance);
  }
}

INFSUP_PROPERTY(
        .name = "theorem-22-pairs", .result = "theorem-22",
        .statement =
            "both sides agree on panels that touch or nearly touch, in wedges and at size ratios of 1e6",
        .cases = 60) {
  const Surface pair = random_pair(c);
  const int d = pair.dimension;
  const double accuracy = c.note("accuracy", d == 2 ? 1e-12 : c.one_of({1e-6, 1e-9}));
  const fast::detail::Panel& S = pair.panels[0];
  const fast::detail::Panel& T = pair.panels[1];
  const fast::detail::PairIntegrals tuned = fast::detail::PairIntegrator(d, accuracy)(S, T);
  const reference::detail::PairIntegrals exact =
      d == 2 ? segment_integrals(exact_corners(pair, 0), exact_corners(pair, 1))
             : triangle_integrals(exact_corners(pair, 0), exact_corners(pair, 1), 1e-10);
  // The large panel has size 1, so all entries are at most about |T|.
  const double tolerance = (entry_factor * accuracy + c.note("reached", exact.reached)) * T.measure / (2 * d);
  c.close("V", tuned.single, exact.single, tolerance);
  for (int j = 0; j < d; ++j) {
    c.close("K from the small panel", tuned.from_T[j], exact.from_T[j], tolerance);
    c.close("K from the large panel", tuned.from_S[j], exact.from_S[j], tolerance);
  }
}

}  // namespace
}  // namespace infsup::props
