// -Laplace u = source inside the domain and 0 outside, with given jumps of u and of its normal derivative.
#pragma once

#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "model/expression.hpp"
#include "model/level.hpp"
#include "model/mesh.hpp"
#include "model/problem.hpp"

namespace infsup::model {

struct TransmissionData : ProblemData {
  struct Exact {
    Expression interior;
    Expression exterior;
  };

  Mesh mesh;
  Expression source;
  Expression jump;       // inside minus outside
  Expression flux_jump;  // likewise, along the outward normal
  std::optional<Exact> exact;

  std::optional<double> accuracy;  // of the boundary operators; by default each side's own choice
  std::optional<bool> compress;    // for `fast`; by default from a certain size on

  std::vector<Number> points;  // x y z outside the domain, where the solution is wanted
  int box_cells = 0;           // along the longest side of a box for plots; 0 for none

  // A few values also stand among each level's extras.
  bool lists_points() const { return points.size() <= 3 * 10; }
};

// What both sides write besides the grid "solution". Values are those of the exterior solution.

// Appends the extras exterior_1, exterior_2, ...
void list_exterior_values(std::span<const Number> values, Level& level);
// The grid "boundary": these facets (cell, opposite vertex) of `solution`, with phi as the cell field "flux".
Grid boundary_grid(const Grid& solution, std::span<const std::pair<Index, int>> facets,
                   std::vector<double> phi);
// The grid "points".
Grid points_grid(const TransmissionData& data, std::vector<double> values);
// Simplices that fill a box around the domain.
Grid box_grid(const TransmissionData& data);
// The grid "exterior": the cells of `box` at whose points the double-layer potential of 1 vanishes.
Grid outside_part(const Grid& box, const std::vector<double>& values, std::span<const double> winding);

}  // namespace infsup::model
