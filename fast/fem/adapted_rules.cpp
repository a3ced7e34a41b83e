#include "fast/fem/adapted_rules.hpp"

#include <fmt/core.h>

#include <numeric>

#include "fast/linalg/threads.hpp"

namespace infsup::fast::detail {
namespace {

using model::detail::Examiner;
using model::detail::Finding;
using model::detail::Region;

constexpr Index cells_per_box = 8;

// Most simplices need few points. The others of a level share a fixed number, which bounds time and memory.
template <int D>
constexpr std::size_t first_budget = D == 2 ? 1000 : 3000;
constexpr std::size_t shared_budget = 10'000'000, largest_budget = 3'000'000;
constexpr std::size_t useful_budget = 100'000;  // an incomplete rule with fewer points is not worth keeping

template <int D>
model::detail::PointRule as_points(const Rule<D>& rule) {
  model::detail::PointRule points(rule.size());
  for (int q = 0; q < rule.size(); ++q) {
    std::ranges::copy(rule.points[q], points[q].lambda.begin());
    points[q].weight = rule.weights[q];
  }
  return points;
}

bool needs_a_look(std::span<const model::Expression> data, const model::Settings& settings) {
  return !settings.fixed_quadrature &&
         std::ranges::any_of(data, [](const model::Expression& f) { return Examiner::may_hide_features(f); });
}

template <int D>
std::array<Point<D>, 2> box_around(std::span<const Point<D>> points) {
  std::array<Point<D>, 2> box{points[0], points[0]};
  for (const Point<D>& x : points) {
    for (int i = 0; i < D; ++i) {
      box[0][i] = std::min(box[0][i], x[i]);
      box[1][i] = std::max(box[1][i], x[i]);
    }
  }
  return box;
}

template <int D>
double resolution_in(const std::array<Point<D>, 2>& box) {
  const Point<D> diagonal = plus(box[1], -1, box[0]);
  return model::detail::mesh_resolution(std::sqrt(dot(diagonal, diagonal)), std::sqrt(dot(box[0], box[0])));
}

// A cell, or one of its facets.
struct Place {
  Index cell;
  int facet = -1;
  int examiner = 0;
};

template <int D>
Region region_at(const Mesh<D>& mesh, const Place& place, double time) {
  const Corners<D> corners = mesh.corners(place.cell);
  const Point<D> normal = place.facet < 0 ? Point<D>{} : Simplex<D>(corners).normal(place.facet);
  Region region{place.facet < 0 ? D + 1 : D};
  for (int k = 0; k < region.count; ++k) {
    model::Arguments<double>& at = region.corners[k];
    std::ranges::copy(corners[place.facet < 0 ? k : facet_vertex(place.facet, k)], at.begin());
    at[static_cast<int>(model::Variable::t)] = time;
    std::ranges::copy(normal, at.begin() + static_cast<int>(model::Variable::nx));
  }
  return region;
}

template <int D>
struct Verdict {
  bool smooth = true;
  std::shared_ptr<const AdaptedRule<D>> adapted{};
};

template <int D>
Verdict<D> verdict_of(const Finding& finding, int facet, std::size_t budget) {
  if (!finding.missed) return {finding.smooth};
  AdaptedRule<D> adapted{{}, *finding.missed, finding.complete};
  // Points are left over where the digits ran out, and then the rule is as good as can be had.
  if (finding.complete || budget >= useful_budget || finding.rule.size() < budget / 2) {
    adapted.rule.points.resize(finding.rule.size());
    adapted.rule.weights.resize(finding.rule.size());
  }
  for (int q = 0; q < adapted.rule.size(); ++q) {
    for (int k = 0; k < (facet < 0 ? D + 1 : D); ++k)
      adapted.rule.points[q][facet < 0 ? k : facet_vertex(facet, k)] = finding.rule[q].lambda[k];
    adapted.rule.weights[q] = finding.rule[q].weight;
  }
  return {false, std::make_shared<const AdaptedRule<D>>(std::move(adapted))};
}

template <int D>
std::vector<Verdict<D>> examine_places(const Mesh<D>& mesh, std::span<const Examiner> examiners,
                                       const std::vector<Place>& places, double time) {
  std::vector<Verdict<D>> verdicts(places.size());
  std::vector<Index> open(places.size());
  std::iota(open.begin(), open.end(), 0);
  const auto pass = [&](std::size_t budget, Index grain) {
    for_pieces(static_cast<Index>(open.size()), grain, [&](Index begin, Index end) {
      std::vector<Examiner> own(examiners.begin(), examiners.end());
      for (Index k = begin; k < end; ++k) {
        const Place& place = places[open[k]];
        verdicts[open[k]] = verdict_of<D>(own[place.examiner].examine(region_at(mesh, place, time), budget),
                                          place.facet, budget);
      }
    });
  };
  pass(first_budget<D>, 256);
  std::erase_if(open, [&](Index k) { return !verdicts[k].adapted || verdicts[k].adapted->complete; });
  if (!open.empty() && shared_budget / open.size() > first_budget<D>)
    pass(std::min(shared_budget / open.size(), largest_budget), 1);
  return verdicts;
}

template <int D>
std::string unresolved_at(const model::Expression& f, const Mesh<D>& mesh, Index cell) {
  return fmt::format(
      "{}: near {} the formula has features that are too fine or too many to integrate on this mesh, so the "
      "results may be wrong; refine the mesh there, or widen the features",
      f.origin(), describe_point(centroid<D>(mesh.corners(cell))));
}

}  // namespace

model::detail::PointRule point_rule(int dimension, int degree) {
  if (dimension == 1) return as_points(simplex_rule<1>(degree));
  return dimension == 2 ? as_points(simplex_rule<2>(degree)) : as_points(simplex_rule<3>(degree));
}

template <int D>
CellRules<D>::CellRules(std::span<const model::Expression> data, int degree, const model::Settings& settings,
                        int diffusions)
    : task_{D, 0, degree, data_degree(data, settings) + degree / 2, diffusions} {
  if (needs_a_look(data, settings)) data_.assign(data.begin(), data.end());
}

template <int D>
typename CellRules<D>::Box CellRules<D>::fill_boxes(const Mesh<D>& mesh, std::size_t node, Index begin,
                                                    Index end) {
  std::array<Point<D>, cells_per_box*(D + 1)> points;
  std::size_t count = 0;
  if (end - begin <= cells_per_box) {
    for (Index cell = begin; cell < end; ++cell) {
      for (const Index vertex : mesh.cells[cell].vertices) points[count++] = mesh.points[vertex];
    }
  } else {
    const Index middle = std::midpoint(begin, end);
    for (const Box& half :
         {fill_boxes(mesh, 2 * node, begin, middle), fill_boxes(mesh, 2 * node + 1, middle, end)}) {
      for (const Point<D>& corner : half) points[count++] = corner;
    }
  }
  if (boxes_.size() <= node) boxes_.resize(2 * node);
  return boxes_[node] = box_around<D>({points.data(), count});
}

template <int D>
bool CellRules<D>::is_smooth(const Box& box) {
  Region region;
  for (int i = 0; i < D; ++i) {
    region.corners[0][i] = (box[0][i] + box[1][i]) / 2;
    region.radii[i] = (box[1][i] - box[0][i]) / 2;
  }
  region.corners[0][static_cast<int>(model::Variable::t)] = time_;
  return examiner_->is_smooth(region);
}

// The initial cells come in an order that keeps neighbours close, so most of them are cleared in runs.
template <int D>
void CellRules<D>::find_suspects(std::size_t node, Index begin, Index end, std::vector<Index>& suspects) {
  if (is_smooth(boxes_[node])) return;
  if (end - begin <= cells_per_box) {
    for (Index cell = begin; cell < end; ++cell) suspects.push_back(cell);
  } else {
    find_suspects(2 * node, begin, std::midpoint(begin, end), suspects);
    find_suspects(2 * node + 1, std::midpoint(begin, end), end, suspects);
  }
}

template <int D>
void CellRules<D>::start(const Mesh<D>& mesh) {
  if (!examiner_) {
    domain_ = box_around<D>(mesh.points);
    task_.resolution = resolution_in<D>(domain_);
    examiner_.emplace(data_, task_, point_rule);
  }
  watched_.clear();
  std::vector<Index> suspects;
  if (!is_smooth(domain_)) {
    if (boxes_.empty()) fill_boxes(mesh, 1, 0, mesh.cell_count());
    find_suspects(1, 0, mesh.cell_count(), suspects);
  }
  examine(mesh, suspects);
}

template <int D>
void CellRules<D>::set_time(const Mesh<D>& mesh, double t) {
  time_ = t;
  if (!data_.empty()) start(mesh);
}

template <int D>
void CellRules<D>::follow(const Mesh<D>& mesh) {
  if (data_.empty()) return;
  if (!examiner_) {
    start(mesh);
    boxes_ = std::vector<Box>();
    return;
  }
  std::vector<Watched> kept;
  std::vector<Index> children;
  for (Watched& parent : watched_) {
    Index cell = mesh.first_children[parent.cell];
    if (mesh.cell_depths[cell] == 0) {
      kept.push_back({cell, std::move(parent.adapted)});
      continue;
    }
    for (; cell < mesh.cell_count() && mesh.cell_parents[cell] == parent.cell; ++cell)
      children.push_back(cell);
  }
  watched_ = std::move(kept);
  examine(mesh, children);
}

template <int D>
void CellRules<D>::examine(const Mesh<D>& mesh, std::span<const Index> cells) {
  std::vector<Place> places(cells.size());
  std::ranges::transform(cells, places.begin(), [](Index cell) { return Place{cell}; });
  std::vector<Verdict<D>> verdicts = examine_places(mesh, {&*examiner_, 1}, places, time_);
  for (std::size_t k = 0; k < cells.size(); ++k) {
    if (!verdicts[k].smooth) watched_.push_back({cells[k], std::move(verdicts[k].adapted)});
  }
  std::ranges::sort(watched_, {}, &Watched::cell);
  places_.clear();
  for (Index k = 0; k < std::ssize(watched_); ++k) {
    if (!watched_[k].adapted || watched_[k].adapted->rule.size() == 0) continue;
    places_.resize(mesh.cell_count(), -1);
    places_[watched_[k].cell] = k;
  }
}

template <int D>
std::vector<Index> CellRules<D>::rough_cells() const {
  std::vector<Index> cells;
  for (const Watched& watched : watched_) {
    if (is_rough(watched.cell)) cells.push_back(watched.cell);
  }
  return cells;
}

template <int D>
void CellRules<D>::add_doubts(const Mesh<D>& mesh, std::vector<std::string>& doubts) const {
  for (const auto& [cell, adapted] : watched_) {
    if (adapted && !adapted->complete)
      return doubts.push_back(unresolved_at(data_[adapted->missed], mesh, cell));
  }
}

template <int D>
FacetRules<D>::FacetRules(std::vector<std::vector<model::Expression>> data, std::vector<int> group_of_part,
                          int degree, const model::Settings& settings)
    : group_of_part_(std::move(group_of_part)) {
  if (std::ranges::none_of(data, [&](const auto& group) { return needs_a_look(group, settings); })) return;
  data_ = std::move(data);
  for (const auto& group : data_)
    tasks_.push_back({D - 1, 0, degree, data_degree(group, settings) + degree + 1});
}

template <int D>
void FacetRules<D>::follow(const Mesh<D>& mesh) {
  if (data_.empty()) return;
  if (examiners_.empty()) {
    const double resolution = resolution_in<D>(box_around<D>(mesh.points));
    for (std::size_t g = 0; g < data_.size(); ++g) {
      tasks_[g].resolution = resolution;
      examiners_.emplace_back(data_[g], tasks_[g], point_rule);
    }
    watched_roots_.assign(mesh.roots.size(), 1);
  }
  std::vector<Place> places;
  std::vector<std::size_t> facets;
  for (std::size_t i = 0; i < mesh.boundary.size(); ++i) {
    const BoundaryFacet& f = mesh.boundary[i];
    if (group(f) < 0 || watched_roots_[mesh.cells[f.cell].root] == 0) continue;
    places.push_back({f.cell, f.facet, group(f)});
    facets.push_back(i);
  }
  std::vector<Verdict<D>> verdicts = examine_places<D>(mesh, examiners_, places, 0);
  std::ranges::fill(watched_roots_, 0);
  adapted_.assign(places.empty() ? 0 : mesh.boundary.size(), nullptr);
  for (std::size_t k = 0; k < places.size(); ++k) {
    if (!verdicts[k].smooth) watched_roots_[mesh.cells[places[k].cell].root] = 1;
    adapted_[facets[k]] = std::move(verdicts[k].adapted);
  }
}

template <int D>
void FacetRules<D>::add_doubts(const Mesh<D>& mesh, std::vector<std::string>& doubts) const {
  for (std::size_t i = 0; i < adapted_.size(); ++i) {
    if (!adapted_[i] || adapted_[i]->complete) continue;
    const BoundaryFacet& f = mesh.boundary[i];
    return doubts.push_back(unresolved_at(data_[group(f)][adapted_[i]->missed], mesh, f.cell));
  }
}

template class CellRules<2>;
template class CellRules<3>;
template class FacetRules<2>;
template class FacetRules<3>;

}  // namespace infsup::fast::detail
