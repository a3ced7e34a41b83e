#include <mutex>

#include "fast/elliptic/local_forms.hpp"
#include "fast/linalg/vectors.hpp"

namespace infsup::fast::detail {
namespace {

// Rounding a cell's entries changes the weakest diffusion by 1e-16 times the strongest.
constexpr double most_anisotropy = 1e12;

template <int D, int P>
void add_fluxes(const Mesh<D>& mesh, const Space<D, P>& space, const EllipticSetting<D, P>& setting,
                Buffer<double>& load) {
  std::vector<Sampler<D>> fluxes = setting.boundary_data;
  for (const BoundaryFacet& f : mesh.boundary) {
    if (setting.dirichlet.fixes(f)) continue;
    const Simplex<D> simplex(mesh.corners(f.cell));
    const Point<D> normal = simplex.normal(f.facet);
    const Rule<D>& rule = setting.adapted_fluxes.of(mesh, f, setting.flux_rules);
    const Samples g = fluxes[setting.dirichlet.condition(f)].at(mesh.corners(f.cell), rule.points, &normal);
    for (int q = 0; q < rule.size(); ++q) {
      const auto terms = scaled(simplex.facet_area(f.facet) * rule.weights[q] * g(0, q),
                                Lagrange<D, P>::values(rule.points[q]));
      for (std::size_t a = 0; a < terms.size(); ++a) load[space.cell_nodes[f.cell][a]] += terms[a];
    }
  }
}

// Without a fixed value, only the reaction holds the constants on a piece. Returns the least diffusion that
// would hold a piece as firmly.
template <int D, int P>
double weakest_hold(const Mesh<D>& mesh, const Dirichlet<D, P>& dirichlet,
                    std::span<const CellWeights<D>> weights) {
  const auto piece_of = [&](Index cell) { return mesh.roots[mesh.cells[cell].root].piece; };
  std::vector<bool> held(mesh.piece_count);
  for (const BoundaryFacet& f : mesh.boundary) {
    if (dirichlet.fixes(f)) held[piece_of(f.cell)] = true;
  }
  double weakest = std::numeric_limits<double>::infinity();
  if (std::ranges::count(held, false) == 0) return weakest;
  std::vector<double> reactions(mesh.piece_count), volumes(mesh.piece_count);
  for (Index cell = 0; cell < mesh.cell_count(); ++cell) {
    reactions[piece_of(cell)] += (D + 1) * weights[cell].mass;
    volumes[piece_of(cell)] += Simplex<D>(mesh.corners(cell)).volume;
  }
  for (const BoundaryFacet& f : mesh.boundary) {
    const int piece = piece_of(f.cell);
    if (held[piece]) continue;
    weakest = std::min(weakest, reactions[piece] / (D == 2 ? 1 : std::cbrt(volumes[piece])));
    if (reactions[piece] > 0) continue;
    throw model::NumericalError(
        "the problem is singular: the piece of the domain at " +
        describe_point(centroid<D>(mesh.corners(f.cell))) +
        " has only flux conditions and no reaction, so any constant can be added to u");
  }
  return weakest;
}

}  // namespace

template <int D, int P>
EllipticSystem<D, P>::EllipticSystem(const Mesh<D>& mesh, const Space<D, P>& space,
                                     const EllipticSetting<D, P>& setting, Preconditioner<D, P>& v_cycle,
                                     Buffer<double>& x)
    : space_(space), v_cycle_(v_cycle) {
  const std::vector<char> fixed = setting.dirichlet.interpolate(mesh, space, x.data(), 1);
  dofs_ = std::ranges::count(fixed, 0);
  const Buffer<CellWeights<D>> weights = assemble(mesh, setting, fixed, x, {});
  weakest_ = std::min(weakest_, weakest_hold<D, P>(mesh, setting.dirichlet, weights));
  if (std::ranges::max(diffusions_) > plain_contrast * weakest_) {
    assemble_differences(mesh, setting, fixed, x);
  } else {
    diffusions_ = Buffer<double>();
  }
  for (Index node = 0; node < space.size(); ++node) {
    if (fixed[node] != 0) load_[node] = 0;
  }
  v_cycle.add_level(mesh, space, weights, fixed, diffusions_);
}

// A conductor may touch an electrode, so the fixed values must enter by differences too.
template <int D, int P>
void EllipticSystem<D, P>::assemble_differences(const Mesh<D>& mesh, const EllipticSetting<D, P>& setting,
                                                std::span<const char> fixed, const Buffer<double>& x) {
  std::array row_sums{zeros(x.size()), zeros(x.size())};
  assemble(mesh, setting, std::vector<char>(x.size()), x, row_sums);
  for (Index node = 0; node < space_.size(); ++node) {
    if (fixed[node] == 0) continue;
    positive_.diagonal[node] = 0;
    if (general_.pattern) general_.diagonal[node] = 0;
  }
  std::vector<Index> nodes;
  for (const auto& in_cell : space_.cell_nodes) nodes.insert(nodes.end(), in_cell.begin(), in_cell.end());
  differences_ = std::make_unique<Differences>(Differences::Form{matrix(), std::move(row_sums[0])},
                                               Differences::Form{positive_, std::move(row_sums[1])}, load_,
                                               Bodies(nodes, diffusions_, positive_.diagonal));
}

template <int D, int P>
Buffer<CellWeights<D>> EllipticSystem<D, P>::assemble(const Mesh<D>& mesh,
                                                      const EllipticSetting<D, P>& setting,
                                                      std::span<const char> fixed, const Buffer<double>& x,
                                                      std::span<Buffer<double>> row_sums) {
  const Space<D, P>& space = space_;
  const Assembler<D, P> assembler(mesh, space, fixed);
  load_ = zeros(space.size());
  positive_ = assembler.zero_matrix(true);
  if (!setting.positive) general_ = assembler.zero_matrix(setting.symmetric);
  Buffer<CellWeights<D>> weights(mesh.cell_count());
  diffusions_.resize(mesh.cell_count());
  std::mutex extremes;

  space.ordering->for_cell_segments([&](std::span<const Index> cells) {
    double strongest = 0, weakest = std::numeric_limits<double>::infinity();
    bool may_resonate = false, cuts_cells = false;
    const auto add_cell = [&](Index cell, const Rule<D>& rule, const Samples& data) {
      const auto local = vectorized([&] {
        return LocalForms<D, P>(mesh.corners(cell), setting, rule, data, setting.adapted.is_rough(cell));
      });
      if (local.indefinite_at >= 0) {
        throw model::InputError(
            setting.diffusion_origin + ": the diffusion is not positive definite at " +
            describe_point(point_at<D>(mesh.corners(cell), rule.points[local.indefinite_at])));
      }
      assembler.add(cell, local.positive, positive_);
      if (!setting.positive) assembler.add(cell, local.general, general_);
      assembler.lift(cell, setting.positive ? local.positive : local.general, x.data(), load_.data());
      for (std::size_t a = 0; a < local.load.size(); ++a) load_[space.cell_nodes[cell][a]] += local.load[a];
      weights[cell] = local.weights;
      for (std::size_t k = 0; k < row_sums.size(); ++k) {
        for (std::size_t a = 0; a < local.load.size(); ++a)
          row_sums[k][space.cell_nodes[cell][a]] += local.row_sums[k][a];
      }
      if (local.anisotropy > most_anisotropy) {
        throw model::NumericalError(setting.diffusion_origin + ": the diffusion's eigenvalues at " +
                                    describe_point(centroid<D>(mesh.corners(cell))) +
                                    " differ by more than 1e12, which double precision cannot resolve");
      }
      diffusions_[cell] = local.mean_diffusion;
      strongest =
          std::max(strongest, local.mean_diffusion * std::max(1.0, local.anisotropy / usual_aspect_ratio));
      weakest = std::min(weakest, local.least_diffusion / std::max(1.0, local.anisotropy / D));
      may_resonate |= local.negative_reaction;
      cuts_cells |= local.mean_diffusion > plain_contrast * local.least_diffusion;
    };
    Sampler<D>(setting.form).for_cells(mesh, cells, setting.form_rule, setting.adapted, add_cell);
    const std::scoped_lock lock(extremes);
    strongest_ = std::max(strongest_, strongest);
    weakest_ = std::min(weakest_, weakest);
    may_resonate_ |= may_resonate;
    cuts_cells_ |= cuts_cells;
  });
  add_fluxes(mesh, space, setting, load_);
  return weights;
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
