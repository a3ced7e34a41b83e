#include "fast/elliptic/elliptic.hpp"

#include "fast/axioms/probed.hpp"
#include "fast/elliptic/contrast.hpp"
#include "fast/fem/norms.hpp"
#include "fast/fem/prolongation.hpp"
#include "fast/galerkin/nodal_levels.hpp"
#include "model/mesh/bisections.hpp"

namespace infsup::fast::detail {
namespace {

template <int D, int P>
class Elliptic : public Discretization, public model::Auditable, public Probed {
 public:
  Elliptic(const model::EllipticData& data, const model::Settings& settings)
      : settings_(settings),
        exact_(data.exact),
        setting_(data, settings),
        solver_(settings),
        mesh_(initial_mesh<D>(data.mesh, settings.mesh_size)),
        space_(mesh_, order_mesh(mesh_)),
        x_(space_.size(), 0.0) {
    if (exact_) exact_rules_ = {gradients_of({&*exact_, 1}, D), 2 * P, settings};
    assemble();
    setting_.dirichlet.report_jumps(mesh_, space_, x_.data(), 1, settings);
  }

  std::int64_t dofs() const override { return system_->dofs(); }

  void solve() override {
    solver_.solve(*system_, x_, dofs(), typical_aspect_ratio(mesh_));
    std::optional<FluxBalance<D>> balance;
    do {
      indicators_ = estimate_elliptic(mesh_, space_, setting_, x_, system_->low());
      if (system_->differences() != nullptr) balance.emplace(mesh_, space_, *system_, x_, indicators_);
    } while (solver_.tighten(*system_, x_, indicators_,
                             system_->estimator_scale(balance ? balance->effective_diffusion() : 0)));
    if (balance) judge_contrast(*balance);
  }

  std::vector<double> estimate() override { return indicators_; }

  void refine(std::span<const Index> marked) override {
    system_.reset();
    prolong_to(detail::refine(mesh_, marked, model::detail::bisections(settings_, D)));
    assemble();
  }

  void measure(model::Level& level) const override {
    const auto [gradient, solution] = function_norms(mesh_, space_, x_.data(), system_->low());
    level.norms = {{"gradient", {gradient}}, {"solution", {solution}}};
    level.extras = {{"iterations", {1.0 * solver_.iterations()}}};
    if (exact_)
      level.error = {
          gradient_error(mesh_, space_, x_.data(), *exact_, exact_rules_, settings_, system_->low())};
  }

  std::vector<std::string> doubts() const override {
    std::vector<std::string> found;
    setting_.adapted.add_doubts(mesh_, found);
    setting_.adapted_fluxes.add_doubts(mesh_, found);
    setting_.dirichlet.add_doubts(mesh_, space_, x_.data(), 1, found);
    exact_rules_.add_doubts(mesh_, found);
    return found;
  }

  void visit_grids(const model::GridVisitor& visit) const override {
    model::Grid grid = space_.grid(mesh_);
    grid.point_fields.push_back({"u", 1, {x_.begin(), x_.end()}});
    visit(grid);
  }

  model::LinearSystem linear_system() const override {
    std::vector<Index> positions;
    for (const auto& nodes : space_.cell_nodes) positions.insert(positions.end(), nodes.begin(), nodes.end());
    return system_->exported(x_, std::move(positions));
  }

  model::GalerkinLevel galerkin_level() override {
    std::vector<bool> fixed(mesh_.piece_count);
    for (const BoundaryFacet& f : mesh_.boundary) {
      if (setting_.dirichlet.fixes(f)) fixed[mesh_.roots[mesh_.cells[f.cell].root].piece] = true;
    }
    return levels_.elliptic(*this, std::ranges::count(fixed, false) == 0);
  }

  std::vector<double> indicators_of(std::span<const double> unknowns) const override {
    return estimate_elliptic(mesh_, space_, setting_, all_coefficients(*system_, unknowns));
  }

  std::vector<double> state() const override { return solver_.state(x_, space_.stored_order()); }
  void restore(std::span<const double> state) override { solver_.restore(state, x_, space_.stored_order()); }

 private:
  void judge_contrast(const FluxBalance<D>& balance) {
    const double size = std::abs(std::ranges::max(x_, {}, [](double u) { return std::abs(u); }));
    const double shift = system_->differences()->uncancelled_shift();
    if (shift > 1e12 * size) {
      throw model::NumericalError(
          "the sources of a floating part of the domain cancel, and so little holds it that rounding would "
          "decide its value; raise the reaction, or prescribe a value");
    }
    if (shift > 1e4 * size) {
      notify_once(
          0,
          "the sources of a floating part of the domain nearly cancel, and little holds it: the slightest "
          "error in the data or their quadrature adds a constant to u there");
    }
    if (system_->contrast_cuts_cells()) {
      notify_once(
          1,
          "the diffusion changes by orders of magnitude inside cells, which the mesh then resolves only to "
          "their size; for accuracy, make the mesh follow the materials");
    } else if (setting_.a.entries == 1 && balance.hides_error()) {  // a tensor's mean hides the flux
      notify_once(
          2, "the estimator measures the flux, so it hardly sees the poor conductor at " +
                 describe_point(balance.worst) +
                 ", where u may be less accurate; if that matters, refine the mesh there or use --uniform");
    }
  }

  void notify_once(int kind, const std::string& notice) {
    if (!std::exchange(told_[kind], true)) settings_.notify(notice);
  }

  void assemble() {
    setting_.follow(mesh_);
    exact_rules_.follow(mesh_);
    system_ = std::make_unique<EllipticSystem<D, P>>(mesh_, space_, setting_, v_cycle_, x_);
  }

  void prolong_to(Mesh<D> mesh) {
    Space<D, P> space(mesh, order_mesh(mesh));
    Buffer<double> x(space.size());
    prolong(mesh, space, mesh_, space_, x_.data(), x.data());
    mesh_ = std::move(mesh);
    space_ = std::move(space);
    x_ = std::move(x);
  }

  model::Settings settings_;
  std::optional<model::Expression> exact_;
  CellRules<D> exact_rules_;
  EllipticSetting<D, P> setting_;
  NestedSolver solver_;
  Preconditioner<D, P> v_cycle_;
  Mesh<D> mesh_;
  Space<D, P> space_;
  Buffer<double> x_;
  std::unique_ptr<EllipticSystem<D, P>> system_;
  std::vector<double> indicators_;
  NodalLevels levels_;
  std::array<bool, 3> told_{};
};

template <int D>
std::unique_ptr<Discretization> elliptic_in(const model::EllipticData& data,
                                            const model::Settings& settings) {
  if (data.degree == 1) return std::make_unique<Elliptic<D, 1>>(data, settings);
  return std::make_unique<Elliptic<D, 2>>(data, settings);
}

}  // namespace

std::unique_ptr<Discretization> discretize_elliptic(const model::Problem& problem,
                                                    const model::Settings& settings) {
  const auto& data = problem.as<model::EllipticData>();
  return data.mesh.dimension == 2 ? elliptic_in<2>(data, settings) : elliptic_in<3>(data, settings);
}

}  // namespace infsup::fast::detail
