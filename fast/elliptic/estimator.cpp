// The residual estimator, with h = diam(T) or |T|^(1/d):
//   eta_T^2 = h^2 |f + div(a grad u) - b . grad u - c u|^2 on T            (1)
//           + h |[a grad u . n]|^2 on the interior facets                  (2)
//           + h |g - a grad u . n|^2 where the flux g is prescribed        (3)
//           + h |tangential gradient of (g - u)|^2 where g is prescribed   (4)
// In a cell in which the diffusion jumps, rough_diffusion.hpp replaces it by its mean and adds a term (5).
#include "fast/elliptic/rough_diffusion.hpp"
#include "fast/fem/jumps.hpp"

namespace infsup::fast::detail {
namespace {

template <int D, int P>
struct LocalSolution {
  Corners<D> corners;
  Simplex<D> simplex;
  double offset;  // the solution is offset + u
  typename Lagrange<D, P>::Coefficients u;

  LocalSolution(const Mesh<D>& mesh, const Space<D, P>& space, const Buffer<double>& x,
                std::span<const double> low, Index cell)
      : corners(mesh.corners(cell)),
        simplex(corners),
        offset(space.offset(cell, x.data(), low)),
        u(space.variation(cell, x.data(), low)) {}

  Point<D> gradient(const Barycentric<D>& lambda) const {
    return Lagrange<D, P>::gradient(simplex, lambda, u);
  }
};

// a grad u . n at points of a facet, as the limit from inside one cell.
template <int D, int P>
class NormalFlux {
 public:
  NormalFlux(const EllipticSetting<D, P>& setting, const MeanDiffusions<D>& rough)
      : setting_(setting), rough_(rough), sampler_(setting.diffusion) {}

  void evaluate(Index cell, const LocalSolution<D, P>& local, std::span<const Barycentric<D>> points,
                const Point<D>& n, std::vector<double>& flux) {
    const auto count = static_cast<int>(points.size());
    flux.resize(count);
    if (const MeanDiffusion<D>* a = rough_.find(cell)) {
      for (int q = 0; q < count; ++q) flux[q] = dot(apply_tensor<D>(a->mean, local.gradient(points[q])), n);
      return;
    }
    if (setting_.diffusion_may_jump) {
      a_ = sampler_.at(local.corners, moved_inside(points));
    } else if (!setting_.constant_diffusion || a_.values == nullptr) {
      a_ = sampler_.at(local.corners, points);
    }
    for (int q = 0; q < count; ++q) {
      const Point<D> gradient = local.gradient(points[q]);
      const auto with = [&](int sample) { return dot(setting_.a.times(a_, sample, gradient), n); };
      flux[q] = setting_.diffusion_may_jump ? 2 * with(q) - with(count + q)
                                            : with(setting_.constant_diffusion ? 0 : q);
    }
  }

 private:
  // Far enough inside that noise in the mesh's coordinates cannot pick the wrong branch of an `if`. Two
  // distances extrapolate back to the facet.
  std::span<const Barycentric<D>> moved_inside(std::span<const Barycentric<D>> points) {
    inside_.clear();
    for (const double step : {0x1p-13, 0x1p-12}) {
      for (Barycentric<D> lambda : points) {
        for (double& l : lambda) l += step * (1.0 / (D + 1) - l);
        inside_.push_back(lambda);
      }
    }
    return inside_;
  }

  const EllipticSetting<D, P>& setting_;
  const MeanDiffusions<D>& rough_;
  Sampler<D> sampler_;
  Samples a_{};
  std::vector<Barycentric<D>> inside_;
};

// The mean square of the residual (1), where div(a grad u) = sum_ij (d_i a_ij) d_j u + a_ij d_i d_j u.
template <int D, int P>
double mean_square_residual(const LocalSolution<D, P>& local, const EllipticSetting<D, P>& setting,
                            const Rule<D>& rule, const Samples& data, const MeanDiffusion<D>* rough) {
  const auto hessian = Lagrange<D, P>::hessian(local.simplex, local.u);
  Point<D> gradient = local.gradient(rule.points[0]);
  double mean = 0;
  for (int q = 0; q < rule.size(); ++q) {
    if (P == 2) gradient = local.gradient(rule.points[q]);
    Point<D> drift = data.vector<D>(setting.b(), q);
    double residual =
        data(setting.f(), q) -
        data(setting.c(), q) * (local.offset + dot(local.u, Lagrange<D, P>::values(rule.points[q])));
    for (int i = 0; i < D && rough != nullptr; ++i) residual += dot(rough->mean[i], hessian[i]);
    for (int j = 0; j < D && rough == nullptr; ++j) {
      for (int i = 0; i < D; ++i) {
        if (P == 2) residual += setting.a.entry(data, q, i, j) * hessian[i][j];
        if (setting.constant_diffusion || (setting.a.entries == 1 && i != j)) continue;
        drift[j] -= data(setting.a_gradients() + (setting.a.entries == 1 ? 0 : D * (D * i + j)) + i, q);
      }
    }
    residual -= dot(drift, gradient);
    mean += rule.weights[q] * residual * residual;
  }
  return mean;
}

// |A grad u|^2 on the cell.
template <int D, int P>
double squared_flux(const LocalSolution<D, P>& local, const Tensor<D>& A, const Rule<D>& rule) {
  double mean = 0;
  for (int q = 0; q < rule.size(); ++q) {
    const Point<D> flux = apply_tensor<D>(A, local.gradient(rule.points[q]));
    mean += rule.weights[q] * dot(flux, flux);
  }
  return local.simplex.volume * mean;
}

}  // namespace

template <int D, int P>
std::vector<double> estimate_elliptic(const Mesh<D>& mesh, const Space<D, P>& space,
                                      const EllipticSetting<D, P>& setting, const Buffer<double>& x,
                                      std::span<const double> low) {
  std::vector<double> eta2(mesh.cell_count());
  Jumps<D> jumps(mesh);
  const MeanDiffusions<D> rough(mesh, setting);
  for_cell_runs(mesh.cell_count(), [&](std::span<const Index> cells) {
    NormalFlux<D, P> flux(setting, rough);
    std::vector<double> here, there;
    std::vector<Barycentric<D>> mirrored(setting.jump_rules[0].size());
    const auto estimate_cell = [&](Index cell, const Rule<D>& cell_rule, const Samples& data) {
      const LocalSolution<D, P> local(mesh, space, x, low, cell);
      const double h = mesh.h(local.corners);
      const MeanDiffusion<D>* a = rough.find(cell);
      const double residual =
          vectorized([&] { return mean_square_residual(local, setting, cell_rule, data, a); });
      eta2[cell] = h * h * local.simplex.volume * residual;  // (1)
      if (a != nullptr)
        eta2[cell] += a->missed * squared_flux<D, P>(local, a->mean, setting.residual_rule);  // (5)

      jumps.compute(cell, [&](int facet, Index neighbour, const std::array<int, D + 1>& places) {  // (2)
        const Rule<D>& rule = setting.jump_rules[facet];
        for (int q = 0; q < rule.size(); ++q) {
          for (int k = 0; k <= D; ++k)
            mirrored[q][places[k]] = k < D ? rule.points[q][facet_vertex(facet, k)] : 0;
        }
        const Point<D> n = local.simplex.normal(facet);
        flux.evaluate(cell, local, rule.points, n, here);
        flux.evaluate(neighbour, {mesh, space, x, low, neighbour}, mirrored, n, there);
        double mean = 0;
        for (int q = 0; q < rule.size(); ++q)
          mean += rule.weights[q] * (here[q] - there[q]) * (here[q] - there[q]);
        return local.simplex.facet_area(facet) * mean;
      });
    };
    Sampler<D>(setting.residual)
        .for_cells(mesh, cells, setting.residual_rule, setting.adapted, estimate_cell);
  });
  jumps.add_to(eta2);

  NormalFlux<D, P> flux(setting, rough);
  std::vector<Sampler<D>> given = setting.boundary_data;
  std::vector<double> computed;
  for (const BoundaryFacet& f : mesh.boundary) {  // (3)
    if (setting.dirichlet.fixes(f)) continue;
    const LocalSolution<D, P> local(mesh, space, x, low, f.cell);
    const Point<D> n = local.simplex.normal(f.facet);
    const Rule<D>& rule = setting.adapted_fluxes.of(mesh, f, setting.flux_rules);
    const Samples g = given[setting.dirichlet.condition(f)].at(local.corners, rule.points, &n);
    flux.evaluate(f.cell, local, rule.points, n, computed);
    double mean = 0;
    for (int q = 0; q < rule.size(); ++q)
      mean += rule.weights[q] * (g(0, q) - computed[q]) * (g(0, q) - computed[q]);
    eta2[f.cell] += mesh.h(local.corners) * local.simplex.facet_area(f.facet) * mean;
  }
  setting.dirichlet.add_indicators(mesh, space, x.data(), 1, eta2);  // (4)
  return eta2;
}

template std::vector<double> estimate_elliptic(const Mesh<2>&, const Space<2, 1>&,
                                               const EllipticSetting<2, 1>&, const Buffer<double>&,
                                               std::span<const double>);
template std::vector<double> estimate_elliptic(const Mesh<2>&, const Space<2, 2>&,
                                               const EllipticSetting<2, 2>&, const Buffer<double>&,
                                               std::span<const double>);
template std::vector<double> estimate_elliptic(const Mesh<3>&, const Space<3, 1>&,
                                               const EllipticSetting<3, 1>&, const Buffer<double>&,
                                               std::span<const double>);
template std::vector<double> estimate_elliptic(const Mesh<3>&, const Space<3, 2>&,
                                               const EllipticSetting<3, 2>&, const Buffer<double>&,
                                               std::span<const double>);

}  // namespace infsup::fast::detail
