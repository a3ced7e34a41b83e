#include "cli/report/heat_map.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "cli/plot/svg.hpp"
#include "cli/report/png.hpp"

namespace infsup::cli {
namespace {

constexpr int colour_levels = 36;

// From dark blue over green to light yellow. It brightens all along, so it can be printed in grey.
Colour level_colour(int level, int shade) {
  constexpr std::array<Colour, 5> stops{
      {{48, 44, 122}, {40, 108, 168}, {44, 164, 152}, {150, 206, 104}, {252, 238, 130}}};
  const double at = 4.0 * (level + 0.5) / colour_levels, fraction = at - std::floor(at);
  const Colour &low = stops[static_cast<int>(at)], &high = stops[static_cast<int>(at) + 1];
  const double light = shade == HeatMap::shades ? 0.35 : 1 - 0.06 * shade;
  Colour colour;
  for (int c = 0; c < 3; ++c)
    colour[c] = static_cast<std::uint8_t>(light * (low[c] + fraction * (high[c] - low[c])));
  return colour;
}

struct ColourRange {
  double low = 0, high = 0;
  bool clips_low = false, clips_high = false;

  // A singularity would take up the whole scale, so a few pixels far outside the rest are clipped.
  explicit ColourRange(const HeatMap& map) {
    std::vector<double> values;
    for (const HeatMap::Pixel& pixel : map.pixels) {
      if (pixel.filled) values.push_back(pixel.value);
    }
    if (values.empty()) return;
    const auto at_rank = [&](std::size_t rank) {
      std::nth_element(values.begin(), values.begin() + rank, values.end());
      return values[rank];
    };
    const std::size_t last = values.size() - 1, few = map.is_matrix || map.logarithmic ? 0 : last / 200;
    const double least = at_rank(0), lower = at_rank(few), upper = at_rank(last - few), most = at_rank(last);
    clips_low = upper > lower && lower - least > (upper - lower) / 2;
    clips_high = upper > lower && most - upper > (upper - lower) / 2;
    low = clips_low ? lower : least;
    high = clips_high ? upper : most;
    if (high - low < 1e-9 * std::abs(high)) low = high;  // rounding is not worth a colour
  }

  int level(double value) const {
    const double at = high > low ? (value - low) / (high - low) : 0.75;
    return at > 0 ? static_cast<int>(std::min(at * colour_levels, colour_levels - 1.0)) : 0;
  }
};

std::string colour_scale(const ColourRange& range, bool logarithmic, double top) {
  constexpr int left = 96, cell = 8;
  std::string svg;
  for (int level = 0; level < colour_levels; ++level) {
    const Colour c = level_colour(range.high > range.low ? level : range.level(0), 0);
    svg +=
        fmt::format("<rect x=\"{}\" y=\"{:.0f}\" width=\"{}\" height=\"10\" fill=\"#{:02x}{:02x}{:02x}\"/>",
                    left + cell * level, top, cell * (colour_levels - level), c[0], c[1], c[2]);
  }
  for (const double at : {0.0, 0.5, 1.0}) {
    const double value = range.low + at * (range.high - range.low);
    const char* sign = at == 0 && range.clips_low ? "≤ " : at == 1 && range.clips_high ? "≥ " : "";
    svg += svg_text(left + at * cell * colour_levels, top + 25,
                    fmt::format("{}{:.3g}", sign, logarithmic ? std::pow(10, value) : value));
  }
  return svg;
}

}  // namespace

std::string to_svg(const HeatMap& map, const std::string& title) {
  std::vector<Colour> palette{{255, 255, 255}};
  for (int i = 0; i < colour_levels * (HeatMap::shades + 1); ++i)
    palette.push_back(level_colour(i % colour_levels, i / colour_levels));
  const ColourRange range(map);
  std::vector<std::uint8_t> indices(map.pixels.size());
  std::ranges::transform(map.pixels, indices.begin(), [&](const HeatMap::Pixel& pixel) {
    return pixel.filled ? 1 + range.level(pixel.value) + colour_levels * pixel.shade : 0;
  });

  const double scale = std::min(460.0 / map.width, 360.0 / map.height), bottom = 32 + scale * map.height;
  std::string body = svg_text(240, 20, title, "middle", "font-size=\"14\"");
  body += fmt::format(
      "<g transform=\"translate({:.2f} 32) scale({:.6g})\">\n<image "
      "xmlns:xlink=\"http://www.w3.org/1999/xlink\" width=\"{}\" "
      "height=\"{}\"{} xlink:href=\"{}\"/>\n<path d=\"{}\" fill=\"none\" stroke=\"#222\" "
      "stroke-linejoin=\"round\" "
      "stroke-width=\"{:.3g}\"/>\n</g>\n",
      240 - scale * map.width / 2, scale, map.width, map.height,
      map.is_matrix ? " style=\"image-rendering:pixelated\"" : "", png_address(map.width, indices, palette),
      map.lines, (map.is_matrix ? 0.7 : 0.3) / scale);
  return svg_document(480, bottom + 46, title, body + colour_scale(range, map.logarithmic, bottom + 12));
}

std::string block_matrix_svg(const std::string& title, const model::Blocks& blocks,
                             const std::function<double(model::Index, model::Index)>& entry) {
  const std::int64_t n = blocks.order();
  const int side = static_cast<int>(std::clamp<std::int64_t>(n, 1, 360));
  HeatMap map{side, side, std::vector<HeatMap::Pixel>(side * side), true, true};
  double largest = 0;
  for (model::Index j = 0; j < n; ++j) {
    for (model::Index i = 0; i < n; ++i) {
      const double size = std::abs(entry(i, j));
      if (!std::isfinite(size)) continue;
      double& shown = map.pixels[std::int64_t{i} * side / n * side + std::int64_t{j} * side / n].value;
      shown = std::max(shown, size);
      largest = std::max(largest, size);
    }
  }
  for (HeatMap::Pixel& pixel : map.pixels)
    pixel = {pixel.value > 1e-12 * largest, 0, std::log10(pixel.value)};

  map.lines = fmt::format("M0 0H{0}V{0}H0z", side);
  double last = 0;
  for (model::Index b = 1; b < blocks.count(); ++b) {
    const double at = 1.0 * blocks.begin(b) * side / static_cast<double>(n);
    if (at - last < side / 120.0) continue;  // closer lines would hide the entries
    map.lines += fmt::format("M{0:.2f} 0v{1}M0 {0:.2f}h{1}", at, side);
    last = at;
  }
  return to_svg(map, title);
}

}  // namespace infsup::cli
