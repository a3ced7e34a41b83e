// Rules of their own for the cells and facets in which the usual rule misses part of the data. A cell on
// which the data is smooth passes that on to its children, so smooth data is looked at once.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "fast/fem/quadrature.hpp"
#include "fast/mesh/mesh.hpp"
#include "model/expression/examiner.hpp"

namespace infsup::fast::detail {

template <int D>
struct AdaptedRule {
  Rule<D>
      rule;    // in the coordinates of the cell; empty if no rule within reach was better than the usual one
  int missed;  // the first expression that needs it
  bool complete;
};

// simplex_rule, as the subdivision takes it.
model::detail::PointRule point_rule(int dimension, int degree);

template <int D>
class CellRules {
 public:
  CellRules() = default;
  // For the data times polynomials of degree `degree`. The first `diffusions` expressions are a diffusion.
  CellRules(std::span<const model::Expression> data, int degree, const model::Settings& settings,
            int diffusions = 0);

  // Call it with the initial mesh, and then with each refinement.
  void follow(const Mesh<D>& mesh);
  // For a mesh that stays, and data that depends on the time.
  void set_time(const Mesh<D>& mesh, double t);

  // Null if the usual rule serves.
  const Rule<D>* find(Index cell) const {
    if (places_.empty() || places_[cell] < 0) return nullptr;
    return &watched_[places_[cell]].adapted->rule;
  }
  // Whether the usual rule misses part of the diffusion.
  bool is_rough(Index cell) const {
    return find(cell) != nullptr && watched_[places_[cell]].adapted->missed < task_.diffusions;
  }
  std::vector<Index> rough_cells() const;  // rising
  void add_doubts(const Mesh<D>& mesh, std::vector<std::string>& doubts) const;

 private:
  struct Watched {
    Index cell;
    std::shared_ptr<const AdaptedRule<D>> adapted{};
  };
  using Box = std::array<Point<D>, 2>;

  Box fill_boxes(const Mesh<D>& mesh, std::size_t node, Index begin, Index end);
  bool is_smooth(const Box& box);
  void find_suspects(std::size_t node, Index begin, Index end, std::vector<Index>& suspects);
  void start(const Mesh<D>& mesh);
  void examine(const Mesh<D>& mesh, std::span<const Index> cells);

  std::vector<model::Expression> data_;  // empty if there is nothing to look for
  model::detail::Examiner::Task task_{};
  std::optional<model::detail::Examiner> examiner_;
  double time_ = 0;
  Box domain_{};
  std::vector<Box> boxes_;        // a binary tree over runs of initial cells
  std::vector<Watched> watched_;  // the cells on which the data is not known to be smooth, rising
  std::vector<Index> places_;     // per cell: its place there if it has a rule; empty if none has
};

// The same for the boundary, whose facets fall into groups with their own data.
template <int D>
class FacetRules {
 public:
  FacetRules() = default;
  // A part of the boundary whose group is -1 has no data. Without `group_of_part`, all are in group 0.
  FacetRules(std::vector<std::vector<model::Expression>> data, std::vector<int> group_of_part, int degree,
             const model::Settings& settings);

  void follow(const Mesh<D>& mesh);

  // `facet` is a member of mesh.boundary.
  const Rule<D>* find(const Mesh<D>& mesh, const BoundaryFacet& facet) const {
    if (adapted_.empty()) return nullptr;
    const auto& adapted = adapted_[&facet - mesh.boundary.data()];
    return adapted && adapted->rule.size() > 0 ? &adapted->rule : nullptr;
  }
  const Rule<D>& of(const Mesh<D>& mesh, const BoundaryFacet& facet,
                    const std::array<Rule<D>, D + 1>& usual) const {
    const Rule<D>* own = find(mesh, facet);
    return own != nullptr ? *own : usual[facet.facet];
  }
  void add_doubts(const Mesh<D>& mesh, std::vector<std::string>& doubts) const;

 private:
  int group(const BoundaryFacet& f) const { return group_of_part_.empty() ? 0 : group_of_part_[f.part]; }

  std::vector<std::vector<model::Expression>> data_;
  std::vector<int> group_of_part_;
  std::vector<model::detail::Examiner::Task> tasks_;
  std::vector<model::detail::Examiner> examiners_;
  std::vector<char> watched_roots_;
  std::vector<std::shared_ptr<const AdaptedRule<D>>> adapted_;  // per boundary facet, or empty
};

}  // namespace infsup::fast::detail
