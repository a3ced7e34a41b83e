// The table as text.
#include "props/framework/tightest_cases.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "model/io/text.hpp"
#include "props/framework/property.hpp"

namespace infsup::props {

std::string_view embedded_tightest_cases();  // by cmake/embed_tightest_cases.cmake

namespace {

constexpr std::array<std::string_view, 3> scope_names{"any", "several blocks", "typical"};

TightestCase parse_row(std::string_view line, const std::string& place) {
  namespace text = model::detail;
  std::vector<std::string> fields;
  for (const std::string_view field : text::split(line, ';')) fields.emplace_back(text::trim(field));
  if (fields.size() != 5)
    throw model::InputError(place + ": a row reads property; claim; scope; ratio; choices");
  const auto scope = std::ranges::find(scope_names, fields[2]);
  if (scope == scope_names.end()) {
    throw model::InputError(place + ": " +
                            text::unknown_word("scope", fields[2], {scope_names.begin(), scope_names.end()}));
  }
  const auto ratio = text::parse_number(fields[3]);
  if (!ratio || !(ratio->value > 0 && ratio->value <= 1))
    throw model::InputError(place + ": a ratio is above 0 and at most 1, not " + text::in_quotes(fields[3]));
  return {fields[0], fields[1], static_cast<Scope>(scope - scope_names.begin()), ratio->value,
          parse_choices(fields[4], place)};
}

}  // namespace

const TightestCases& tightest_cases() {
  static const TightestCases table =
      parse_tightest_cases(embedded_tightest_cases(), "props/tightest_cases.txt");
  return table;
}

TightestCases rows_of(const Property& property, const TightestCases& table) {
  TightestCases rows;
  for (const TightestCase& row : table) {
    if (row.property == property.name) rows.push_back(row);
  }
  return rows;
}

TightestCases parse_tightest_cases(std::string_view text, const std::string& origin) {
  TightestCases table;
  int number = 0;
  for (const std::string_view line : model::detail::split(text, '\n')) {
    ++number;
    if (model::detail::trim(line).empty() || line.starts_with('#')) continue;
    table.push_back(parse_row(line, fmt::format("{}, line {}", origin, number)));
  }
  return table;
}

std::string heading(const TightestCase& row) {
  return fmt::format("{}; {}; {}", row.property, row.label, scope_names.at(static_cast<int>(row.scope)));
}

std::string tightest_cases_text(const TightestCases& table) {
  std::string text =
      "# Written by `infsup check --record THIS_FILE`; docs/checking.md explains it.\n"
      "# property; claim; scope; left side over right side; the integers that the case draws\n";
  for (std::size_t i = 0; i < table.size(); ++i) {
    if (i == 0 || table[i].property != table[i - 1].property) text += '\n';
    text += fmt::format("{}; {:.4g}; {}\n", heading(table[i]), table[i].ratio, choices_text(table[i].choices));
  }
  return text;
}

}  // namespace infsup::props
