#include "model/kinds/transmission.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "model/io/keys.hpp"

namespace infsup::model::detail {
namespace {

using Place = std::array<double, 3>;

Place corner_of(const Mesh& mesh, Index cell, int k) {
  const int d = mesh.dimension;
  Place x{};
  for (int i = 0; i < d; ++i) x[i] = mesh.coordinates[d * mesh.cells[(d + 1) * cell + k] + i].value;
  return x;
}

std::string place_text(const Place& x, int d) {
  return d == 2 ? fmt::format("({}, {})", x[0], x[1]) : fmt::format("({}, {}, {})", x[0], x[1], x[2]);
}

// Whether x lies in the closed cell: putting it in the place of a corner never flips the orientation.
bool cell_holds(const std::array<Place, 4>& corners, int d, const Place& x) {
  const auto volume = [&](int replaced) {
    std::array<Place, 3> e{Place{}, Place{}, Place{0, 0, 1}};
    for (int k = 1; k <= d; ++k) {
      for (int i = 0; i < 3; ++i)
        e[k - 1][i] = (k == replaced ? x : corners[k])[i] - (replaced == 0 ? x : corners[0])[i];
    }
    double sum = 0;
    for (int i = 0; i < 3; ++i) {
      sum += e[0][i] * (e[1][(i + 1) % 3] * e[2][(i + 2) % 3] - e[1][(i + 2) % 3] * e[2][(i + 1) % 3]);
    }
    return sum;
  };
  for (int k = 0; k <= d; ++k) {
    if (volume(k) / volume(-1) < -1e-12) return false;
  }
  return true;
}

void check_points_outside(const Keys& keys, const TransmissionData& data) {
  const int d = data.mesh.dimension;
  std::vector<std::pair<Place, std::size_t>> points;
  for (std::size_t i = 0; i < data.points.size(); i += 3) {
    points.push_back({{data.points[i].value, data.points[i + 1].value, data.points[i + 2].value}, i / 3 + 1});
  }
  std::ranges::sort(points);
  for (Index cell = 0; cell < data.mesh.cell_count() && !points.empty(); ++cell) {
    std::array<Place, 4> corners{};
    for (int k = 0; k <= d; ++k) corners[k] = corner_of(data.mesh, cell, k);
    const auto [left, right] = std::minmax_element(corners.begin(), corners.begin() + d + 1);
    auto point = std::ranges::lower_bound(points, (*left)[0], {}, [](const auto& p) { return p.first[0]; });
    for (; point != points.end() && point->first[0] <= (*right)[0]; ++point) {
      if (!cell_holds(corners, d, point->first)) continue;
      keys.fail("points",
                fmt::format("point {}, {}, is not outside the domain: it lies in or on element {}",
                            point->second, place_text(point->first, d), data.mesh.element_numbers[cell]));
    }
  }
}

// A slit, or pieces that were meshed apart and touch: no exterior lies between two facets in one place.
void check_facets_apart(const Keys& keys, const Mesh& mesh) {
  const int d = mesh.dimension;
  std::vector<std::pair<std::array<Place, 3>, Index>> facets;
  for (Index cell = 0; cell < mesh.cell_count(); ++cell) {
    for (int i = 0; i <= d; ++i) {
      if (mesh.facet_parts[(d + 1) * cell + i] < 0) continue;
      std::array<Place, 3> corners{};
      for (int k = 0; k < d; ++k) corners[k] = corner_of(mesh, cell, k < i ? k : k + 1);
      std::stable_sort(corners.begin(), corners.begin() + d);
      facets.emplace_back(corners, cell);
    }
  }
  std::ranges::sort(facets);
  const auto twin = std::ranges::adjacent_find(facets, {}, [](const auto& facet) { return facet.first; });
  if (twin == facets.end()) return;
  keys.fail("mesh",
            fmt::format("the boundary facets of elements {} and {} coincide at {}; a transmission problem "
                        "needs room outside each facet, so merge their nodes or open the slit",
                        mesh.element_numbers[twin[0].second], mesh.element_numbers[twin[1].second],
                        place_text(twin->first[0], d)));
}

void read_exterior(const Keys& keys, TransmissionData& data) {
  keys.allow({"points", "box", "accuracy", "compress"});
  const int d = data.mesh.dimension;
  for (std::vector<Number>& point : keys.number_rows("points", d)) {
    point.resize(3);
    data.points.insert(data.points.end(), point.begin(), point.end());
  }
  check_points_outside(keys, data);
  data.box_cells = static_cast<int>(keys.integer("box", 2, d == 2 ? 2000 : 160).value_or(0));
  data.compress = keys.boolean("compress");
  if (const std::optional<Number> accuracy = keys.positive_number("accuracy")) {
    if (accuracy->value > 1e-3 || accuracy->value < 1e-100)
      keys.fail("accuracy", "expected a number from 1e-100 to 1e-3");
    data.accuracy = accuracy->value;
  }
}

}  // namespace

std::shared_ptr<const ProblemData> read_transmission(const Keys& keys) {
  keys.allow({"mesh", "source", "jump", "flux_jump", "exact", "exterior"});
  auto data = std::make_shared<TransmissionData>();
  data->mesh = keys.mesh();
  check_facets_apart(keys, data->mesh);
  data->source = keys.expression("source");
  data->jump = keys.expression("jump", Scope::boundary);
  data->flux_jump = keys.expression("flux_jump", Scope::boundary);
  if (const std::optional<Keys> exact = keys.table("exact")) {
    exact->allow({"interior", "exterior"});
    data->exact = {exact->expression("interior"), exact->expression("exterior")};
  }
  if (const std::optional<Keys> exterior = keys.table("exterior")) read_exterior(*exterior, *data);
  return data;
}

}  // namespace infsup::model::detail
