// The Stokes problem as Algorithm 1 sees it.
#include <fmt/core.h>

#include "reference/stokes/level.hpp"

#include "model/mesh/bisections.hpp"

namespace infsup::reference::detail {
namespace {

class StokesDiscretization : public Discretization, public model::Auditable {
 public:
  StokesDiscretization(Stokes problem, int bisections)
      : problem_(std::move(problem)), bisections_(bisections) {}

  std::int64_t dofs() const override { return free_count(fixed_values(problem_)); }
  void solve() override { solution_ = galerkin_solution(problem_); }
  Values estimate() override { return indicators(problem_, solution_.coefficients); }
  void measure(model::Level& level) const override { add_norms(problem_, solution_.coefficients, level); }
  double condition_number() const override { return solution_.condition_number; }

  void refine(std::span<const Index> marked) override {
    problem_ = {problem_.data, detail::refine(problem_.mesh, marked, bisections_), problem_.extra_degree};
  }

  void visit_grids(const model::GridVisitor& visit) const override {
    const Mesh& mesh = problem_.mesh;
    std::vector<Values> u(mesh.dimension);
    for (int k = 0; k < mesh.dimension; ++k) u[k] = problem_.velocity(solution_.coefficients, k);
    const Values p = multiply(prolongation(mesh, problem_.linear, mesh, problem_.quadratic),
                              problem_.pressure(solution_.coefficients));
    model::Grid grid = make_grid(mesh, problem_.quadratic);
    grid.point_fields = {make_field("velocity", u), make_field("pressure", {p})};
    visit(grid);
  }

  model::LinearSystem linear_system() const override {
    const Mesh& mesh = problem_.mesh;
    std::vector<Index> coefficients;
    for (Index T = 0; T < mesh.cell_count(); ++T) {
      for (const Index node : problem_.quadratic.nodes[T]) {
        for (int k = 0; k < mesh.dimension; ++k) coefficients.push_back(k * problem_.quadratic.size + node);
      }
      for (const Index v : mesh.cells[T].vertices) coefficients.push_back(problem_.first_pressure() + v);
    }
    return galerkin_system(problem_).rounded(coefficients);
  }

  model::GalerkinLevel galerkin_level() override {
    return next_level(levels_, problem_, solution_.coefficients);
  }

 private:
  Stokes problem_;
  int bisections_;
  StokesSolution solution_;
  Levels levels_;
};

}  // namespace

// Taylor-Hood elements are inf-sup stable if each cell has an interior vertex, and bisection keeps that.
std::unique_ptr<Discretization> discretize_stokes(const model::Problem& problem,
                                                  const model::Settings& settings) {
  const auto& data = problem.as<model::StokesData>();
  Stokes stokes(data, with_interior_vertices(initial_mesh(data.mesh, settings.mesh_size)),
                settings.extra_quadrature_degree);
  if (const Index split = stokes.mesh.vertex_count() - data.mesh.vertex_count(); split > 0) {
    settings.notify(fmt::format(
        "cells without an interior vertex, which Taylor-Hood elements need, were split at their centroid: {}",
        split));
  }
  check_solvable(stokes, problem.file.string());
  return std::make_unique<StokesDiscretization>(std::move(stokes),
                                                model::detail::bisections(settings, data.mesh.dimension));
}

}  // namespace infsup::reference::detail
