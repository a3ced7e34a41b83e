#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "model/kinds/transmission.hpp"

namespace infsup::model {
namespace {

// The grid of these cells, with the points that they use.
Grid part_of(const Grid& whole, const std::string& name, int dimension, std::vector<Index> cells,
             const std::vector<double>& u) {
  Grid part{name, {}, dimension, 1, {}, std::move(cells), {{"u", 1, {}}}, {}};
  std::vector<Index> numbers(u.size(), -1);
  for (Index& point : part.cells) {
    if (numbers[point] < 0) {
      numbers[point] = static_cast<Index>(part.points.size() / 3);
      const auto first = whole.points.begin() + std::ptrdiff_t{3} * point;
      part.points.insert(part.points.end(), first, first + 3);
      part.point_fields[0].values.push_back(u[point]);
    }
    point = numbers[point];
  }
  return part;
}

}  // namespace

void list_exterior_values(std::span<const Number> values, Level& level) {
  for (std::size_t i = 0; i < values.size(); ++i) {
    level.extras.emplace_back("exterior_" + std::to_string(i + 1), values[i]);
  }
}

Grid boundary_grid(const Grid& solution, std::span<const std::pair<Index, int>> facets,
                   std::vector<double> phi) {
  const int d = solution.dimension;
  std::vector<Index> cells;
  for (const auto& [cell, opposite] : facets) {
    for (int k = 0; k <= d; ++k) {
      if (k != opposite) cells.push_back(solution.cells[static_cast<std::size_t>(d + 1) * cell + k]);
    }
  }
  Grid grid = part_of(solution, "boundary", d - 1, std::move(cells), solution.point_fields[0].values);
  grid.cell_fields = {{"flux", 1, std::move(phi)}};
  return grid;
}

Grid points_grid(const TransmissionData& data, std::vector<double> values) {
  Grid grid{"points", {}, 0, 1, {}, std::vector<Index>(values.size()), {{"u", 1, std::move(values)}}, {}};
  for (const Number& coordinate : data.points) grid.points.push_back(coordinate.value);
  std::iota(grid.cells.begin(), grid.cells.end(), 0);
  return grid;
}

Grid box_grid(const TransmissionData& data) {
  const int d = data.mesh.dimension;
  std::array<double, 3> low{INFINITY, INFINITY, d == 3 ? INFINITY : 0};
  std::array<double, 3> high{-low[0], -low[1], -low[2]};
  for (std::size_t i = 0; i < data.mesh.coordinates.size(); ++i) {
    low[i % d] = std::min(low[i % d], data.mesh.coordinates[i].value);
    high[i % d] = std::max(high[i % d], data.mesh.coordinates[i].value);
  }
  const double width = std::max({high[0] - low[0], high[1] - low[1], high[2] - low[2]});
  const double step = 2 * width / data.box_cells;
  std::array<Index, 3> counts{1, 1, 1};  // of points
  for (int k = 0; k < d; ++k) {
    counts[k] = 1 + static_cast<Index>(std::ceil((high[k] - low[k] + width) / step - 1e-9));
    // The odd shift keeps points off the boundary, where the solution has two values.
    low[k] = (low[k] + high[k] - (counts[k] - 1) * step) / 2 + 0.01 * std::sqrt(2 + 2.5 * k) * step;
  }
  const std::array<Index, 3> strides{1, counts[0], counts[0] * counts[1]};

  Grid grid{"exterior", {}, d, 1, {}, {}, {}, {}};
  for (Index point = 0; point < strides[2] * counts[2]; ++point) {
    bool starts_cube = true;
    for (int k = 0; k < 3; ++k) {
      const Index place = point / strides[k] % counts[k];
      grid.points.push_back(low[k] + place * step);
      starts_cube = starts_cube && (k >= d || place + 1 < counts[k]);
    }
    if (!starts_cube) continue;
    std::array<int, 3> axes{0, 1, 2};  // each order of the axes is a path through the cube, and a simplex
    do {
      grid.cells.push_back(point);
      for (int k = 0; k < d; ++k) grid.cells.push_back(grid.cells.back() + strides[axes[k]]);
    } while (std::next_permutation(axes.begin(), axes.begin() + d));
  }
  return grid;
}

Grid outside_part(const Grid& box, const std::vector<double>& values, std::span<const double> winding) {
  std::vector<Index> cells;
  for (auto first = box.cells.begin(); first != box.cells.end(); first += box.dimension + 1) {
    const auto last = first + box.dimension + 1;
    if (std::all_of(first, last, [&](Index point) { return std::abs(winding[point]) < 0.01; })) {
      cells.insert(cells.end(), first, last);
    }
  }
  return part_of(box, box.name, box.dimension, std::move(cells), values);
}

}  // namespace infsup::model
