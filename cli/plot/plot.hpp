// Log-log and linear plots with reference slopes, as SVG. Labels may use ^{...} and _{...}.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace infsup::cli {

// Points that are not finite, or not positive on a logarithmic axis, are left out.
struct Series {
  enum class Style { markers, line, dashed };  // markers are joined by a line

  std::string label;  // empty for no entry in the legend
  std::vector<double> x;
  std::vector<double> y;
  Style style = Style::markers;
  std::optional<int> colour{};  // its number in the palette; by default the series' own
};

// A dashed line c x^exponent on a log-log plot, which runs just beside a series.
struct Slope {
  double exponent = 0;
  std::size_t series = 0;
  std::string label{};  // by default "slope" and the exponent
  bool below = false;
  double from = 0, to = 0;  // its range in x; by default the second half of the series, where a rate shows
};

struct Axis {
  std::string label;
  bool logarithmic = true;
};

struct Plot {
  std::string name;  // the stem of its files
  std::string title;
  Axis x;
  Axis y;
  std::vector<Series> series{};
  std::vector<Slope> slopes{};
};

// The size is bounded: of the points in one column of pixels, only the extreme ones are drawn.
std::string to_svg(const Plot& plot);

// The points, with the columns series, x and y.
std::string to_csv(const Plot& plot);

// The slope of the least-squares line in the log-log plot through the points with from <= x <= to.
std::optional<double> fitted_slope(const Series& series, double from, double to);

// The graph of the function that is values[i] between edges[i] and edges[i + 1].
Series staircase(std::string label, const std::vector<double>& edges, const std::vector<double>& values);

}  // namespace infsup::cli
