#include "fast/transmission/transmission.hpp"

#include "fast/axioms/probed.hpp"
#include "fast/fem/norms.hpp"
#include "fast/fem/prolongation.hpp"
#include "fast/galerkin/nodal_levels.hpp"
#include "model/mesh/bisections.hpp"

namespace infsup::fast::detail {
namespace {

template <int D>
class Transmission : public CoupledDiscretization, public Probed {
 public:
  Transmission(const model::TransmissionData& data, const model::Settings& settings)
      : data_(data),
        settings_(settings),
        solver_(settings),
        mesh_(initial_mesh<D>(data.mesh, settings.mesh_size)),
        space_(mesh_, order_mesh(mesh_)) {
    rules_.source = {{&data.source, 1}, 2, settings};
    rules_.jumps = {{{data.jump, data.flux_jump}}, {}, 2, settings};
    if (data.exact) {
      std::vector<model::Expression> inside = gradients_of({&data.exact->interior, 1}, D);
      inside.push_back(data.exact->interior);
      rules_.interior = {inside, 2, settings};
      rules_.exterior = {{gradients_of({&data.exact->exterior, 1}, D)}, {}, 2, settings};
    }
    assemble();
    x_.assign(system_->size(), 0.0);
  }

  std::int64_t dofs() const override { return system_->size(); }

  // The local terms alone decide when the iteration ends, which errs on the safe side.
  void solve() override {
    solver_.solve(*system_, x_, dofs(), typical_aspect_ratio(mesh_));
    do {
      if (solver_.iterations() > 0) system_->balance_flux(x_);
      indicators_ = estimate_locally(mesh_, space_, *system_, data_, settings_, x_, rules_);
    } while (solver_.tighten(*system_, x_, indicators_));
    estimator_accuracy_ = add_boundary_residual(mesh_, *system_, x_, indicators_);
  }

  std::vector<double> estimate() override { return indicators_; }

  void refine(std::span<const Index> marked) override {
    system_.reset();
    prolong_to(detail::refine(mesh_, marked, model::detail::bisections(settings_, D)));
    assemble();
  }

  void measure(model::Level& level) const override {
    const Surface& surface = system_->surface();
    const auto [gradient, solution] = function_norms(mesh_, space_, x_.data());
    double flux = 0;
    for (Index i = 0; i < surface.size(); ++i) flux += surface.panels[i].measure * phi()[i] * phi()[i];
    level.norms = {{"gradient", {gradient}}, {"solution", {solution}}, {"flux", {std::sqrt(flux)}}};
    if (data_.exact)
      level.error = {transmission_error(mesh_, space_, surface, *data_.exact, settings_, x_, rules_)};
    level.extras = {{"iterations", {1.0 * solver_.iterations()}}, {"facets", {1.0 * surface.size()}}};
    if (data_.points.empty() || !data_.lists_points()) return;
    std::vector<model::Number> values;
    for (const double value : exterior(given_points())) values.push_back({value});
    model::list_exterior_values(values, level);
  }

  std::vector<std::string> doubts() const override {
    std::vector<std::string> found;
    for (const CellRules<D>* rules : {&rules_.source, &rules_.interior}) rules->add_doubts(mesh_, found);
    for (const FacetRules<D>* rules : {&rules_.jumps, &rules_.exterior}) rules->add_doubts(mesh_, found);
    return found;
  }

  void visit_grids(const model::GridVisitor& visit) const override {
    model::Grid grid = space_.grid(mesh_);
    grid.point_fields.push_back({"u", 1, {x_.begin(), x_.begin() + space_.size()}});
    visit(grid);
    std::vector<std::pair<Index, int>> facets;
    for (const BoundaryFacet& f : mesh_.boundary) facets.emplace_back(f.cell, f.facet);
    visit(model::boundary_grid(grid, facets, {phi().begin(), phi().end()}));
    if (!data_.points.empty()) visit(model::points_grid(data_, exterior(given_points())));
    if (data_.box_cells == 0) return;
    const model::Grid box = model::box_grid(data_);
    std::vector<Vec3> points;
    for (std::size_t i = 0; i < box.points.size(); i += 3)
      points.push_back({box.points[i], box.points[i + 1], box.points[i + 2]});
    const std::vector<double> winding = system_->operators().potential(
        std::vector<double>(phi().size()), std::vector<double>(system_->surface().vertex_count, 1), points);
    visit(model::outside_part(box, exterior(points), winding));
  }

  model::LinearSystem linear_system() const override {
    model::LinearSystem system = system_->exported(x_);
    Index next = space_.size();
    for (Index cell = 0; cell < mesh_.cell_count(); ++cell) {
      system.element_dofs.insert(system.element_dofs.end(), space_.cell_nodes[cell].begin(),
                                 space_.cell_nodes[cell].end());
      for (const std::int8_t root_facet : mesh_.cells[cell].root_facets)
        system.element_dofs.push_back(root_facet < 0 ? -1 : next++);
    }
    return system;
  }

  // Entries of K may err by some 20 times the accuracy, but with changing signs.
  double stated_accuracy() const override { return system_->options().accuracy; }
  double stated_estimator_accuracy() const override { return estimator_accuracy_; }

  std::vector<double> indicators_of(std::span<const double> unknowns) const override {
    const Buffer<double> x = all_coefficients(*system_, unknowns);
    std::vector<double> indicators = estimate_locally(mesh_, space_, *system_, data_, settings_, x, rules_);
    add_boundary_residual(mesh_, *system_, x, indicators);
    return indicators;
  }

  std::vector<double> state() const override { return solver_.state(x_, stored_order()); }
  void restore(std::span<const double> state) override { solver_.restore(state, x_, stored_order()); }

 private:
  std::vector<Index> stored_order() const {
    std::vector<Index> places = space_.stored_order();
    for (Index facet = space_.size(); facet < system_->size(); ++facet) places.push_back(facet);
    return places;
  }

  void assemble() {
    for (CellRules<D>* rules : {&rules_.source, &rules_.interior}) rules->follow(mesh_);
    for (FacetRules<D>* rules : {&rules_.jumps, &rules_.exterior}) rules->follow(mesh_);
    KeptIntegrals* kept = settings_.uniform ? nullptr : &kept_;  // uniform refinement leaves nothing to keep
    system_ =
        std::make_unique<TransmissionSystem<D>>(mesh_, space_, data_, settings_, v_cycle_, kept, rules_);
  }

  std::span<const double> phi() const { return system_->phi_of(x_.data()); }

  std::vector<Vec3> given_points() const {
    std::vector<Vec3> points;
    const std::vector<model::Number>& xyz = data_.points;
    for (std::size_t i = 0; i < xyz.size(); i += 3)
      points.push_back({xyz[i].value, xyz[i + 1].value, xyz[i + 2].value});
    return points;
  }

  // K(u - u_0) - V phi.
  std::vector<double> exterior(const std::vector<Vec3>& points) const {
    std::vector<double> values = system_->operators().potential(phi(), system_->w_of(x_.data()), points);
    for (double& value : values) value = -value;
    return values;
  }

  // A boundary facet lies in the facet of the parent cell that lies in the same facet of their root.
  void prolong_to(Mesh<D> mesh) {
    Space<D, 1> space(mesh, order_mesh(mesh));
    Buffer<double> x(space.size() + mesh.boundary.size());
    prolong(mesh, space, mesh_, space_, x_.data(), x.data());
    const auto root_facet = [](const Mesh<D>& of, const BoundaryFacet& f) {
      return of.cells[f.cell].root_facets[f.facet];
    };
    for (std::size_t i = 0; i < mesh.boundary.size(); ++i) {
      const BoundaryFacet& f = mesh.boundary[i];
      auto parent =
          std::ranges::lower_bound(mesh_.boundary, mesh.cell_parents[f.cell], {}, &BoundaryFacet::cell);
      while (root_facet(mesh_, *parent) != root_facet(mesh, f)) ++parent;
      x[space.size() + i] = x_[space_.size() + (parent - mesh_.boundary.begin())];
    }
    mesh_ = std::move(mesh);
    space_ = std::move(space);
    x_ = std::move(x);
  }

  model::TransmissionData data_;
  model::Settings settings_;
  NestedSolver solver_;
  Preconditioner<D, 1> v_cycle_;
  KeptIntegrals kept_;
  TransmissionRules<D> rules_;
  Mesh<D> mesh_;
  Space<D, 1> space_;
  Buffer<double> x_;
  std::unique_ptr<TransmissionSystem<D>> system_;
  std::vector<double> indicators_;
  double estimator_accuracy_ = 0;
};

}  // namespace

std::unique_ptr<Discretization> discretize_transmission(const model::Problem& problem,
                                                        const model::Settings& settings) {
  const auto& data = problem.as<model::TransmissionData>();
  if (data.mesh.dimension == 2) return std::make_unique<Transmission<2>>(data, settings);
  return std::make_unique<Transmission<3>>(data, settings);
}

}  // namespace infsup::fast::detail
