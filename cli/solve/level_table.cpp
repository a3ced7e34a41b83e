#include "cli/solve/level_table.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <cstdio>

#include "model/io/text.hpp"

namespace infsup::cli {
namespace {

std::string iterations_of(const model::Level& level) {
  const auto found = std::ranges::find(level.extras, "iterations", &model::NamedNumbers::value_type::first);
  return found == level.extras.end() ? "" : fmt::format("{}", found->second.value);
}

// The s of estimator ~ elements^-s between two levels.
std::string slope_between(const model::Level& coarse, const model::Level& fine) {
  const double slope = std::log(coarse.estimator.value / fine.estimator.value) /
                       std::log(static_cast<double>(fine.elements) / static_cast<double>(coarse.elements));
  return std::isfinite(slope) ? fmt::format("{:.2f}", slope) : "";
}

}  // namespace

void LevelTable::write(const std::string& text) const {
  show_activity("");
  if (!json_) print(text);
  if (json_ && !quiet_) std::fputs(text.c_str(), stderr);
}

void LevelTable::show_activity(const std::string& text) const {
  if (!quiet_ && ::isatty(2) != 0) std::fprintf(stderr, "\033[K%s\r", text.c_str());
}

void LevelTable::add(const model::Level& level) {
  if (!table_) {
    has_iterations_ = !iterations_of(level).empty();
    std::vector<Table::Column> columns = {
        {"level"}, {"elements", 9}, {"dofs", 9}, {"estimator", 12}, {"rate", 5}};
    if (level.error) columns.push_back({"error", 12});
    if (has_iterations_) columns.push_back({"iterations"});
    columns.push_back({"seconds", 8});
    write(table_.emplace(columns).header());
  }
  Table::Row row = {std::to_string(level.level), std::to_string(level.elements), std::to_string(level.dofs),
                    fmt::format("{:.6e}", level.estimator.value), last_ ? slope_between(*last_, level) : ""};
  if (level.error) row.push_back(fmt::format("{:.6e}", level.error->value));
  if (has_iterations_) row.push_back(iterations_of(level));
  row.push_back(fmt::format("{:.2f}", level.seconds));
  write(table_->line(row));
  last_ = level;
}

void LevelTable::finish() const {
  if (json_ || !last_) return;
  Table table({{fmt::format("level {}", last_->level), 0, Table::Align::left}, {"", 0, Table::Align::left}});
  table.add({"  estimator", model::detail::to_text(last_->estimator)});
  if (last_->error) table.add({"  error", model::detail::to_text(*last_->error)});
  for (const auto& [name, value] : last_->norms)
    table.add({"  norm of " + name, model::detail::to_text(value)});
  for (const auto& [name, value] : last_->extras) {
    if (name == "cfl") table.add({"  CFL number", fmt::format("{:.4g}", value.value)});
    if (name == "true_error") table.add({"  true error", model::detail::to_text(value)});
  }
  write('\n' + table.text());
}

}  // namespace infsup::cli
