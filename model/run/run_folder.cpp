#include "model/run/run_folder.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "model/io/text.hpp"
#include "model/io/vtk.hpp"

namespace infsup::model::detail {
namespace {

constexpr const char* checkpoint_name = "checkpoint.bin";
constexpr std::array run_file_names = {checkpoint_name, "history.csv", "result.json", "solution.pvd",
                                       "steps.csv"};

std::string level_stem(const std::string& grid, int level) { return fmt::format("{}-{:04}", grid, level); }

// NAME-LEVEL.vtu of a level that was never finished, or NAME-LEVEL-FRAME.vtu of another level than the last:
// a time series has a file per step, so only that level has one.
bool is_stale_grid(std::string_view name, int last_level) {
  if (!name.ends_with(".vtu")) return false;
  const std::vector<std::string_view> parts = split(name.substr(0, name.size() - 4), '-');
  if (const auto level = parts.size() > 2 ? parse_integer(parts[parts.size() - 2]) : std::nullopt)
    return *level != last_level;
  return parse_integer(parts.back()) > last_level;
}

std::vector<Field> indicator_fields(const LevelView& view) {
  std::vector<Field> fields = {{"indicator", 1, {view.indicators.begin(), view.indicators.end()}},
                               {"marked", 1, std::vector<double>(view.indicators.size())}};
  for (double& value : fields[0].values) value = std::sqrt(value);
  for (const Index element : view.marked) fields[1].values[element] = 1;
  return fields;
}

// Of a partition in time. Nodes are rounded, so where they coincide only the steps tell them apart.
std::string steps_csv(const Grid& grid, const LevelView& view) {
  std::string text = "start,step,bisections,indicator\n";
  for (std::size_t i = 0; i < view.indicators.size(); ++i) {
    text += fmt::format("{},{},{},{}\n", grid.points[3 * i], grid.cell_fields[0].values[i],
                        grid.cell_fields[1].values[i], std::sqrt(view.indicators[i]));
  }
  return text;
}

NamedNumbers figures_of(const Level& level) {
  NamedNumbers figures = {{"estimator", level.estimator}};
  if (level.error) figures.emplace_back("error", *level.error);
  figures.insert(figures.end(), level.norms.begin(), level.norms.end());
  figures.insert(figures.end(), level.extras.begin(), level.extras.end());
  return figures;
}

}  // namespace

std::string history_csv(const std::vector<Level>& levels) {
  std::vector<std::string> columns;
  for (const Level& level : levels) {
    for (const auto& figure : figures_of(level)) {
      if (std::ranges::find(columns, figure.first) == columns.end()) columns.push_back(figure.first);
    }
  }
  std::string text = "level,elements,dofs," + join(columns, ",") + ",seconds\n";
  for (const Level& level : levels) {
    text += fmt::format("{},{},{},", level.level, level.elements, level.dofs);
    const NamedNumbers figures = figures_of(level);
    for (const std::string& column : columns) {
      const auto figure = std::ranges::find(figures, column, &NamedNumbers::value_type::first);
      text.append(figure == figures.end() ? "" : to_text(figure->second)).append(",");
    }
    text += fmt::format("{}\n", level.seconds);
  }
  return text;
}

RunFolder::RunFolder(const std::filesystem::path& folder) : folder_(folder) {
  for (const char* name : run_file_names) folder_.claim(name);
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    const std::string name = entry.path().filename();
    const std::size_t digits = name.find_first_of("0123456789");
    const auto level = digits == std::string::npos ? std::nullopt : parse_integer(name.substr(digits, 4));
    if (level && name == level_stem("solution", static_cast<int>(*level)) + ".vtu") folder_.claim(name);
  }
}

std::optional<Checkpoint> RunFolder::stored_checkpoint() const {
  const std::string bytes = folder_.read(checkpoint_name);
  if (bytes.empty()) return std::nullopt;
  return decode_checkpoint(bytes, folder_.path(checkpoint_name).string());
}

void RunFolder::remove_earlier_run() {
  for (const char* name : run_file_names) folder_.remove(name);
  for (const std::string& name : folder_.names()) {
    if (name.ends_with(".vtu") || name.ends_with(".pvd")) folder_.remove(name);
  }
}

void RunFolder::write_grids(const LevelView& view) {
  const int level = view.level.level;
  if (level == 0) remove_earlier_run();
  collections_.clear();
  view.visit_grids([&](const Grid& grid) {
    const std::string stem = level_stem(grid.name, level);
    if (grid.time) {
      if (!view.marked.empty()) return;
      Series& frames = collections_[grid.name + "-in-time.pvd"];
      frames.emplace_back(*grid.time, fmt::format("{}-{:05}.vtu", stem, frames.size()));
      folder_.write(frames.back().second, vtu_text(grid));
      return;
    }
    const bool is_marked = grid.name == "solution";
    folder_.write(stem + ".vtu", vtu_text(grid, is_marked ? indicator_fields(view) : std::vector<Field>()));
    if (!grid.cell_fields.empty() && grid.cell_fields[0].name == "step")
      folder_.write("steps.csv", steps_csv(grid, view));
    Series& levels = collections_[grid.name + ".pvd"];
    for (int l = 0; l <= level; ++l) levels.emplace_back(l, level_stem(grid.name, l) + ".vtu");
  });
}

void RunFolder::write_summary(const std::vector<Level>& levels, const std::string& result_json) {
  folder_.write("history.csv", history_csv(levels));
  folder_.write("result.json", result_json);
}

bool RunFolder::has_summary(const std::vector<Level>& levels, const std::string& result_json) const {
  return folder_.read("history.csv") == history_csv(levels) && folder_.read("result.json") == result_json;
}

void RunFolder::commit(const Checkpoint& checkpoint, const std::string& result_json) {
  for (const auto& [name, series] : collections_) folder_.write(name, pvd_text(series));
  write_summary(checkpoint.levels, result_json);
  folder_.write(checkpoint_name, encode_checkpoint(checkpoint));
  for (const std::string& name : folder_.names()) {
    const bool is_stale = name.ends_with(".pvd") ? !collections_.contains(name)
                                                 : is_stale_grid(name, checkpoint.levels.back().level);
    if (is_stale) folder_.remove(name);
  }
}

}  // namespace infsup::model::detail
