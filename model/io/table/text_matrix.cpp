// A matrix in text: one row a line, perhaps with labels above and to the left.
#include <fmt/core.h>

#include <algorithm>
#include <span>

#include "model/io/matrix_formats.hpp"
#include "model/io/table/cells.hpp"
#include "model/io/table/headings.hpp"
#include "model/io/table/octave.hpp"
#include "model/io/text.hpp"
#include "model/io/words.hpp"

namespace infsup::model::detail {
namespace {

// The part of a table that holds the entries.
class MatrixFrame {
 public:
  MatrixFrame(const TextTable& table, const MatrixSink& sink)
      : rows(table.rows()), end(rows[0].cells.size()), table_(table), sink_(sink) {
    refuse_other_content();
    drop_marked_labels();
    drop_counts();
  }

  std::span<const TextRow> rows;
  std::size_t first = 0, end;  // columns

 private:
  void refuse_other_content() const {
    const Printout& source = table_.source();
    if (table_.table_above() != nullptr) source.fail_as_second_table(rows[0].line);
    for (const TextRow& text : table_.passed_over()) {
      if (text.line < rows.back().line || text.numbers > text.words) source.fail_as_second_table(text.line);
    }
    for (const TextRow& row : rows) {
      if (row.cells.size() == end) continue;
      source.fail(row.line, fmt::format("the row has {} cells, but the one in line {} has {}",
                                        row.cells.size(), rows[0].line, end));
    }
    const std::string name = bare_name(rows.back().cells[0]);
    if (rows.size() > 1 && (name.starts_with("total") || is_one_of(name, {"sum", "all"})))
      source.fail(rows.back().line,
                  in_quotes(rows.back().cells[0]) + " sums up the other rows; remove the totals");
  }

  // Columns without a number, and an index that the header or the quotes show.
  void drop_marked_labels() {
    bool indexed = table_.source().indexed ||
                   (table_.is_counter(0) && std::ranges::all_of(rows, &TextRow::has_quoted_label));
    for (const Heading& heading : headings_of(table_, false)) {
      if (heading.titles.size() != end) continue;
      const auto untitled = std::ranges::count(heading.titles, "");
      has_header_ |= untitled == 0;
      // Among blanks, an indented title may look like the header of all columns but the first.
      const bool in_doubt = table_.source().separator == ' ' &&
                            (heading.row->comment || (rows.size() == end && !table_.is_counter(0)));
      indexed |= heading.indexed || (untitled == 1 && heading.titles[0].empty() && !in_doubt);
    }
    if (indexed && end > 1) first = 1;
    const auto is_remark = [&](std::size_t j) {
      return std::ranges::all_of(rows, [&](const TextRow& row) {
        return is_word(row.cells[j]) && std::ranges::none_of(row.cells[j], is_digit);
      });
    };
    while (first + 1 < end && table_.holds_labels(first)) ++first;
    while (first + 1 < end && has_header_ && is_remark(end - 1)) --end;
  }

  // A row or column 0, 1, 2, ... without a mark may be entries. It is taken for labels only if that leaves a
  // square, and never in silence.
  void drop_counts() {
    const std::size_t m = rows.size(), n = end - first;
    const auto top = start_of_count(std::span(rows[0].cells).subspan(first, n));
    const std::string_view corner =
        rows[0].cells[0].substr(0, has_header_ ? rows[0].cells[0].find('.') : std::string_view::npos);
    const auto left = first == 0 && table_.is_counter(0) ? parse_integer(corner) : std::nullopt;
    const bool below_text = !table_.above().empty() && table_.above().back().cells.size() + 1 == n;
    // Labels are written as integers, so they stand out among floats.
    const auto floats_from = [&](std::size_t i, std::size_t j) {
      return std::ranges::all_of(rows.subspan(i), [&](const TextRow& row) {
        return std::ranges::none_of(std::span(row.cells).subspan(first + j, n - j), is_integer);
      });
    };
    const bool may_drop = sink_.square || std::min(m, n) > 2;
    const bool header =
        top && *top <= 1 && !has_header_ && n > 1 && m > 1 && (*top == 0 || floats_from(1, 0));
    const bool index = left && *left <= 1 && n > 1 && m > 1 &&
                       (*left == 0 || has_header_ || below_text || floats_from(0, 1));
    const auto notify = [&](const char* text) { sink_.notify(table_.place(rows[0]) + ": " + text); };
    if (header && may_drop && m == n + 1) {
      notify("this row counts the columns, and is taken as their header");
      rows = rows.subspan(1);
    } else if (index && may_drop && n == m + 1) {
      notify("the first column counts the rows, and is taken as their index");
      first = 1;
    } else if (m == n && n > 2 && header && floats_from(1, 0)) {
      notify("this row counts the columns as a header would, but is taken as entries");
    } else if (m == n && n > 2 && index && (has_header_ || below_text || floats_from(0, 1))) {
      notify("the first column counts the rows as an index would, but is taken as entries");
    }
  }

  static bool is_integer(std::string_view cell) { return parse_integer(cell).has_value(); }

  const TextTable& table_;
  const MatrixSink& sink_;
  bool has_header_ = false;  // with a title for each column
};

void pass_on_octave_matrix(std::vector<OctaveVariable> variables, const std::string& origin,
                           const MatrixSink& sink) {
  if (variables.size() > 1) {
    throw InputError(fmt::format("{}, line {}: {} is a second variable beside {}; save one matrix alone",
                                 origin, variables[1].line, in_quotes(variables[1].name),
                                 in_quotes(variables[0].name)));
  }
  sink.start(variables[0].rows, variables[0].columns, origin);
  for (OctaveVariable::Entry& entry : variables[0].entries)
    sink.add(static_cast<Index>(entry.row), static_cast<Index>(entry.column), std::move(entry.value));
}

}  // namespace

void parse_text_matrix(std::string text, const std::string& origin, const MatrixSink& sink) {
  if (auto variables = read_octave_variables(text, origin); !variables.empty())
    return pass_on_octave_matrix(std::move(variables), origin, sink);
  const TextTable table(std::move(text), origin);
  const MatrixFrame frame(table, sink);
  sink.start(std::ssize(frame.rows), static_cast<std::int64_t>(frame.end - frame.first), origin);
  for (Index i = 0; i < std::ssize(frame.rows); ++i) {
    for (std::size_t j = frame.first; j < frame.end; ++j)
      sink.add(i, static_cast<Index>(j - frame.first), table.number(frame.rows[i], j));
  }
}

}  // namespace infsup::model::detail
