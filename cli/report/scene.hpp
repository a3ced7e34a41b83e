// A grid of triangles or tetrahedra as the eye sees it: from above if it is flat, else from a corner.
#pragma once

#include <array>
#include <functional>
#include <vector>

#include "cli/report/heat_map.hpp"
#include "model/level.hpp"

namespace infsup::cli {

class Scene {
 public:
  // The grid must outlive the scene. `cut` takes away the near half of a solid, since most solutions are
  // prescribed on its surface.
  Scene(const model::Grid& grid, bool cut);

  HeatMap element_sizes() const;  // with the edges, where they can be told apart
  // Of a vector, the length.
  HeatMap point_field(const model::Field& field) const;
  HeatMap cell_field(const model::Field& field) const;

 private:
  using Vector = std::array<double, 3>;
  using Place = std::array<double, 4>;  // barycentric coordinates in a cell
  struct Triangle {
    std::size_t cell;
    std::array<Place, 3> corners;
  };
  // What a pixel shows.
  struct Hit {
    bool filled = false;
    bool on_edge = false;
    std::uint8_t shade = 0;
    double depth = 0;
    std::size_t cell = 0;
    Place place{};
  };

  model::Index node(std::size_t cell, int k) const { return grid_.cells[cell * nodes_ + k]; }
  Vector position(std::size_t cell, const Place& place) const;
  Vector on_screen(const Vector& x) const;
  void frame();
  void draw_surface();
  void draw_section();
  void draw(const Triangle& triangle, bool clipped);
  HeatMap paint(const std::function<double(const Hit&)>& value) const;

  const model::Grid& grid_;
  std::size_t nodes_, cells_;
  bool flat_ = true, cut_;
  double cut_at_ = 0;  // what has a smaller y is taken away
  double scale_ = 1;
  Vector origin_{};
  int width_ = 1, height_ = 1;
  std::vector<Hit> hits_;
};

}  // namespace infsup::cli
