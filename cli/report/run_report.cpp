#include "cli/report/run_report.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "cli/report/scene.hpp"

namespace infsup::cli {
namespace {

Picture step_size_picture(const model::Grid& grid, const model::Field& steps) {
  std::vector<double> nodes;
  for (std::size_t i = 0; i < grid.points.size(); i += 3) nodes.push_back(grid.points[i]);
  // Steps that are graded towards the start would all fall in one column of a linear axis.
  const bool graded = nodes[nodes.size() / 4] < nodes.back() / 100;
  const Plot plot{
      "steps", "Time steps", {"t", graded}, {"size of the step"}, {staircase("", nodes, steps.values)}};
  return {plot.name, to_svg(plot), fmt::format("The {} steps of the last level.", steps.values.size())};
}

}  // namespace

void add_convergence(Report& report, const std::vector<model::Level>& levels) {
  Series estimator{"estimator", {}, {}}, error{"error", {}, {}};
  for (const model::Level& level : levels) {
    estimator.x.push_back(static_cast<double>(level.elements));
    estimator.y.push_back(level.estimator.value);
    if (!level.error) continue;
    error.x.push_back(estimator.x.back());
    error.y.push_back(level.error->value);
  }
  Plot plot{"convergence",
            "Convergence",
            {"elements"},
            {error.x.empty() ? "estimator" : "estimator and error"},
            {estimator, error}};
  std::string caption;
  const double last = levels.empty() ? 0 : estimator.x.back();
  if (const std::optional<double> slope = fitted_slope(estimator, last / 10, last)) {
    caption = fmt::format("From a tenth of the last size on, the estimator has the slope {:.2f}.", *slope);
    // The rates of these methods are simple fractions.
    Slope nearest{*slope};
    double distance = 0.15;
    for (const auto& [p, q] : {std::pair(1, 6), {1, 4}, {1, 3}, {1, 2}, {2, 3}, {1, 1}, {3, 2}, {2, 1}}) {
      const double off = std::abs(*slope * q / p + 1);
      if (off >= distance) continue;
      distance = off;
      nearest = {-1.0 * p / q, 0, q == 1 ? "" : fmt::format("slope −{}/{}", p, q)};
    }
    plot.slopes = {nearest};
  }
  report.plot(plot, caption);
}

void add_level_table(Report& report, const std::vector<model::Level>& levels) {
  Report::Row titles{"level", "elements", "unknowns"};
  std::vector<Report::Row> rows;
  for (const model::Level& level : levels) {
    model::NamedNumbers figures{{"estimator", level.estimator}};
    if (level.error) figures.emplace_back("error", *level.error);
    for (const auto& [name, norm] : level.norms) figures.emplace_back("‖" + name + "‖", norm);
    figures.insert(figures.end(), level.extras.begin(), level.extras.end());
    figures.push_back({"seconds", {level.seconds}});
    Report::Row& row = rows.emplace_back();
    row = {std::to_string(level.level), std::to_string(level.elements), std::to_string(level.dofs)};
    for (const auto& [name, number] : figures) {
      const std::size_t column = std::ranges::find(titles, name) - titles.begin();
      if (column == titles.size()) titles.push_back(name);
      row.resize(titles.size());
      row[column] = short_number(number.value);
    }
  }
  report.table(titles, rows);
}

void GridPictures::add(const model::Grid& grid) {
  if (grid.cells.empty()) return;
  if (grid.time && has_frames_) {
    last_frame_ = grid;
  } else if (grid.time) {
    has_frames_ = true;
    draw_fields(grid, "first-", " at t = " + short_number(*grid.time));
  } else if (grid.name != "solution") {
    draw_fields(grid, grid.name + "-", "");
  } else if (grid.dimension == 1) {
    const auto steps = std::ranges::find(grid.cell_fields, "step", &model::Field::name);
    if (steps != grid.cell_fields.end()) pictures_.push_back(step_size_picture(grid, *steps));
  } else if (grid.dimension > 1) {
    pictures_.push_back(
        {"mesh",
         to_svg(Scene(grid, false).element_sizes(), grid.dimension == 3 ? "Surface of the mesh" : "Mesh"),
         "The last level, coloured by the diameter of the elements."});
    draw_fields(grid, "", "");
  }
}

void GridPictures::draw_fields(const model::Grid& grid, const std::string& stem, const std::string& when) {
  if (grid.dimension == 0) {
    for (const model::Field& field : grid.point_fields) {
      Series values{"", std::vector<double>(field.values.size()), field.values};
      for (std::size_t i = 0; i < values.x.size(); ++i) values.x[i] = static_cast<double>(i + 1);
      const Plot plot{
          stem + field.name, field.name + when, {"unknown", false}, {field.name, false}, {values}};
      pictures_.push_back({plot.name, to_svg(plot)});
    }
  }
  if (grid.dimension < 2) return;
  const Scene scene(grid, true);
  const auto show = [&](const model::Field& field, const HeatMap& map) {
    const std::string title = (field.components > 1 ? "|" + field.name + "|" : field.name) + when;
    pictures_.push_back({stem + field.name, to_svg(map, title),
                         grid.dimension == 3 ? "Cut open along a plane of constant y." : ""});
  };
  for (const model::Field& field : grid.point_fields) show(field, scene.point_field(field));
  for (const model::Field& field : grid.cell_fields) {
    if (grid.point_fields.empty() && field.name != "region") show(field, scene.cell_field(field));
  }
}

void GridPictures::add_to(Report& report) {
  if (last_frame_)
    draw_fields(*last_frame_, "last-", " at t = " + short_number(last_frame_->time.value_or(0)));
  for (Picture& picture : pictures_) report.picture(std::move(picture));
  *this = {};
}

}  // namespace infsup::cli
