#include <atomic>

#include "fast/elliptic/local_forms.hpp"
#include "fast/linalg/vectors.hpp"

namespace infsup::fast::detail {
namespace {

template <int D, int P>
void add_fluxes(const Mesh<D>& mesh, const Space<D, P>& space, const EllipticSetting<D, P>& setting,
                Buffer<double>& load) {
  std::vector<Sampler<D>> fluxes = setting.boundary_data;
  for (const BoundaryFacet& f : mesh.boundary) {
    if (setting.dirichlet.fixes(f)) continue;
    const Simplex<D> simplex(mesh.corners(f.cell));
    const Point<D> normal = simplex.normal(f.facet);
    const Rule<D>& rule = setting.flux_rules[f.facet];
    const Samples g = fluxes[setting.dirichlet.condition(f)].at(mesh.corners(f.cell), rule.points, &normal);
    for (int q = 0; q < rule.size(); ++q) {
      const auto terms = scaled(simplex.facet_area(f.facet) * rule.weights[q] * g(0, q),
                                Lagrange<D, P>::values(rule.points[q]));
      for (std::size_t a = 0; a < terms.size(); ++a) load[space.cell_nodes[f.cell][a]] += terms[a];
    }
  }
}

// Without a fixed value or a reaction, the constants on a piece are in the kernel.
template <int D, int P>
void check_regular(const Mesh<D>& mesh, const Dirichlet<D, P>& dirichlet,
                   std::span<const CellWeights<D>> weights) {
  const auto piece_of = [&](Index cell) { return mesh.roots[mesh.cells[cell].root].piece; };
  std::vector<bool> held(mesh.piece_count);
  for (const BoundaryFacet& f : mesh.boundary) {
    if (dirichlet.fixes(f)) held[piece_of(f.cell)] = true;
  }
  if (std::ranges::count(held, false) == 0) return;
  for (Index cell = 0; cell < mesh.cell_count(); ++cell) {
    if (weights[cell].mass > 0) held[piece_of(cell)] = true;
  }
  for (const BoundaryFacet& f : mesh.boundary) {
    if (held[piece_of(f.cell)]) continue;
    throw model::NumericalError(
        "the problem is singular: the piece of the domain at " +
        describe_point(centroid<D>(mesh.corners(f.cell))) +
        " has only flux conditions and no reaction, so any constant can be added to u");
  }
}

}  // namespace

template <int D, int P>
EllipticSystem<D, P>::EllipticSystem(const Mesh<D>& mesh, const Space<D, P>& space,
                                     const EllipticSetting<D, P>& setting, Preconditioner<D, P>& v_cycle,
                                     Buffer<double>& x)
    : space_(space), v_cycle_(v_cycle), load_(zeros(space.size())) {
  const std::vector<char> fixed = setting.dirichlet.interpolate(mesh, space, x.data(), 1);
  dofs_ = std::ranges::count(fixed, 0);
  const Assembler<D, P> assembler(mesh, space, fixed);
  positive_ = assembler.zero_matrix(true);
  if (!setting.positive) general_ = assembler.zero_matrix(setting.symmetric);
  Buffer<CellWeights<D>> weights(mesh.cell_count());
  Buffer<double> scales(mesh.cell_count());
  std::atomic<bool> may_resonate = false;

  space.ordering->for_cell_segments([&](std::span<const Index> cells) {
    Sampler<D>(setting.form).for_cells(mesh, cells, setting.form_rule, [&](Index cell, const Samples& data) {
      const auto local = vectorized([&] { return LocalForms<D, P>(mesh.corners(cell), setting, data); });
      if (local.indefinite_at >= 0) {
        throw model::InputError(
            setting.diffusion_origin + ": the diffusion is not positive definite at " +
            describe_point(point_at<D>(mesh.corners(cell), setting.form_rule.points[local.indefinite_at])));
      }
      assembler.add(cell, local.positive, positive_);
      if (!setting.positive) assembler.add(cell, local.general, general_);
      assembler.lift(cell, setting.positive ? local.positive : local.general, x.data(), load_.data());
      for (std::size_t a = 0; a < local.load.size(); ++a) load_[space.cell_nodes[cell][a]] += local.load[a];
      weights[cell] = local.weights;
      scales[cell] = local.mean_diffusion * std::max(1.0, local.anisotropy / usual_aspect_ratio);
      if (local.negative_reaction && !may_resonate) may_resonate = true;
    });
  });
  add_fluxes(mesh, space, setting, load_);
  for (Index node = 0; node < space.size(); ++node) {
    if (fixed[node] != 0) load_[node] = 0;
  }
  estimator_scale_ = std::sqrt(std::ranges::max(scales)) * (may_resonate ? 100 : 1);
  check_regular<D, P>(mesh, setting.dirichlet, weights);
  v_cycle.add_level(mesh, space, weights, fixed);
}

template <int D, int P>
Buffer<double> EllipticSystem<D, P>::residual(const Buffer<double>& x) const {
  Buffer<double> r(x.size());
  apply(x.data(), r.data());
  for_entries(r.size(), [f = load_.data(), y = r.data()](Index i) { y[i] = f[i] - y[i]; });
  return r;
}

template class EllipticSystem<2, 1>;
template class EllipticSystem<2, 2>;
template class EllipticSystem<3, 1>;
template class EllipticSystem<3, 2>;

}  // namespace infsup::fast::detail
