// Values on a raster, in colour and with a scale. The size of the picture does not depend on what it shows.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "model/matrix.hpp"

namespace infsup::cli {

struct HeatMap {
  static constexpr int shades = 6;
  struct Pixel {
    bool filled = false;
    std::uint8_t shade = 0;  // from 0, the brightest, to shades - 1; `shades` is a line
    double value = 0;
  };

  int width = 0, height = 0;
  std::vector<Pixel> pixels;  // row after row, from the top
  bool logarithmic = false;   // the values are decimal logarithms
  bool is_matrix = false;     // the pixels are entries: they keep sharp edges, and none counts as an outlier
  std::string lines{};        // an SVG path in pixels, drawn on top
};

std::string to_svg(const HeatMap& map, const std::string& title);

// The sizes of the entries of a matrix, with the borders of its blocks. Where entries share a pixel, the
// largest shows. Those below 1e-12 times the largest of all stay white.
std::string block_matrix_svg(const std::string& title, const model::Blocks& blocks,
                             const std::function<double(model::Index row, model::Index column)>& entry);

}  // namespace infsup::cli
