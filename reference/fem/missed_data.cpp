#include "reference/fem/missed_data.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "model/expression/examiner.hpp"
#include "model/expression/in_time.hpp"
#include "model/kinds/parabolic.hpp"
#include "model/kinds/stokes.hpp"
#include "model/kinds/transmission.hpp"
#include "reference/fem/data.hpp"
#include "reference/fem/quadrature.hpp"

namespace infsup::reference::detail {
namespace {

using model::detail::Examiner;
using model::detail::Region;
constexpr int time_place = static_cast<int>(model::Variable::t);

model::detail::PointRule rounded_rule(int dimension, int degree) {
  model::detail::PointRule points;
  for (const auto& [lambda, weight] : simplex_rule(dimension, degree)) {
    points.push_back({{}, static_cast<double>(weight)});
    for (int k = 0; k <= dimension; ++k) points.back().lambda[k] = static_cast<double>(lambda[k]);
  }
  return points;
}

class MissedData {
 public:
  std::vector<std::string> clauses;

  void set_mesh(const model::Mesh& input) {
    input_ = &input;
    dimension_ = input.dimension;
  }

  void in_cells(const Expressions& data, bool is_diffusion = false, double t = 0) {
    if (!needs_a_look(data)) return;
    for (Region& cell : cells_) {
      for (auto& corner : cell.corners) corner[time_place] = t;
    }
    look(data, cells_, {dimension_, resolution_, 0, 5, is_diffusion ? 1 : 0});
  }

  void in_coefficients(const model::Coefficients& coefficients) {
    in_cells(coefficients.diffusion, true);
    in_cells(coefficients.convection);
    in_cells({coefficients.reaction});
  }

  void in_gradients(const Expressions& exact) {
    for (const Expression& u : exact) in_cells(gradient_of(u, dimension_));
  }

  // On the parts with this condition, or on all.
  void on_boundary(const Expressions& data, const std::vector<int>& condition_of_part = {},
                   int condition = 0) {
    if (!needs_a_look(data)) return;
    std::vector<Region> facets;
    for (const auto& [facet, part] : facets_) {
      if (condition_of_part.empty() || condition_of_part[part] == condition) facets.push_back(facet);
    }
    look(data, facets, {dimension_ - 1, resolution_, 0, 7});
  }

  void in_time(const Expression& f, const model::ParabolicData& data) {
    if (!Examiner::may_hide_features(f, true)) return;
    std::vector<Region> intervals(data.steps, Region{2});
    for (Index i = 0; i < data.steps; ++i) {
      for (const int k : {0, 1})
        intervals[i].corners[k][time_place] = data.end_time.value * (i + k) / data.steps;
    }
    look(model::detail::parts_in_time(f), intervals, {1, 1e-14 * data.end_time.value, 0, 9, 0, true});
  }

 private:
  // The cells and facets are listed when the first formula needs them.
  bool needs_a_look(const Expressions& data) {
    if (std::ranges::none_of(data, [](const Expression& f) { return Examiner::may_hide_features(f); }))
      return false;
    if (cells_.empty()) list_regions();
    return true;
  }

  void list_regions() {
    const Mesh mesh = initial_mesh(*input_);
    const auto copy = [](const Point& from, double* to) {
      std::ranges::transform(from, to, [](const Real& x) { return static_cast<double>(x); });
    };
    double extent = 0, remoteness = 0;
    for (Index T = 0; T < mesh.cell_count(); ++T) {
      const Simplex simplex(mesh, T);
      Region& cell = cells_.emplace_back(Region{dimension_ + 1});
      for (int k = 0; k <= dimension_; ++k) {
        copy(simplex.vertices[k], cell.corners[k].data());
        for (int i = 0; i < dimension_; ++i) {
          extent = std::max(extent, std::abs(cell.corners[k][i] - cells_[0].corners[0][i]));
          remoteness = std::max(remoteness, std::abs(cell.corners[k][i]));
        }
      }
      for (int i = 0; i <= dimension_; ++i) {
        if (mesh.cells[T].parts[i] < 0) continue;
        Region facet = cell;
        facet.corners[i] = facet.corners[--facet.count];
        for (auto& corner : facet.corners) copy(simplex.normal(i), &corner[time_place + 1]);
        facets_.emplace_back(facet, mesh.cells[T].parts[i]);
      }
    }
    resolution_ = model::detail::mesh_resolution(extent, remoteness);
  }

  void look(const Expressions& data, const std::vector<Region>& regions, const Examiner::Task& task) {
    constexpr std::size_t budget = 100'000;
    for (const Expression& f : data) {
      if (!Examiner::may_hide_features(f, task.in_time)) continue;
      if (std::ranges::any_of(clauses, [&](const auto& clause) { return clause.starts_with(f.origin()); }))
        continue;
      Examiner examiner({&f, 1}, task, rounded_rule);
      const auto missed = std::ranges::find_if(
          regions, [&](const Region& r) { return examiner.examine(r, budget).missed.has_value(); });
      if (missed == regions.end()) continue;
      const double w = 1.0 / missed->count;
      const auto x = missed->point({w, w, w, w});
      const std::string place = task.in_time      ? fmt::format("t = {:.6g}", x[time_place])
                                : dimension_ == 2 ? fmt::format("({:.6g}, {:.6g})", x[0], x[1])
                                                  : fmt::format("({:.6g}, {:.6g}, {:.6g})", x[0], x[1], x[2]);
      clauses.push_back(
          fmt::format("{} has a jump or a narrow feature in the element around {}", f.origin(), place));
      return;
    }
  }

  const model::Mesh* input_ = nullptr;
  int dimension_ = 0;
  double resolution_ = 0;
  std::vector<Region> cells_;
  std::vector<std::pair<Region, int>> facets_;  // with their parts
};

void look_at(const model::EllipticData& data, MissedData& missed) {
  missed.set_mesh(data.mesh);
  missed.in_coefficients(data.coefficients);
  missed.in_cells({data.source});
  for (int c = 0; c < std::ssize(data.conditions); ++c)
    missed.on_boundary({data.conditions[c].value}, data.condition_of_part, c);
  if (data.exact) missed.in_gradients({*data.exact});
}

void look_at(const model::StokesData& data, MissedData& missed) {
  missed.set_mesh(data.mesh);
  missed.in_cells(data.force);
  for (int c = 0; c < std::ssize(data.conditions); ++c)
    missed.on_boundary(data.conditions[c].velocity, data.condition_of_part, c);
  if (!data.exact) return;
  missed.in_gradients(data.exact->velocity);
  missed.in_cells({data.exact->pressure});
}

void look_at(const model::TransmissionData& data, MissedData& missed) {
  missed.set_mesh(data.mesh);
  missed.in_cells({data.source});
  missed.on_boundary({data.jump, data.flux_jump});
  if (!data.exact) return;
  missed.in_gradients({data.exact->interior});
  missed.on_boundary(gradient_of(data.exact->exterior, data.mesh.dimension));
}

void look_at(const model::ParabolicData& data, MissedData& missed) {
  if (const auto* space = std::get_if<model::ParabolicData::OnMatrices>(&data.space)) {
    for (const auto& load : space->loads) missed.in_time(load.factor, data);
    return;
  }
  const auto& space = std::get<model::ParabolicData::OnMesh>(data.space);
  missed.set_mesh(space.mesh);
  missed.in_coefficients(space.coefficients);
  missed.in_cells({space.initial});
  missed.in_time(space.source, data);
  constexpr int times = 7;
  for (int i = 0; i < times; ++i)
    missed.in_cells({space.source}, false, data.end_time.value * (i + 0.4) / times);
}

}  // namespace

std::vector<std::string> missed_data(const model::Problem& problem) {
  MissedData missed;
  const model::ProblemData* data = problem.data.get();
  if (const auto* elliptic = dynamic_cast<const model::EllipticData*>(data)) look_at(*elliptic, missed);
  if (const auto* stokes = dynamic_cast<const model::StokesData*>(data)) look_at(*stokes, missed);
  if (const auto* coupled = dynamic_cast<const model::TransmissionData*>(data)) look_at(*coupled, missed);
  if (const auto* parabolic = dynamic_cast<const model::ParabolicData*>(data)) look_at(*parabolic, missed);
  return missed.clauses;
}

}  // namespace infsup::reference::detail
