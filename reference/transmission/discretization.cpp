// The transmission problem as Algorithm 1 sees it.
#include "model/mesh/bisections.hpp"
#include "reference/fem/assembly.hpp"
#include "reference/fem/integrals.hpp"
#include "reference/transmission/level.hpp"

namespace infsup::reference::detail {
namespace {

// |u - exact|^2 in H1, plus diam(E) |phi - d exterior / dn|^2 over the boundary facets E.
Real squared_error(const Transmission& problem, const model::TransmissionData::Exact& exact,
                   const Values& x) {
  const Mesh& mesh = problem.mesh;
  const PiecewiseFunction u = piecewise(mesh, problem.space, problem.u_of(x));
  Real sum = squared_gradient_distance(mesh, u, exact.interior, problem.extra_degree);
  const int degree = std::max(1, data_degree({exact.interior}, problem.extra_degree));
  for (Index T = 0; T < mesh.cell_count(); ++T) {
    const Simplex simplex(mesh, T);
    sum += squared_norm(simplex, degree, [&](const Barycentric& l) {
      return Values{value_at(exact.interior, simplex.point(l)) - u[T].value(l)};
    });
  }
  const Expressions gradient = gradient_of(exact.exterior, mesh.dimension);
  for (Index S = 0; S < problem.surface.size(); ++S) {
    const Facet& E = problem.facets[S];
    const Simplex simplex(mesh, E.cell);
    const auto difference = [&](const Barycentric& l) {
      return Values{dot(value_at(gradient, simplex.point(l)), simplex.normal(E.index)) -
                    x[problem.space.size + S]};
    };
    sum += Panel<Real>(problem.surface.corners[S]).diameter *
           squared_facet_norm(simplex, E.index, data_degree(gradient, problem.extra_degree), difference);
  }
  return sum;
}

class TransmissionDiscretization : public Discretization, public model::Auditable {
 public:
  TransmissionDiscretization(const model::TransmissionData& data, const model::Settings& settings)
      : data_(data), settings_(settings), mesh_(initial_mesh(data.mesh, settings.mesh_size)) {}

  std::int64_t dofs() const override { return mesh_.vertex_count() + std::ssize(boundary_facets(mesh_)); }

  void solve() override {
    const SparseLu lu(coupled_matrix(problem()));
    x_ = lu.solve(coupled_load(problem()));
    condition_number_ = lu.condition_number();
  }

  Values estimate() override {
    const TransmissionIndicators eta2 = indicators(problem(), x_);
    estimator_accuracy_ = std::max(eta2.reached, problem().accuracy);
    return eta2.total();
  }

  void refine(std::span<const Index> marked) override {
    mesh_ = detail::refine(mesh_, marked, model::detail::bisections(settings_, mesh_.dimension));
    problem_.reset();
  }

  void measure(model::Level& level) const override {
    const PiecewiseFunction u = piecewise(mesh_, problem().space, problem().u_of(x_));
    const Values phi = problem().phi_of(x_);
    Real flux = 0;
    for (Index S = 0; S < std::ssize(phi); ++S)
      flux += Panel<Real>(problem().surface.corners[S]).measure * phi[S] * phi[S];
    level.norms = {{"gradient", to_number(sqrt(squared_gradient_distance(mesh_, u)))},
                   {"solution", to_number(sqrt(squared_l2_norm(mesh_, u)))},
                   {"flux", to_number(sqrt(flux))}};
    if (data_.exact) level.error = to_number(sqrt(squared_error(problem(), *data_.exact, x_)));
    level.extras = {{"facets", {1.0 * problem().surface.size()}},
                    {"accuracy", {stated_accuracy()}},
                    {"estimator_accuracy", {estimator_accuracy_}}};
    std::vector<model::Number> values;
    if (data_.lists_points())
      std::ranges::transform(exterior<Real>(data_.points), std::back_inserter(values), to_number);
    model::list_exterior_values(values, level);
  }

  void visit_grids(const model::GridVisitor& visit) const override {
    model::Grid grid = make_grid(mesh_, problem().space);
    grid.point_fields = {make_field("u", {problem().u_of(x_)})};
    visit(grid);
    std::vector<std::pair<Index, int>> facets;
    for (const auto [T, i] : problem().facets) facets.emplace_back(T, i);
    visit(model::boundary_grid(grid, facets, make_field("", {problem().phi_of(x_)}).values));
    const auto rounded = [](const Values& values) { return make_field("", {values}).values; };
    if (!data_.points.empty()) visit(model::points_grid(data_, rounded(exterior<Real>(data_.points))));
    if (data_.box_cells == 0) return;
    const model::Grid box = model::box_grid(data_);
    std::vector<model::Number> points;
    for (const double coordinate : box.points) points.push_back({coordinate});
    const Values winding = potential<Machine>(problem().surface, Values(problem().surface.size()),
                                              Values(problem().space.size, 1), arrows(points));
    visit(model::outside_part(box, rounded(exterior<Machine>(points)), rounded(winding)));
  }

  model::LinearSystem linear_system() const override {
    Index next = mesh_.vertex_count();
    model::LinearSystem system =
        GalerkinSystem(coupled_matrix(problem()), coupled_load(problem()), FixedValues(dofs())).rounded({});
    for (const Cell& cell : mesh_.cells) {
      system.element_dofs.insert(system.element_dofs.end(), cell.vertices.begin(), cell.vertices.end());
      for (const int part : cell.parts) system.element_dofs.push_back(part == interior ? -1 : next++);
    }
    return system;
  }

  model::GalerkinLevel galerkin_level() override { return next_level(levels_, problem(), x_); }
  double condition_number() const override { return condition_number_; }
  double stated_accuracy() const override { return problem().operators.reached; }
  double stated_estimator_accuracy() const override { return estimator_accuracy_; }

 private:
  // The operators are dear, so they wait until a level needs them.
  const Transmission& problem() const {
    if (!problem_) problem_ = std::make_unique<Transmission>(data_, mesh_, settings_.extra_quadrature_degree);
    return *problem_;
  }

  static std::vector<Arrow<Real>> arrows(const std::vector<model::Number>& xyz) {
    std::vector<Arrow<Real>> points;
    for (std::size_t i = 0; i < xyz.size(); i += 3)
      points.push_back({to_real(xyz[i]), to_real(xyz[i + 1]), to_real(xyz[i + 2])});
    return points;
  }

  template <class Scalar>
  Values exterior(const std::vector<model::Number>& xyz) const {
    return scaled(
        -1, potential<Scalar>(problem().surface, problem().phi_of(x_), problem().w_of(x_), arrows(xyz)));
  }

  model::TransmissionData data_;
  model::Settings settings_;
  Mesh mesh_;
  mutable std::unique_ptr<Transmission> problem_;
  Values x_;
  Levels levels_;
  double condition_number_ = 1;
  double estimator_accuracy_ = 0;
};

}  // namespace

std::unique_ptr<Discretization> discretize_transmission(const model::Problem& problem,
                                                        const model::Settings& settings) {
  return std::make_unique<TransmissionDiscretization>(problem.as<model::TransmissionData>(), settings);
}

}  // namespace infsup::reference::detail
