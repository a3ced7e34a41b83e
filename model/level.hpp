// What one level of Algorithm 1 gives back, on either side.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "model/basics.hpp"

namespace infsup::model {

using NamedNumbers = std::vector<std::pair<std::string, Number>>;

// How well a run in time is resolved. All three are ratios without units.
struct TimeResolution {
  double estimator = 0;     // over the size of the equation's terms
  double last_change = 0;   // of u in the last step, over u(end_time), both in L2
  double longest_step = 0;  // over end_time
};

struct Level {
  int level = 0;
  std::int64_t elements = 0;
  std::int64_t dofs = 0;
  Number estimator;  // eta, not squared
  std::optional<Number> error;
  NamedNumbers norms;
  NamedNumbers extras;  // further figures of this kind or solver, such as "iterations"
  double seconds = 0;   // since the start of the loop
  std::optional<TimeResolution> time_resolution{};  // of parabolic problems; checkpoints do not keep it
};

struct Field {
  std::string name;
  int components = 1;
  std::vector<double> values;  // the components of one point or cell stand together
};

// Simplices with values on them. Both sides list cells, and the points within a cell, in the same order;
// the numbering of the points is each side's own.
struct Grid {
  std::string name;            // "solution" for the elements that are marked; others are free
  std::optional<double> time;  // set for the frames of a time series
  int dimension = 0;           // of the cells, 0 to 3
  int order = 1;               // with 2, the vertices are followed by the midpoints of 01 12 02 (03 13 23)
  std::vector<double> points;  // x y z
  std::vector<Index> cells;    // in either orientation
  std::vector<Field> point_fields;
  std::vector<Field> cell_fields;
};

// Grids come one at a time, since a time series need not fit in memory.
using GridVisitor = std::function<void(const Grid&)>;

// A Galerkin system in the free coefficients. Rows are test functions; repeated entries add up.
struct LinearSystem {
  std::vector<Index> rows;
  std::vector<Index> columns;
  std::vector<double> values;
  std::vector<double> load;
  // Element by element: the unknown of each local coefficient, or -1 if it is fixed. Nodes come in the order
  // of Grid::cells, with the components of a node together, one field after the other.
  std::vector<Index> element_dofs;
};

// A finished level, valid during the call to the Observer.
struct LevelView {
  const Level& level;
  std::span<const double> indicators;  // squared
  std::span<const Index> marked;       // rising; empty on the last level
  std::function<void(const GridVisitor&)> visit_grids;
};

// May end the run by throwing.
using Observer = std::function<void(const LevelView&)>;

}  // namespace infsup::model
