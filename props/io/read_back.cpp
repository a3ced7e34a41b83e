// What a program prints is read back as the same numbers, or refused.
#include <fmt/core.h>

#include <algorithm>

#include "model/io/matrix_formats.hpp"
#include "model/io/table/history_table.hpp"
#include "props/io/styles.hpp"

namespace infsup::props {
namespace {

// One run with growing sizes and falling estimators.
struct PrintedRun {
  std::vector<double> sizes, estimators;
  Sheet sheet;
};

PrintedRun random_printed_run(Case& c, bool further_columns) {
  PrintedRun run{{}, {}, {{"elements", "estimator"}, {}}};
  const int levels = c.size(4, 14), notation = c.integer(0, decimal_notations - 1);
  for (int l = 0, size = c.integer(4, 500), eta = c.integer(50000, 99999); l < levels; ++l) {
    run.sheet.rows.push_back({std::to_string(size), decimal_text(eta, -5, notation)});
    run.sizes.push_back(size);
    run.estimators.push_back(eta / 1e5);
    size += size / 2 + c.integer(0, size / 2);
    eta -= eta / 8 + c.integer(0, eta / 4);
  }
  for (const std::string title : {"level", "dofs", "L2 error", "rate", "wall time", "theta"}) {
    if (!further_columns || !c.boolean()) continue;
    const int place = title == "level" ? 0 : c.integer(1, static_cast<int>(run.sheet.titles.size()));
    run.sheet.titles.insert(run.sheet.titles.begin() + place, title);
    for (int l = 0; l < levels; ++l) {
      std::string cell = decimal_text(title == "theta" ? 500 : c.integer(1, 999), -3, notation);
      if (title == "level") cell = std::to_string(l);
      if (title == "dofs") cell = std::to_string(static_cast<int>(run.sizes[l]) / 2);
      if (title == "rate" && l == 0) cell = "";
      run.sheet.rows[l].insert(run.sheet.rows[l].begin() + place, cell);
    }
  }
  return run;
}

std::vector<double> values_of(const std::vector<model::Number>& numbers) {
  std::vector<double> values(numbers.size());
  std::ranges::transform(numbers, values.begin(), &model::Number::value);
  return values;
}

// The message of the refusal; empty if there is none.
std::string refusal_of_history(const std::string& text) {
  try {
    model::detail::parse_history(text, "table");
  } catch (const model::InputError& error) {
    return error.what();
  }
  return "";
}

INFSUP_PROPERTY(.name = "readers-matrix", .result = "readers",
                .statement = "a matrix printed in the style of any common program is read back",
                .cases = 400) {
  const int n = c.size(2, 11), notation = c.integer(0, decimal_notations - 1);
  const int largest = c.one_of({3, 99999}), exponent = c.one_of({0, -2});
  Sheet sheet{{}, std::vector<std::vector<std::string>>(n)};
  std::vector<double> values;
  for (int j = 0; j < n; ++j) {
    sheet.titles.push_back(fmt::format("V{}", j + 1));
    for (int i = 0; i < n; ++i) {
      const int mantissa = c.integer(-largest, largest);
      sheet.rows[i].push_back(decimal_text(mantissa, exponent, notation));
      values.push_back(exponent == 0 ? mantissa : mantissa / 100.0);
    }
  }
  const std::string text =
      c.note("text", c.boolean() ? print_with_titles(c, sheet) : print_as_array(c, sheet));
  std::vector<std::string> notices;
  const auto A = model::detail::parse_square_matrix(text, "table", model::Digits::keep, notices);
  c.require("same entries", A.rows == n && A.values == values);
}

INFSUP_PROPERTY(.name = "readers-history", .result = "readers",
                .statement = "a history printed in the style of any common program is read back",
                .cases = 400) {
  const bool titled = c.integer(0, 3) > 0;
  const PrintedRun run = random_printed_run(c, titled);
  const std::string text =
      c.note("text", titled ? print_with_titles(c, run.sheet) : print_as_array(c, run.sheet));
  const model::History history = model::detail::parse_history(text, "table");
  c.require("same sizes", values_of(history.sizes) == run.sizes);
  c.require("same estimators", values_of(history.estimators) == run.estimators);
  c.require("no notice under a clear header", !titled || history.notices.empty());
}

INFSUP_PROPERTY(.name = "readers-refusal", .result = "readers",
                .statement = "a history with elided rows, or with a second run, is refused for that reason",
                .cases = 200) {
  PrintedRun run = random_printed_run(c, true);
  auto& rows = run.sheet.rows;
  const bool elided = c.boolean();
  if (elided) {
    rows[c.integer(1, static_cast<int>(rows.size()) - 2)].assign(rows[0].size(), "...");
  } else {
    const auto again = rows;
    rows.insert(rows.end(), again.begin(), again.begin() + c.integer(2, static_cast<int>(again.size())));
  }
  const std::string text = c.note("text", print_with_titles(c, run.sheet));
  const std::string message = c.note("message", refusal_of_history(text));
  // In a style that is never elided, the dots are just no number.
  c.require("named", message.find(elided ? "\"...\"" : "several runs") != std::string::npos);
}

}  // namespace
}  // namespace infsup::props
