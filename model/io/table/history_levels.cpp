// Takes the levels of a history from the rows of a table.
#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "model/io/table/cells.hpp"
#include "model/io/table/history_table.hpp"
#include "model/io/table/octave.hpp"
#include "model/io/text.hpp"
#include "model/io/words.hpp"

namespace infsup::model::detail {
namespace {

// Octave's vectors side by side under their names. Scalars are parameters of the run.
std::string octave_vectors_as_table(std::vector<OctaveVariable> variables, const std::string& origin) {
  std::erase_if(variables, [](const OctaveVariable& v) { return v.entries.size() < 2; });
  std::vector<std::string> lines;
  for (const OctaveVariable& variable : variables) {
    const std::size_t count = variable.entries.size();
    if (lines.empty()) lines.resize(count + 1);
    if (std::min(variable.rows, variable.columns) != 1 ||
        std::ssize(variable.entries) != variable.rows * variable.columns || count + 1 != lines.size()) {
      throw InputError(
          fmt::format("{}, line {}: {} is {} by {}; save one matrix, or full vectors of one length", origin,
                      variable.line, in_quotes(variable.name), variable.rows, variable.columns));
    }
    lines[0] += variable.name + ',';
    for (std::size_t k = 0; k < count; ++k) lines[k + 1] += to_text(variable.entries[k].value) + ',';
  }
  return join(lines, "\n");
}

// A single full matrix is a table as it stands.
std::string as_delimited_text(std::string text, const std::string& origin) {
  std::vector<OctaveVariable> variables = read_octave_variables(text, origin);
  const bool as_it_stands = variables.empty() || (variables.size() == 1 && !contains(text, "nnz:"));
  return as_it_stands ? std::move(text) : octave_vectors_as_table(std::move(variables), origin);
}

class LevelReader {
 public:
  LevelReader(const TextTable& table, const std::string& size, const std::string& estimator)
      : table_(table), columns_(find_history_columns(table, size, estimator, history_.notices)) {
    history_.size_name = columns_.size_name;
    history_.estimator_name = columns_.estimator_name;
    for (const TextRow& row : std::span(table.rows()).subspan(columns_.first_row)) rows_.push_back(&row);
  }

  History run() {
    drop_labelled_summaries();
    read_levels();
    drop_unlabelled_total();
    drop_final_zeros();
    if (rows_.size() < 2) {
      throw InputError(fmt::format("{}: a rate needs two levels with a positive estimator, and there {}",
                                   table_.source().origin, rows_.empty() ? "is none" : "is one"));
    }
    check_single_run(table_, columns_, rows_, history_);
    tell_of_the_rest();
    return std::move(history_);
  }

 private:
  void notify(const TextRow& row, const std::string& text) {
    history_.notices.push_back(table_.place(row) + ": " + text);
  }

  // Whether the last row has a larger size and a smaller estimator than the one before, as no total or mean
  // has.
  bool last_row_continues() const {
    const TextRow &last = *rows_.back(), &before = *rows_[rows_.size() - 2];
    const auto change = [&](std::size_t j) {
      const bool numbers = looks_numeric(last.cell(j)) && looks_numeric(before.cell(j));
      return numbers ? table_.number(last, j).value - table_.number(before, j).value : 0;
    };
    return change(columns_.size) > 0 && change(columns_.estimator) < 0;
  }

  // A word such as "Total" to the left of the figures, or any word in place of the number of the level.
  std::string_view label_of_summary(const TextRow& row) const {
    const std::size_t figures = std::min(columns_.size, columns_.estimator);
    for (std::size_t j = 0; j < row.cells.size(); ++j) {
      const std::string_view cell = row.cells[j], usual = rows_[0]->cell(j);
      if (!is_word(cell) || is_summary_label(usual)) continue;
      if (j <= figures ? is_summary_label(cell) : bare_name(cell) == "total") return cell;
      if (j == 0 && figures > 0 && looks_numeric(usual)) return cell;
    }
    return {};
  }

  void drop_labelled_summaries() {
    while (rows_.size() > 2) {
      const std::string_view label = label_of_summary(*rows_.back());
      const bool below_summary = !label_of_summary(*rows_[rows_.size() - 2]).empty();
      if (label.empty() || (!below_summary && last_row_continues())) break;
      notify(*rows_.back(),
             fmt::format("the row {} is a total or other summary, and is left out", in_quotes(label)));
      rows_.pop_back();
    }
  }

  // Where a column stands in a row that blanks leave in doubt. The first level often has no rates.
  std::size_t place_in(const TextRow& row, std::size_t column) {
    if (!row.loose) return column;
    const std::span titles = std::span(columns_.titles).first(table_.width());
    if (row.cells.size() + std::ranges::count_if(titles, is_rate_name) == table_.width())
      return column - std::ranges::count_if(titles.first(std::min(column, titles.size())), is_rate_name);
    if (!std::exchange(told_of_loose_row_, true)) {
      notify(row,
             fmt::format(
                 "the row has {} cells for {} columns, and blanks leave it ambiguous where each belongs; "
                 "they are counted from the left",
                 row.cells.size(), table_.width()));
    }
    return column;
  }

  void read_levels() {
    for (const TextRow* row : rows_) {
      const Number& size = history_.sizes.emplace_back(table_.number(*row, place_in(*row, columns_.size)));
      const Number& eta =
          history_.estimators.emplace_back(table_.number(*row, place_in(*row, columns_.estimator)));
      if (size.value < 0 || eta.value < 0)
        table_.source().fail(row->line,
                             fmt::format("the {} is negative", size.value < 0 ? "size" : "estimator"));
    }
  }

  void keep_levels(std::size_t count) {
    rows_.resize(count);
    history_.sizes.resize(count);
    history_.estimators.resize(count);
  }

  void drop_unlabelled_total() {
    double sizes = 0, largest = 0;
    for (std::size_t l = 0; l + 1 < rows_.size(); ++l) {
      sizes += history_.sizes[l].value;
      largest = std::max(largest, history_.estimators[l].value);
    }
    if (rows_.size() < 3 || history_.sizes.back().value != sizes ||
        history_.estimators.back().value <= largest)
      return;
    notify(*rows_.back(), "the row holds the sums of the others, and is left out as a total");
    keep_levels(rows_.size() - 1);
  }

  void drop_final_zeros() {
    const std::vector<Number>& etas = history_.estimators;
    const auto zero = std::ranges::find(etas, 0.0, &Number::value);
    if (zero == etas.end()) return;
    const TextRow& row = *rows_[zero - etas.begin()];
    if (std::any_of(zero, etas.end(), [](const Number& eta) { return eta.value > 0; }))
      table_.source().fail(row.line, "the estimator is zero, but a later one is not");
    notify(row, "the estimator is zero from here on; these rows are left out");
    keep_levels(zero - etas.begin());
  }

  void tell_of_the_rest() {
    if (table_.source().exponent > 0) {
      notify(*rows_[0],
             fmt::format("under the common factor 1e{} the estimators may have lost most of their digits",
                         table_.source().exponent));
    }
    if (table_.is_counter(columns_.size) && history_.sizes[0].value == 0)
      notify(*rows_[0],
             "the sizes count 0, 1, 2, ... as an index does; check that the header fits the columns");
    if (history_.sizes.back().value > history_.sizes[0].value &&
        history_.estimators.back().value > history_.estimators[0].value)
      notify(*rows_.back(),
             fmt::format("the last estimator is above the first; check that column {} is the right one",
                         columns_.estimator + 1));
    if (const TextRow* other = table_.table_above())
      notify(*other,
             fmt::format("another table starts here; the one from line {} on is taken", rows_[0]->line));
    if (const std::vector<TextRow>& text = table_.passed_over(); !text.empty()) {
      const bool numbers =
          std::ranges::any_of(text, [](const TextRow& row) { return row.numbers > 1 && row.words == 0; });
      notify(text[0],
             fmt::format("{}{} passed over{}", in_quotes(trim(text[0].text)),
                         text.size() > 1 ? fmt::format(" and {} more lines are", text.size() - 1) : " is",
                         numbers ? ", among them a second table, which may be another run" : ""));
    }
  }

  const TextTable& table_;
  History history_;
  HistoryColumns columns_;
  std::vector<const TextRow*> rows_;
  bool told_of_loose_row_ = false;
};

}  // namespace

History parse_history(std::string text, const std::string& origin, const std::string& size_column,
                      const std::string& estimator_column) {
  const TextTable table(as_delimited_text(std::move(text), origin), origin);
  if (table.rows().size() > History::max_levels) {
    throw NumericalError(fmt::format("{}: {} levels are above the limit of {}", origin, table.rows().size(),
                                     History::max_levels));
  }
  return LevelReader(table, size_column, estimator_column).run();
}

}  // namespace infsup::model::detail
