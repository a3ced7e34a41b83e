#include "cli/plot/plot.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "cli/plot/svg.hpp"

namespace infsup::cli {
namespace {

constexpr double plot_width = 480, frame_left = 66, frame_right = 462, frame_top = 32, frame_bottom = 312;

// Okabe and Ito's colours, which stay apart for colour-blind readers. The markers do so in grey.
constexpr std::array palette{"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"};
constexpr std::array marker_paths{"m-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0z", "m-2.7-2.7h5.4v5.4h-5.4z",
                                  "m0-3.8l3.4 6h-6.8z", "m0-3.8l3.8 3.8l-3.8 3.8l-3.8-3.8z",
                                  "m0 3.8l3.4-6h-6.8z"};

// In the coordinates of the axes, which are decimal logarithms on a logarithmic one; later in pixels.
using PlotPoint = std::array<double, 2>;

struct Curve {
  std::vector<PlotPoint> points;
  std::string label;
  Series::Style style;
  const char* colour;
  const char* marker;
};

std::vector<PlotPoint> visible_points(const Series& series, bool log_x, bool log_y) {
  std::vector<PlotPoint> points;
  for (std::size_t i = 0; i < std::min(series.x.size(), series.y.size()); ++i) {
    const PlotPoint p{log_x ? std::log10(series.x[i]) : series.x[i],
                      log_y ? std::log10(series.y[i]) : series.y[i]};
    if (std::abs(p[0]) < 1e300 && std::abs(p[1]) < 1e300) points.push_back(p);
  }
  return points;
}

std::vector<PlotPoint> slope_line(const Slope& slope, const std::vector<PlotPoint>& points) {
  if (points.size() < 2 || !std::isfinite(slope.exponent)) return {};
  const auto [first, last] = std::ranges::minmax(points);
  const double from = slope.from > 0 ? std::log10(slope.from) : (first[0] + last[0]) / 2;
  const double to = slope.to > 0 ? std::min(std::log10(slope.to), last[0]) : last[0];
  if (from >= to) return {};
  const double side = slope.below ? -1 : 1;
  double offset = -std::numeric_limits<double>::infinity(), low = last[1], high = last[1];
  for (const auto& [x, y] : points) {
    if (x >= from && x <= to) offset = std::max(offset, side * (y - slope.exponent * x));
    low = std::min(low, y);
    high = std::max(high, y);
  }
  if (std::isinf(offset)) return {};
  offset = side * (offset + 0.04 + 0.03 * (high - low));
  return {{from, offset + slope.exponent * from}, {to, offset + slope.exponent * to}};
}

struct Tick {
  double at;
  std::string label;  // empty for a minor tick
};

std::string with_minus_sign(std::string number) {
  return number.starts_with('-') ? number.replace(0, 1, "−") : number;
}

struct Scale {
  double low = 0, high = 1, from, to;

  Scale(const std::vector<Curve>& curves, int axis, double from, double to) : from(from), to(to) {
    bool first = true;
    for (const Curve& curve : curves) {
      for (const PlotPoint& p : curve.points) {
        low = first ? p[axis] : std::min(low, p[axis]);
        high = first ? p[axis] : std::max(high, p[axis]);
        first = false;
      }
    }
    const bool flat = high - low <= 1e-9 * std::max({std::abs(low), std::abs(high), 1e-280});
    const double margin = flat ? std::max(0.5, 0.05 * std::abs(high)) : 0.04 * (high - low);
    low -= margin;
    high += margin;
  }

  double pixel(double value) const { return from + (value - low) / (high - low) * (to - from); }

  std::vector<Tick> ticks(bool logarithmic) const {
    std::vector<Tick> ticks;
    if (logarithmic && high - low >= 0.8) {
      const int stride = 1 + static_cast<int>((high - low) / 9);
      for (int e = static_cast<int>(std::floor(low)); e <= high; ++e) {
        if (e % stride == 0) ticks.push_back({1.0 * e, "10^{" + with_minus_sign(std::to_string(e)) + "}"});
        for (int m = 2; m < 10 && stride == 1; ++m) {
          const bool named = high - low < 2 && (m == 2 || m == 5);
          const std::string label = fmt::format("{}·10^{{{}}}", m, with_minus_sign(std::to_string(e)));
          ticks.push_back({e + std::log10(m), named ? label : ""});
        }
      }
    } else {
      const double a = logarithmic ? std::pow(10, low) : low, b = logarithmic ? std::pow(10, high) : high;
      double step = std::pow(10, std::floor(std::log10((b - a) / 7)));
      for (const double factor : {2.0, 2.5, 2.0}) step *= (b - a) / step > 7 ? factor : 1;
      for (int i = 0; i < 8; ++i) {
        const double value = (std::ceil(a / step) + i) * step;
        ticks.push_back(
            {logarithmic ? std::log10(value) : value, with_minus_sign(fmt::format("{:.11g}", value))});
      }
    }
    std::erase_if(ticks, [&](const Tick& tick) { return !(tick.at >= low && tick.at <= high); });
    return ticks;
  }
};

// Of each run of points in one column of pixels: the first, the lowest, the highest and the last.
std::vector<PlotPoint> thinned(const std::vector<PlotPoint>& points) {
  std::vector<PlotPoint> kept;
  for (auto run = points.begin(); run != points.end();) {
    const auto end =
        std::find_if(run, points.end(), [&](auto& p) { return std::abs(p[0] - (*run)[0]) > 0.5; });
    if (end - run <= 4) {
      kept.insert(kept.end(), run, end);
    } else {
      const auto [low, high] = std::minmax_element(run, end, [](auto& p, auto& q) { return p[1] < q[1]; });
      kept.insert(kept.end(), {*run, *std::min(low, high), *std::max(low, high), *(end - 1)});
    }
    run = end;
  }
  return kept;
}

std::string draw_curve(const Curve& curve, const std::vector<PlotPoint>& line,
                       const std::vector<PlotPoint>& marked) {
  std::string path, markers;
  for (std::size_t i = 0; i < line.size(); ++i) {
    const auto [x, y] = line[i];
    const bool passed_over = i > 0 && i + 1 < line.size() && line[i - 1][1] == y && line[i + 1][1] == y &&
                             line[i - 1][0] <= x && x <= line[i + 1][0];
    if (!passed_over) path += fmt::format("{}{:.1f} {:.1f}", i == 0 ? 'M' : 'L', x, y);
  }
  std::string svg =
      fmt::format("<path d=\"{}\" fill=\"none\" stroke=\"{}\" stroke-width=\"1.4\"{}/>\n", path, curve.colour,
                  curve.style == Series::Style::dashed ? " stroke-dasharray=\"6 4\"" : "");
  if (curve.style != Series::Style::markers) return svg;
  PlotPoint last{-9, -9};
  for (const PlotPoint& p : marked) {
    if (std::hypot(p[0] - last[0], p[1] - last[1]) < 6) continue;
    markers += fmt::format("M{:.1f} {:.1f}{}", p[0], p[1], curve.marker);
    last = p;
  }
  return svg + fmt::format("<path d=\"{}\" fill=\"#fff\" stroke=\"{}\" stroke-width=\"1.2\"/>\n", markers,
                           curve.colour);
}

std::string draw_axes(const Plot& plot, const Scale& x, const Scale& y) {
  std::string grid, marks, labels;
  for (const auto& [at, label] : x.ticks(plot.x.logarithmic)) {
    marks += fmt::format("M{:.1f} {}v{}", x.pixel(at), frame_bottom, label.empty() ? -3 : -6);
    if (label.empty()) continue;
    grid += fmt::format("M{:.1f} {}V{}", x.pixel(at), frame_bottom, frame_top);
    labels += svg_text(x.pixel(at), frame_bottom + 19, label);
  }
  for (const auto& [at, label] : y.ticks(plot.y.logarithmic)) {
    marks += fmt::format("M{} {:.1f}h{}", frame_left, y.pixel(at), label.empty() ? 3 : 6);
    if (label.empty()) continue;
    grid += fmt::format("M{} {:.1f}H{}", frame_left, y.pixel(at), frame_right);
    labels += svg_text(frame_left - 6, y.pixel(at) + 4.5, label, "end");
  }
  const double middle = (frame_left + frame_right) / 2;
  return fmt::format(
             "<path d=\"{}\" stroke=\"#e6e6e6\"/>\n<path d=\"{}M{} {}H{}V{}H{}z\" fill=\"none\" "
             "stroke=\"#333\"/>\n",
             grid, marks, frame_left, frame_top, frame_right, frame_bottom, frame_left) +
         labels + svg_text(middle, 20, plot.title, "middle", "font-size=\"14\"") +
         svg_text(middle, frame_bottom + 39, plot.x.label) +
         svg_text(-(frame_top + frame_bottom) / 2, 15, plot.y.label, "middle", "transform=\"rotate(-90)\"");
}

}  // namespace

std::string to_svg(const Plot& plot) {
  std::vector<Curve> curves;
  for (const Series& series : plot.series) {
    const std::size_t i = curves.size();
    curves.push_back({visible_points(series, plot.x.logarithmic, plot.y.logarithmic), series.label,
                      series.style, palette[series.colour.value_or(i) % palette.size()],
                      marker_paths[i % marker_paths.size()]});
  }
  for (const Slope& slope : plot.slopes) {
    if (slope.series >= plot.series.size() || !plot.x.logarithmic || !plot.y.logarithmic) continue;
    const std::string exponent = with_minus_sign(fmt::format("{:.3g}", slope.exponent));
    curves.push_back({slope_line(slope, curves[slope.series].points),
                      slope.label.empty() ? "slope " + exponent : slope.label, Series::Style::dashed,
                      curves[slope.series].colour, ""});
  }
  std::erase_if(curves, [](const Curve& curve) { return curve.points.empty(); });

  const Scale x(curves, 0, frame_left, frame_right), y(curves, 1, frame_bottom, frame_top);
  std::string body = draw_axes(plot, x, y);
  // The legend has two columns below the frame, where it hides nothing. A long label takes both.
  double row = frame_bottom + 44;
  bool second_column = false;
  for (Curve& curve : curves) {
    for (PlotPoint& p : curve.points) p = {x.pixel(p[0]), y.pixel(p[1])};
    const std::vector<PlotPoint> points = thinned(curve.points);
    body += draw_curve(curve, points, points);
    if (curve.label.empty()) continue;
    const bool wide = curve.label.size() > 28;
    if (wide) second_column = false;
    if (!second_column) row += 18;
    const double left = second_column ? (frame_left + frame_right) / 2 : frame_left;
    body += draw_curve(curve, {{left, row}, {left + 26, row}}, {{left + 13, row}});
    body += svg_text(left + 32, row + 4.5, curve.label, "start");
    second_column = !second_column && !wide;
  }
  return svg_document(plot_width, row + 16, plot.title, body);
}

std::string to_csv(const Plot& plot) {
  std::string csv = "series,x,y\n";
  for (const Series& series : plot.series) {
    // A spreadsheet would run a label that opens like a formula.
    std::string label = series.label.find_first_of("=+-@\t\r") == 0 ? "'" : "";
    for (const char c : series.label) label.append(c == '"' ? 2 : 1, c);
    for (std::size_t i = 0; i < std::min(series.x.size(), series.y.size()); ++i) {
      csv += fmt::format("\"{}\",{},{}\n", label, series.x[i], series.y[i]);
    }
  }
  return csv;
}

std::optional<double> fitted_slope(const Series& series, double from, double to) {
  std::vector<PlotPoint> points = visible_points(series, true, true);
  std::erase_if(points, [&](const PlotPoint& p) { return p[0] < std::log10(from) || p[0] > std::log10(to); });
  double mean = 0, xx = 0, xy = 0;
  for (const auto& [x, y] : points) mean += x / static_cast<double>(points.size());
  for (const auto& [x, y] : points) {
    xx += (x - mean) * (x - mean);
    xy += (x - mean) * y;
  }
  return xx > 1e-20 ? std::optional(xy / xx) : std::nullopt;
}

Series staircase(std::string label, const std::vector<double>& edges, const std::vector<double>& values) {
  Series series{std::move(label), {}, {}, Series::Style::line};
  for (std::size_t i = 0; i < values.size() && i + 1 < edges.size(); ++i) {
    // The midpoint keeps a first step in sight where a logarithmic axis drops its left end at 0.
    series.x.insert(series.x.end(), {edges[i], (edges[i] + edges[i + 1]) / 2, edges[i + 1]});
    series.y.insert(series.y.end(), 3, values[i]);
  }
  return series;
}

}  // namespace infsup::cli
