#include "fast/stokes/stokes.hpp"

#include <fmt/core.h>

#include "fast/axioms/probed.hpp"
#include "fast/fem/prolongation.hpp"
#include "fast/galerkin/nodal_levels.hpp"
#include "fast/stokes/slow_modes.hpp"
#include "model/mesh/bisections.hpp"

namespace infsup::fast::detail {
namespace {

std::vector<std::vector<model::Expression>> fixed_velocities(const model::StokesData& data) {
  std::vector<std::vector<model::Expression>> values(data.conditions.size());
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (!data.conditions[i].outflow) values[i] = data.conditions[i].velocity;
  }
  return values;
}

template <int D>
class Stokes : public Discretization, public model::Auditable, public Probed {
 public:
  Stokes(const model::Problem& problem, const model::Settings& settings)
      : settings_(settings),
        exact_(problem.as<model::StokesData>().exact),
        setting_(problem.as<model::StokesData>(), settings),
        solver_(settings) {
    const auto& data = problem.as<model::StokesData>();
    Mesh<D> mesh = initial_mesh<D>(data.mesh, settings.mesh_size);
    if (const Index count = split_pinned_cells(mesh); count > 0) {
      settings.notify(
          fmt::format("split {} of the mesh's cells at the centroid: Taylor-Hood elements need an interior "
                      "vertex in each cell",
                      count));
    }
    setting_.enclosed = enclosed_pieces(mesh, data, problem.file.string());
    spaces_ = std::make_unique<TaylorHood<D>>(std::move(mesh));
    x_.assign(spaces_->size(), 0.0);
    if (exact_) exact_rules_ = {exact_fields(*exact_), 4, settings};
    assemble();
    setting_.dirichlet.report_jumps(spaces_->mesh, spaces_->velocity, x_.data(), W, settings);
  }

  std::int64_t dofs() const override { return system_->dofs(); }

  void solve() override {
    solver_.solve(*system_, x_, dofs(), typical_aspect_ratio(spaces_->mesh));
    do {
      system_->normalize(x_);
      estimate_ = estimate_stokes(*spaces_, setting_, x_);
    } while (
        solver_.tighten(*system_, x_, estimate_.indicators, slow_modes_ ? slow_modes_->amplification() : 1));
  }

  // In the norm of nu |grad u|^2 + |p|^2 / nu.
  std::vector<double> estimate() override {
    std::vector<double> indicators = estimate_.indicators;
    for (double& indicator : indicators) indicator *= setting_.viscosity;
    return indicators;
  }

  void refine(std::span<const Index> marked) override {
    if (!slow_modes_) slow_modes_.emplace(*spaces_, *system_);
    system_.reset();
    auto fine = std::make_unique<TaylorHood<D>>(
        detail::refine(spaces_->mesh, marked, model::detail::bisections(settings_, D)));
    Buffer<double> x(fine->size());
    prolong<W>(fine->mesh, fine->velocity, spaces_->mesh, spaces_->velocity, x_.data(), x.data());
    prolong(fine->mesh, fine->pressure, spaces_->mesh, spaces_->pressure, &x_[spaces_->pressure_offset()],
            &x[fine->pressure_offset()]);
    spaces_ = std::move(fine);
    x_ = std::move(x);
    assemble();
    system_->treat(*slow_modes_);
  }

  void measure(model::Level& level) const override {
    level.norms = {{"velocity_gradient", {estimate_.velocity_gradient}},
                   {"pressure", {setting_.viscosity * estimate_.pressure}}};
    level.extras = {{"iterations", {1.0 * solver_.iterations()}}};
    if (exact_) level.error = {stokes_error(*spaces_, setting_, x_, *exact_, exact_rules_, settings_)};
  }

  std::vector<std::string> doubts() const override {
    std::vector<std::string> found;
    setting_.adapted.add_doubts(spaces_->mesh, found);
    setting_.dirichlet.add_doubts(spaces_->mesh, spaces_->velocity, x_.data(), W, found);
    exact_rules_.add_doubts(spaces_->mesh, found);
    return found;
  }

  void visit_grids(const model::GridVisitor& visit) const override {
    const Space<D, 2>& space = spaces_->velocity;
    model::Field velocity{"velocity", D, {}}, pressure{"pressure", 1, {}};
    const double* p = &x_[spaces_->pressure_offset()];
    for (Index rank = 0; rank < spaces_->pressure.size(); ++rank) {
      for (Index node = space.vertex_nodes[rank]; node < space.vertex_nodes[rank + 1]; ++node) {
        velocity.values.insert(velocity.values.end(), &x_[W * node], &x_[W * node + D]);
        pressure.values.push_back(setting_.viscosity *
                                  (p[rank] + p[space.ordering->ranks[space.far_ends[node]]]) / 2);
      }
    }
    model::Grid grid = space.grid(spaces_->mesh);
    grid.point_fields.push_back(std::move(velocity));
    grid.point_fields.push_back(std::move(pressure));
    visit(grid);
  }

  model::LinearSystem linear_system() const override {
    std::vector<Index> positions;
    for (Index cell = 0; cell < spaces_->mesh.cell_count(); ++cell) {
      for (const Index node : spaces_->velocity.cell_nodes[cell]) {
        for (int i = 0; i < D; ++i) positions.push_back(W * node + i);
      }
      for (const Index node : spaces_->pressure.cell_nodes[cell])
        positions.push_back(spaces_->pressure_offset() + node);
    }
    model::LinearSystem system = system_->exported(x_, std::move(positions));
    const std::int64_t velocities = dofs() - spaces_->pressure.size();
    for (std::size_t k = 0; k < system.values.size(); ++k) {
      if (std::max(system.rows[k], system.columns[k]) < velocities) system.values[k] *= setting_.viscosity;
    }
    for (Index i = 0; i < velocities; ++i) system.load[i] *= setting_.viscosity;
    return system;
  }

  model::GalerkinLevel galerkin_level() override {
    std::vector<int> enclosures;
    for (const Cell<D>& cell : spaces_->mesh.cells) {
      const int piece = spaces_->mesh.roots[cell.root].piece;
      enclosures.push_back(setting_.enclosed[piece] ? piece : -1);
    }
    return levels_.stokes(*this, setting_.viscosity, enclosures);
  }

  std::vector<double> indicators_of(std::span<const double> unknowns) const override {
    Buffer<double> x = all_coefficients(*system_, unknowns);
    for (std::size_t i = spaces_->pressure_offset(); i < x.size(); ++i) x[i] /= setting_.viscosity;
    std::vector<double> indicators = estimate_stokes(*spaces_, setting_, x).indicators;
    for (double& indicator : indicators) indicator *= setting_.viscosity;
    return indicators;
  }

  std::vector<double> state() const override { return solver_.state(x_, stored_order()); }
  void restore(std::span<const double> state) override { solver_.restore(state, x_, stored_order()); }

 private:
  static constexpr int W = TaylorHood<D>::W;

  void assemble() {
    setting_.adapted.follow(spaces_->mesh);
    setting_.dirichlet.follow(spaces_->mesh);
    exact_rules_.follow(spaces_->mesh);
    system_ = std::make_unique<StokesSystem<D>>(*spaces_, setting_, coarse_, x_);
  }

  std::vector<Index> stored_order() const {
    std::vector<Index> places = spaces_->velocity.stored_order(D, W);
    for (const Index node : spaces_->pressure.stored_order())
      places.push_back(spaces_->pressure_offset() + node);
    return places;
  }

  model::Settings settings_;
  std::optional<model::StokesData::Exact> exact_;
  CellRules<D> exact_rules_;
  StokesSetting<D> setting_;
  NestedSolver solver_;
  CoarseCorrection<D, 2> coarse_;
  std::optional<SlowModes<D>> slow_modes_;  // found on leaving level 0
  std::unique_ptr<TaylorHood<D>> spaces_;
  std::unique_ptr<StokesSystem<D>> system_;
  Buffer<double> x_;
  StokesEstimate estimate_;
  NodalLevels levels_;
};

}  // namespace

template <int D>
StokesSetting<D>::StokesSetting(const model::StokesData& data, const model::Settings& settings)
    : viscosity(data.viscosity.value),
      force(data.force),
      load_rule(simplex_rule<D>(data_degree(data.force, settings) + 2)),
      residual_rule(simplex_rule<D>(2 * data_degree(data.force, settings))),
      dirichlet(fixed_velocities(data), data.condition_of_part, settings),
      adapted(data.force, 4, settings) {}

std::unique_ptr<Discretization> discretize_stokes(const model::Problem& problem,
                                                  const model::Settings& settings) {
  if (problem.as<model::StokesData>().mesh.dimension == 2)
    return std::make_unique<Stokes<2>>(problem, settings);
  return std::make_unique<Stokes<3>>(problem, settings);
}

}  // namespace infsup::fast::detail
