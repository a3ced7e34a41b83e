// The elliptic problem as Algorithm 1 sees it.
#include <set>

#include "model/mesh/bisections.hpp"
#include "reference/elliptic/elliptic.hpp"
#include "reference/fem/integrals.hpp"
#include "reference/fem/levels.hpp"

namespace infsup::reference::detail {
namespace {

class EllipticDiscretization : public Discretization, public model::Auditable {
 public:
  EllipticDiscretization(const model::EllipticData& data, const model::Settings& settings)
      : problem_(data, initial_mesh(data.mesh, settings.mesh_size), settings.extra_quadrature_degree),
        bisections_(model::detail::bisections(settings, data.mesh.dimension)) {}

  std::int64_t dofs() const override {
    return free_count(fixed_values(problem_.mesh, problem_.space, problem_.boundary));
  }

  void solve() override {
    const GalerkinSystem system = galerkin_system(problem_);
    const SparseLu lu(system.matrix);
    u_ = system.extend(lu.solve(system.load));
    condition_number_ = lu.condition_number();
  }

  Values estimate() override { return indicators(problem_, u_); }

  void refine(std::span<const Index> marked) override {
    problem_ = {problem_.data, detail::refine(problem_.mesh, marked, bisections_), problem_.extra_degree};
  }

  void measure(model::Level& level) const override {
    const Mesh& mesh = problem_.mesh;
    const PiecewiseFunction u = piecewise(mesh, problem_.space, u_);
    level.norms = {{"gradient", to_number(sqrt(squared_gradient_distance(mesh, u)))},
                   {"solution", to_number(sqrt(squared_l2_norm(mesh, u)))}};
    if (const auto& exact = problem_.data.exact) {
      level.error = to_number(sqrt(squared_gradient_distance(mesh, u, *exact, problem_.extra_degree)));
    }
  }

  void visit_grids(const model::GridVisitor& visit) const override {
    model::Grid grid = make_grid(problem_.mesh, problem_.space);
    grid.point_fields = {make_field("u", {u_})};
    visit(grid);
  }

  model::LinearSystem linear_system() const override {
    std::vector<Index> coefficients;
    for (const std::vector<Index>& nodes : problem_.space.nodes) {
      coefficients.insert(coefficients.end(), nodes.begin(), nodes.end());
    }
    return galerkin_system(problem_).rounded(coefficients);
  }

  // |grad u| is a norm if every piece of the domain has a fixed value.
  model::GalerkinLevel galerkin_level() override {
    const Mesh& mesh = problem_.mesh;
    const GalerkinSystem system = galerkin_system(problem_);
    const std::vector<Index> piece = pieces(mesh);
    std::set<Index> floating(piece.begin(), piece.end());
    for (Index v = 0; v < mesh.vertex_count(); ++v) {
      if (system.fixed[v]) floating.erase(piece[v]);
    }
    SparseMatrix G = stiffness_matrix(mesh, problem_.space);
    if (!floating.empty()) add_block(G, 1, mass_matrix(mesh, problem_.space));
    return levels_.next(mesh, system, G, levels_.prolongation_to(mesh, problem_.space), u_,
                        floating.empty() ? "|grad u|^2" : "|grad u|^2 + |u|^2");
  }

  double condition_number() const override { return condition_number_; }

 private:
  Elliptic problem_;
  int bisections_;
  Values u_;
  double condition_number_ = 1;
  Levels levels_;
};

}  // namespace

std::unique_ptr<Discretization> discretize_elliptic(const model::Problem& problem,
                                                    const model::Settings& settings) {
  return std::make_unique<EllipticDiscretization>(problem.as<model::EllipticData>(), settings);
}

}  // namespace infsup::reference::detail
