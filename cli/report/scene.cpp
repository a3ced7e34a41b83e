#include "cli/report/scene.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>

namespace infsup::cli {
namespace {

constexpr double scene_width = 920, scene_height = 720;  // twice what the page shows
constexpr std::size_t max_outlined_cells = 12000;
constexpr std::array<std::array<int, 2>, 6> midpoint_ends{{{0, 1}, {1, 2}, {0, 2}, {0, 3}, {1, 3}, {2, 3}}};

std::array<double, 4> at_vertex(int k) {
  std::array<double, 4> place{};
  place[k] = 1;
  return place;
}

// The component of a scalar, or the length of a vector.
double field_size(int components, const std::function<double(int)>& component) {
  if (components == 1) return component(0);
  double square = 0;
  for (int c = 0; c < components; ++c) square += std::pow(component(c), 2);
  return std::sqrt(square);
}

}  // namespace

Scene::Scene(const model::Grid& grid, bool cut)
    : grid_(grid),
      nodes_(grid.order == 2 ? (grid.dimension + 1) * (grid.dimension + 2) / 2 : grid.dimension + 1),
      cells_(grid.cells.size() / nodes_),
      cut_(cut && grid.dimension == 3) {
  frame();
  if (grid.dimension == 3) draw_surface();
  if (cut_) draw_section();
  for (std::size_t cell = 0; cell < cells_ && grid.dimension == 2; ++cell)
    draw({cell, {at_vertex(0), at_vertex(1), at_vertex(2)}}, false);
}

Scene::Vector Scene::position(std::size_t cell, const Place& place) const {
  Vector x{};
  for (int k = 0; k <= grid_.dimension; ++k) {
    for (int i = 0; i < 3; ++i) x[i] += place[k] * grid_.points[std::size_t{3} * node(cell, k) + i];
  }
  return x;
}

// To the right, downwards and towards the eye, which looks from low y, high x and high z.
Scene::Vector Scene::on_screen(const Vector& x) const {
  const double forward = 0.5 * x[0] - 0.866 * x[1];
  Vector p = flat_ ? Vector{x[0], -x[1], 0}
                   : Vector{0.866 * x[0] + 0.5 * x[1], 0.423 * forward - 0.906 * x[2],
                            0.906 * forward + 0.423 * x[2]};
  for (int i = 0; i < 3; ++i) p[i] = scale_ * (p[i] - origin_[i]);
  return p;
}

void Scene::frame() {
  const std::vector<double>& x = grid_.points;
  double nearest = x[1], farthest = x[1];
  for (std::size_t i = 0; i < x.size(); i += 3) {
    flat_ = flat_ && x[i + 2] == x[2];
    nearest = std::min(nearest, x[i + 1]);
    farthest = std::max(farthest, x[i + 1]);
  }
  cut_at_ = nearest + 0.43 * (farthest - nearest);  // off the middle, where walls often lie
  constexpr double infinity = std::numeric_limits<double>::infinity();
  Vector low{infinity, infinity, infinity}, high{-infinity, -infinity, -infinity};
  for (std::size_t i = 0; i < x.size(); i += 3) {
    const Vector p = on_screen({x[i], cut_ ? std::max(x[i + 1], cut_at_) : x[i + 1], x[i + 2]});
    for (int k = 0; k < 3; ++k) {
      low[k] = std::min(low[k], p[k]);
      high[k] = std::max(high[k], p[k]);
    }
  }
  origin_ = low;
  scale_ = std::min(scene_width / (high[0] - low[0]), scene_height / (high[1] - low[1]));
  if (!std::isfinite(scale_)) scale_ = 1;
  width_ = std::max(1, static_cast<int>(std::lround(scale_ * (high[0] - low[0]))));
  height_ = std::max(1, static_cast<int>(std::lround(scale_ * (high[1] - low[1]))));
  hits_.resize(static_cast<std::size_t>(width_) * height_);
}

// The facets that only one cell has. Hashes of the others cancel at their vertices, which leaves few to sort.
void Scene::draw_surface() {
  using Facet = std::array<model::Index, 3>;
  const auto facet_of = [&](std::size_t at) {
    Facet facet{node(at / 4, (at + 1) % 4), node(at / 4, (at + 2) % 4), node(at / 4, (at + 3) % 4)};
    std::sort(facet.begin(), facet.end());
    return facet;
  };
  std::vector<std::uint64_t> parity(grid_.points.size() / 3);
  for (std::size_t at = 0; at < 4 * cells_; ++at) {
    const Facet facet = facet_of(at);
    std::uint64_t hash = 1;
    for (const model::Index v : facet) hash = ((hash ^ hash >> 29) + v) * 0x9e3779b97f4a7c15;
    for (const model::Index v : facet) parity[v] ^= hash;
  }
  std::vector<std::pair<Facet, std::size_t>> facets;
  for (std::size_t at = 0; at < 4 * cells_; ++at) {
    const Facet facet = facet_of(at);
    if (parity[facet[0]] != 0 && parity[facet[1]] != 0 && parity[facet[2]] != 0)
      facets.emplace_back(facet, at);
  }
  std::sort(facets.begin(), facets.end());
  for (std::size_t i = 0; i < facets.size(); ++i) {
    const std::size_t at = facets[i].second;
    if (i + 1 < facets.size() && facets[i + 1].first == facets[i].first) {
      ++i;
    } else {
      draw({at / 4, {at_vertex((at + 1) % 4), at_vertex((at + 2) % 4), at_vertex((at + 3) % 4)}}, cut_);
    }
  }
}

void Scene::draw_section() {
  std::vector<Place> cuts;
  for (std::size_t cell = 0; cell < cells_; ++cell) {
    const auto height = [&](int k) { return grid_.points[std::size_t{3} * node(cell, k) + 1] - cut_at_; };
    cuts.clear();
    for (int a = 0; a < 4; ++a) {
      for (int b = 0; b < 4 && height(a) < 0; ++b) {
        if (height(b) < 0) continue;
        Place& place = cuts.emplace_back();
        place[a] = height(b) / (height(b) - height(a));
        place[b] = 1 - place[a];
      }
    }
    for (std::size_t k = 2; k < cuts.size(); ++k) draw({cell, {cuts[k - 2], cuts[k - 1], cuts[k]}}, false);
  }
}

void Scene::draw(const Triangle& triangle, bool clipped) {
  std::array<Vector, 3> x, p;
  for (int k = 0; k < 3; ++k) p[k] = on_screen(x[k] = position(triangle.cell, triangle.corners[k]));
  const auto pixels = [&](int axis, int size) {
    const auto [low, high] = std::minmax({p[0][axis], p[1][axis], p[2][axis]});
    return std::pair<int, int>(std::max(0.0, std::ceil(low - 0.5)),
                               std::min(size - 1.0, std::floor(high - 0.5)));
  };
  const auto [left, right] = pixels(0, width_);
  const auto [top, bottom] = pixels(1, height_);
  if (left > right || top > bottom) return;
  Vector normal, heights;
  for (int i = 0; i < 3; ++i) {
    const int j = (i + 1) % 3, k = (i + 2) % 3;
    normal[i] = (p[1][j] - p[0][j]) * (p[2][k] - p[0][k]) - (p[1][k] - p[0][k]) * (p[2][j] - p[0][j]);
  }
  const double area = normal[2];  // twice, and with a sign
  if (area == 0) return;
  for (int i = 0; i < 3; ++i) {
    const Vector &a = p[(i + 1) % 3], &b = p[(i + 2) % 3];
    heights[i] = std::abs(area) / std::hypot(a[0] - b[0], a[1] - b[1]);
  }
  const double light = std::copysign(1, area) * (-0.4 * normal[0] - 0.45 * normal[1] + 0.8 * normal[2]) /
                       std::hypot(normal[0], normal[1], normal[2]);
  const auto shade =
      static_cast<std::uint8_t>(flat_ ? 0 : std::clamp(6.5 * (1 - light), 0.0, HeatMap::shades - 1.0));

  for (int row = top; row <= bottom; ++row) {
    for (int column = left; column <= right; ++column) {
      Hit hit{true, false, shade, 0, triangle.cell, {}};
      double y = 0;
      for (int i = 0; i < 3 && hit.filled; ++i) {
        const Vector &a = p[(i + 1) % 3], &b = p[(i + 2) % 3];
        const double lambda =
            ((b[0] - a[0]) * (row + 0.5 - a[1]) - (b[1] - a[1]) * (column + 0.5 - a[0])) / area;
        hit.filled = lambda > -1e-9;
        hit.on_edge |= lambda * heights[i] < 0.55 && heights[i] > 4;
        hit.depth += lambda * p[i][2];
        y += lambda * x[i][1];
        for (int k = 0; k < 4; ++k) hit.place[k] += lambda * triangle.corners[i][k];
      }
      Hit& shown = hits_[static_cast<std::size_t>(row) * width_ + column];
      if (hit.filled && !(clipped && y < cut_at_) && (!shown.filled || hit.depth > shown.depth)) shown = hit;
    }
  }
}

HeatMap Scene::paint(const std::function<double(const Hit&)>& value) const {
  HeatMap map{width_, height_, std::vector<HeatMap::Pixel>(hits_.size())};
  for (std::size_t i = 0; i < hits_.size(); ++i) {
    if (!hits_[i].filled) continue;
    const double shown = value(hits_[i]);
    map.pixels[i] = {std::isfinite(shown), hits_[i].shade, shown};
  }
  return map;
}

HeatMap Scene::element_sizes() const {
  HeatMap map = paint([&](const Hit& hit) {
    double square = 0;
    for (int e = 0; e < (grid_.dimension == 2 ? 3 : 6); ++e) {
      const double* a = &grid_.points[std::size_t{3} * node(hit.cell, midpoint_ends[e][0])];
      const double* b = &grid_.points[std::size_t{3} * node(hit.cell, midpoint_ends[e][1])];
      square =
          std::max(square, std::pow(a[0] - b[0], 2) + std::pow(a[1] - b[1], 2) + std::pow(a[2] - b[2], 2));
    }
    return std::log10(square) / 2;
  });
  map.logarithmic = true;
  const bool outlined = flat_ && cells_ <= max_outlined_cells;
  for (std::size_t at = 0; outlined && at < 3 * cells_; ++at) {
    const Vector p = on_screen(position(at / 3, at_vertex(at % 3)));
    map.lines +=
        fmt::format("{}{:.1f} {:.1f}{}", at % 3 == 0 ? 'M' : ' ', p[0], p[1], at % 3 == 2 ? "z" : "");
  }
  for (std::size_t i = 0; !outlined && i < hits_.size(); ++i) {
    if (hits_[i].on_edge) map.pixels[i].shade = HeatMap::shades;
  }
  return map;
}

HeatMap Scene::point_field(const model::Field& field) const {
  return paint([&](const Hit& hit) {
    return field_size(field.components, [&](int c) {
      const Place& l = hit.place;
      double value = 0;
      for (int k = 0; k < static_cast<int>(nodes_); ++k) {
        const int e = k - grid_.dimension - 1;
        const double shape = e >= 0             ? 4 * l[midpoint_ends[e][0]] * l[midpoint_ends[e][1]]
                             : grid_.order == 2 ? l[k] * (2 * l[k] - 1)
                                                : l[k];
        value += shape * field.values[static_cast<std::size_t>(node(hit.cell, k)) * field.components + c];
      }
      return value;
    });
  });
}

HeatMap Scene::cell_field(const model::Field& field) const {
  return paint([&](const Hit& hit) {
    return field_size(field.components, [&](int c) { return field.values[hit.cell * field.components + c]; });
  });
}

}  // namespace infsup::cli
