// Tells one run from several in a table. One line through several runs has a rate that none of them has.
//
// A single run may coarsen, change a parameter or have an estimator that rises, so one sign alone refuses
// nothing.
#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "model/io/table/cells.hpp"
#include "model/io/table/history_table.hpp"
#include "model/io/text.hpp"
#include "model/io/words.hpp"

namespace infsup::model::detail {
namespace {

bool names_a_run(const std::string& title) {
  return is_one_of(bare_name(title), {"run", "runid", "case", "experiment", "series", "method", "strategy",
                                      "variant", "problem"});
}

bool names_a_parameter(const std::string& title) {
  return is_one_of(bare_name(title),
                   {"theta", "θ", "bulk", "degree", "deg", "p", "lambda", "marking", "refinement", "mode"});
}

class RunChecker {
 public:
  RunChecker(const TextTable& table, const HistoryColumns& columns, const std::vector<const TextRow*>& rows,
             History& history)
      : table_(table), columns_(columns), rows_(rows), history_(history) {
    for (std::size_t l = 1; l < rows.size(); ++l) {
      always_grows_ &= size(l) > size(l - 1);
      ever_grows_ |= size(l) > size(l - 1);
    }
  }

  void run() {
    if (ever_grows_) {
      for (std::size_t j = 0; j < columns_.titles.size(); ++j) {
        if (j == columns_.size || j == columns_.estimator) continue;
        is_one_of(bare_name(columns_.titles[j]), {"level", "lvl", "cycle", "ell"}) ? check_levels(j)
                                                                                   : check_labels(j);
      }
      check_sizes();
      check_estimators();
    }
    for (std::size_t l = 1; l < rows_.size() && !warned_; ++l) {
      if (size(l) < size(l - 1))
        notify(l, "the size falls; the rows are taken as the levels of one run, in their order");
    }
  }

 private:
  double size(std::size_t l) const { return history_.sizes[l].value; }
  double eta(std::size_t l) const { return history_.estimators[l].value; }

  [[noreturn]] void refuse(std::size_t l, const std::string& sign) const {
    table_.source().fail(rows_[l]->line, sign + ", so the file holds several runs; give each its own file");
  }

  void notify(std::size_t l, const std::string& text) {
    if (!warned_) history_.notices.push_back(table_.place(*rows_[l]) + ": " + text);
    warned_ = true;
  }

  void warn(std::size_t l, const std::string& sign) {
    notify(
        l,
        sign +
            "; if the file holds several runs, the figures mean nothing, since all rows are fitted as one");
  }

  // A level that only stays may be the depth of the mesh.
  void check_levels(std::size_t column) const {
    std::map<double, double> size_of_level;
    for (std::size_t l = 0; l < rows_.size(); ++l) {
      const auto level = number_with_mark(rows_[l]->cell(column), '.');
      if (!level) continue;
      const auto [earlier, added] = size_of_level.try_emplace(level->value, size(l));
      const bool goes_back = level->value < size_of_level.rbegin()->first;
      if (!added && earlier->second != size(l) && (goes_back || size(l) < size(l - 1)))
        refuse(l, fmt::format("{} {} comes again with another size", columns_.titles[column], level->value));
    }
  }

  void check_labels(std::size_t column) {
    std::map<std::string_view, std::size_t> last_row_of;
    std::size_t first_change = 0, changes = 0;
    bool each_grows = true, rises_at_change = false, words = true;
    for (std::size_t l = 0; l < rows_.size(); ++l) {
      const std::string_view label = rows_[l]->cell(column);
      if (label.empty() || rows_[l]->loose) return;
      words &= is_word(label);
      const auto [last, added] = last_row_of.try_emplace(label, l);
      each_grows &= added || size(l) > size(last->second);
      last->second = l;
      if (l == 0 || label == rows_[l - 1]->cell(column)) continue;
      if (changes++ == 0) first_change = l;
      rises_at_change |= eta(l) > eta(l - 1);
    }
    const std::size_t labels = last_row_of.size();
    if (labels < 2 || 2 * labels > rows_.size()) return;
    const std::string& title = columns_.titles[column];
    const std::string sign = fmt::format(
        "the column {} has {} values", title.empty() ? std::to_string(column + 1) : in_quotes(title), labels);
    const bool named = names_a_run(title) || names_a_parameter(title), interleaved = changes >= labels;
    if (named && each_grows && !always_grows_)
      refuse(first_change, sign + ", each with its own growing sizes");
    if (names_a_run(title) || (named && (interleaved || rises_at_change)) ||
        (words && each_grows && rises_at_change && (interleaved || !always_grows_)))
      warn(first_change, sign);
  }

  void check_sizes() {
    for (std::size_t l = 1; l < rows_.size(); ++l) {
      const bool falls = size(l) < size(l - 1), grows_on = l + 1 < rows_.size() && size(l + 1) > size(l);
      if (falls && size(l) <= size(0) && size(0) < size(1) && eta(l) > eta(l - 1) && grows_on &&
          2 * size(l) <= size(l - 1))
        refuse(l, "the sizes start again");
      if (2 * size(l) < size(l - 1)) warn(l, "the size falls to less than half");
      if (size(l) == size(l - 1) && size(l) > 0) warn(l, "the size is that of the row before");
    }
  }

  // Runs that are sorted by size make a zigzag, which lasts beyond any pre-asymptotic phase.
  void check_estimators() {
    std::vector<std::size_t> rises;
    const std::size_t first = std::max<std::size_t>(rows_.size() / 3, 1);
    for (std::size_t l = first; l < rows_.size(); ++l) {
      if (eta(l) > 1.05 * eta(l - 1) && size(l) >= size(l - 1) && (l < 2 || eta(l - 1) < eta(l - 2)))
        rises.push_back(l);
    }
    if (rises.size() >= 2 && 6 * rises.size() >= rows_.size() - first)
      warn(rises[0], fmt::format("the estimator jumps up here and {} more times", rises.size() - 1));
  }

  const TextTable& table_;
  const HistoryColumns& columns_;
  const std::vector<const TextRow*>& rows_;
  History& history_;
  bool always_grows_ = true, ever_grows_ = false, warned_ = false;
};

}  // namespace

void check_single_run(const TextTable& table, const HistoryColumns& columns,
                      const std::vector<const TextRow*>& rows, History& history) {
  RunChecker(table, columns, rows, history).run();
}

}  // namespace infsup::model::detail
