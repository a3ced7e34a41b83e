#include "cli/check/recording.hpp"

#include <fmt/core.h>

#include <fstream>
#include <map>

#include "model/io/text.hpp"
#include "props/framework/property.hpp"

namespace infsup::cli {
namespace {

std::string changed_rows(const props::TightestCases& before, const props::TightestCases& after) {
  std::map<std::string, std::pair<double, double>> ratios;
  for (const props::TightestCase& row : before) ratios[heading(row)].first = row.ratio;
  for (const props::TightestCase& row : after) ratios[heading(row)].second = row.ratio;
  const auto shown = [](double ratio) { return ratio > 0 ? fmt::format("{:.4g}", ratio) : "no row"; };
  std::string lines;
  for (const auto& [row, ratio] : ratios) {
    if (ratio.first != ratio.second)
      lines += fmt::format("    {}: {} -> {}\n", row, shown(ratio.first), shown(ratio.second));
  }
  return lines;
}

// The file appears whole or not at all.
void replace_table(const std::filesystem::path& file, const std::string& text) {
  const std::filesystem::path unfinished = file.string() + ".unfinished";
  std::ofstream stream(unfinished, std::ios::binary);
  stream << text;
  stream.close();
  std::error_code failure;
  if (stream) std::filesystem::rename(unfinished, file, failure);
  if (stream && !failure) return;
  std::filesystem::remove(unfinished, failure);
  throw model::InputError(file.string() + ": cannot write this file");
}

}  // namespace

Recording::Recording(std::filesystem::path file) : file_(std::move(file)) {
  std::error_code ignored;
  if (!exists(file_, ignored)) return;
  if (!is_regular_file(file_, ignored)) throw model::InputError(file_.string() + ": --record needs a file");
  table_ = props::parse_tightest_cases(model::detail::read_text(file_), file_.string());
}

Recording::Result Recording::update(const props::Property& property, const props::RunOptions& options,
                                    int steps, bool improve) {
  const props::TightestCases before = rows_of(property, table_);
  props::Survey found = survey(property, before, options);
  const props::TightestCases after = completed(property, found, options.seed, steps, improve);
  if (!found.report.passed()) return {found.report, "", false};

  props::TightestCases table;
  for (const props::Property* each : props::all_properties()) {
    for (const props::TightestCase& row : each == &property ? after : rows_of(*each, table_))
      table.push_back(row);
  }
  const std::string text = tightest_cases_text(table);
  if (text != tightest_cases_text(table_)) replace_table(file_, text);
  table_ = table;

  std::string changes = changed_rows(before, after);
  for (const props::TightestCase& row : found.missing)
    changes += fmt::format("    {}: no case has a positive ratio\n", heading(row));
  return {found.report, changes, found.missing.empty()};
}

}  // namespace infsup::cli
