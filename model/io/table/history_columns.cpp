// Finds the columns of the sizes and of the estimators.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "model/io/table/cells.hpp"
#include "model/io/table/headings.hpp"
#include "model/io/table/history_table.hpp"
#include "model/io/text.hpp"
#include "model/io/words.hpp"

namespace infsup::model::detail {
namespace {

// How well a title names a column: 0 is best.
using Rank = std::optional<int>;

Rank rank_as_size(std::string_view title) {
  if (lower_case(title) == "elements") return 0;
  if (lower_case(title) == "dofs") return 1;
  const std::string name = bare_name(title);
  for (const std::string_view count : {"", "n", "num", "no", "nr", "nb", "noof", "numberof", "nof"}) {
    if (!name.starts_with(count)) continue;
    const std::string_view what = std::string_view(name).substr(count.size());
    if (is_one_of(what, {"elements", "elems", "elem", "cells", "activecells", "triangles", "tetrahedra"}))
      return 2;
    if (is_one_of(what, {"dofs", "dof", "unknowns", "degreesoffreedom"})) return 3;
  }
  return is_one_of(name, {"n", "ne", "nel", "nt", "ntell", "size"}) ? Rank(4) : std::nullopt;
}

// Never eta^2 or the error, which would give another figure.
Rank rank_as_estimator(std::string_view title) {
  if (lower_case(title) == "estimator") return 0;
  return is_one_of(bare_name(title),
                   {"estimator", "estimators", "eta", "etah", "etal", "etaell", "est", "errest", "errorest",
                    "estimate", "errorestimate", "errorestimator", "estimatederror", "estimatoreta"})
             ? Rank(1)
             : std::nullopt;
}

// One of the two columns, as the user asks for it.
struct WantedColumn {
  std::string given;  // by the flag
  const char* flag;
  const char* usual;
  Rank (*usual_rank)(std::string_view);

  Rank rank(std::string_view title) const {
    if (given.empty()) return usual_rank(title);
    if (lower_case(title) == lower_case(trim(given))) return 0;
    return !bare_name(title).empty() && bare_name(title) == bare_name(given) ? Rank(1) : std::nullopt;
  }

  // Those with the best title.
  std::vector<std::size_t> columns_in(const Heading& heading) const {
    std::map<int, std::vector<std::size_t>> ranked;
    for (std::size_t j = 0; j < heading.titles.size(); ++j) {
      if (const Rank found = rank(heading.titles[j])) ranked[*found].push_back(j);
    }
    return ranked.empty() ? std::vector<std::size_t>() : ranked.begin()->second;
  }

  std::string name(const std::string& title, std::size_t column) const {
    if (title.empty()) return fmt::format("column {}", column + 1);
    if (!given.empty() && rank(title)) return given;
    return is_one_of(lower_case(title), {"elements", "dofs", "estimator"}) ? lower_case(title) : title;
  }
};

// As in "V1", "Var2" and "[,1]", which programs make up for columns without names.
bool is_made_up(const std::string& title) {
  std::string name = bare_name(title);
  const bool numbered = std::erase_if(name, is_digit) > 0;
  return name.empty() ||
         (numbered && is_one_of(name, {"v", "x", "var", "column", "col", "float", "int", "f", "i"})) ||
         is_one_of(name, {"row", "dbl", "int"});
}

class ColumnFinder {
 public:
  ColumnFinder(const TextTable& table, const std::string& size, const std::string& estimator,
               std::vector<std::string>& notices)
      : table_(table),
        size_{size, "--size-column", R"("elements" or "dofs")", rank_as_size},
        estimator_{estimator, "--estimator-column", R"("estimator")", rank_as_estimator},
        notices_(notices),
        headings_(headings_of(table, true)) {
    // As pandas writes an array without its index.
    const TextRow& top = table.rows()[0];
    const auto is_header = [](const Heading& h) { return h.certain && !h.row->comment; };
    if (table.rows().size() > 2 && top.cells.size() > 1 && start_of_count(top.cells) == 0 &&
        std::ranges::none_of(headings_, is_header) &&
        std::ranges::none_of(headings_, [&](auto& h) { return names_both(h); })) {
      headings_.push_back({&top, {top.cells.begin(), top.cells.end()}, true});
      first_row_ = 1;
    }
  }

  HistoryColumns run() {
    const auto sure =
        std::ranges::find_if(headings_, [&](const Heading& h) { return h.certain && names_both(h); });
    if (sure != headings_.end() && is_plausible(*sure)) return columns_of(*sure);

    std::map<std::pair<std::size_t, std::size_t>, const Heading*> plausible;
    const Heading* doubtful = nullptr;
    for (const Heading& heading : headings_) {
      if (heading.certain || !names_both(heading) || (sure != headings_.end() && heading.row != sure->row))
        continue;
      doubtful = &heading;
      if (is_plausible(heading))
        plausible.try_emplace({size_.columns_in(heading)[0], estimator_.columns_in(heading)[0]}, &heading);
    }
    if (plausible.size() == 1) {
      const Heading& heading = *plausible.begin()->second;
      HistoryColumns columns = columns_of(heading);
      notices_.push_back(fmt::format("{}: the titles do not match the columns one by one; {}",
                                     table_.place(*heading.row), choice_in_words(columns)));
      return columns;
    }
    if (sure != headings_.end() && plausible.empty()) return columns_of(*sure);
    if (doubtful != nullptr) {
      table_.source().fail(
          doubtful->row->line,
          fmt::format("it is ambiguous which of the {} columns the {} words of the header name; "
                      "separate them by commas and give each a title, or {}",
                      table_.width(), doubtful->row->cells.size(), by_numbers));
    }
    return one_by_one();
  }

 private:
  static constexpr const char* by_numbers = "give --size-column and --estimator-column as numbers, from 1";

  struct Content {
    bool numbers = true, whole = true;
    bool counts = true;  // each is one more than the last, in any notation
  };

  const Content& content(std::size_t column) {
    const auto [entry, added] = contents_.try_emplace(column);
    Content& found = entry->second;
    if (!added) return found;
    const auto rows = std::span(table_.rows()).subspan(first_row_);
    std::optional<double> last;
    for (const TextRow& row : rows) {
      const bool may_be_total = &row == &rows.back() && row.words > rows[0].words;
      if (row.loose || may_be_total) continue;
      try {
        const double value = table_.number(row, column).value;
        found.whole &= value == std::floor(value);
        found.counts &= !last || value == *last + 1;
        last = value;
      } catch (const InputError&) {
        return found = {false, false, false};
      }
    }
    return found;
  }

  bool may_be_sizes(std::size_t column) { return content(column).whole && !table_.is_counter(column); }
  bool may_be_estimators(std::size_t column) { return content(column).numbers && !content(column).whole; }

  bool names_both(const Heading& heading) const {
    return !size_.columns_in(heading).empty() && !estimator_.columns_in(heading).empty();
  }

  bool is_plausible(const Heading& heading) {
    for (std::size_t j = 0; j < heading.titles.size(); ++j) {
      if (rank_as_size(heading.titles[j]).value_or(4) < 4 && !may_be_sizes(j)) return false;
    }
    return may_be_sizes(size_.columns_in(heading)[0]) && may_be_estimators(estimator_.columns_in(heading)[0]);
  }

  std::size_t only_column(const WantedColumn& wanted, const Heading& heading) const {
    const std::vector<std::size_t> found = wanted.columns_in(heading);
    if (found.size() == 1) return found[0];
    const std::string &one = heading.titles[found[0]], &other = heading.titles[found[1]];
    const std::string names = in_quotes(one) + (one == other ? "" : " and " + in_quotes(other));
    table_.source().fail(
        heading.row->line,
        fmt::format("{} columns are named {}, perhaps for several runs; choose one with {} {} or {}",
                    found.size(), names, wanted.flag, found[0] + 1, found[1] + 1));
  }

  HistoryColumns columns_at(std::size_t size, std::size_t estimator, std::vector<std::string> titles) const {
    if (size == estimator)
      throw InputError(table_.source().origin + ": the sizes and the estimators are the same column");
    titles.resize(std::max({titles.size(), table_.width(), size + 1, estimator + 1}));
    return {size,   estimator, size_.name(titles[size], size), estimator_.name(titles[estimator], estimator),
            titles, first_row_};
  }

  HistoryColumns columns_of(const Heading& heading) const {
    const std::size_t size = only_column(size_, heading);
    return columns_at(size, only_column(estimator_, heading), heading.titles);
  }

  static std::string choice_in_words(const HistoryColumns& columns) {
    return fmt::format("column {} is taken as the sizes, and column {} as the estimators", columns.size + 1,
                       columns.estimator + 1);
  }

  // The topmost full header, since a line of types or units may follow it.
  const Heading* header() const {
    const Heading* best = nullptr;
    const auto merit = [](const Heading& h) {
      return std::pair(!h.row->comment, -std::ranges::count(h.titles, ""));
    };
    for (const Heading& heading : headings_) {
      const std::span behind_index = std::span(heading.titles).subspan(table_.source().indexed ? 1 : 0);
      if (!heading.certain || std::ranges::all_of(behind_index, is_made_up)) continue;
      if (best == nullptr || merit(heading) > merit(*best) ||
          (merit(heading) == merit(*best) && !heading.row->comment))
        best = &heading;
    }
    return best;
  }

  // By its number, or by a title in any line of a header of several.
  std::optional<std::size_t> find_alone(const WantedColumn& wanted, std::vector<std::string>& titles) const {
    if (const auto number = parse_integer(trim(wanted.given))) {
      if (*number >= 1 && static_cast<std::size_t>(*number) <= table_.width()) return *number - 1;
      throw InputError(fmt::format("{}: {} is {}, but the columns are 1 to {}", table_.source().origin,
                                   wanted.flag, *number, table_.width()));
    }
    for (const Heading& heading : headings_) {
      if (!heading.certain || wanted.columns_in(heading).empty()) continue;
      const std::size_t column = only_column(wanted, heading);
      titles.resize(std::max(titles.size(), column + 1));
      titles[column] = heading.titles[column];
      return column;
    }
    return std::nullopt;
  }

  HistoryColumns one_by_one() {
    const Heading* named = header();
    std::vector<std::string> titles = named != nullptr ? named->titles : std::vector<std::string>();
    const auto size = find_alone(size_, titles), estimator = find_alone(estimator_, titles);
    if (size && estimator) return columns_at(*size, *estimator, titles);

    // A comment is no header unless it names one of the two.
    const bool unnamed = size_.given.empty() && estimator_.given.empty() && !size && !estimator;
    if (unnamed && (named == nullptr || named->row->comment)) {
      if (const auto columns = by_content()) return *columns;
    }
    const WantedColumn& missing = size ? estimator_ : size_;
    if (named == nullptr) {
      throw InputError(
          fmt::format("{}: there is no header that fits the {} columns; add a first row such as "
                      "\"elements,estimator\", or {}",
                      table_.source().origin, table_.width(), by_numbers));
    }
    std::erase(titles, "");
    titles.resize(std::min<std::size_t>(titles.size(), 20));
    const std::string near = close_spelling(!missing.given.empty() ? missing.given
                                            : size                 ? "estimator"
                                                                   : "elements",
                                            titles);
    std::ranges::transform(titles, titles.begin(), in_quotes);
    throw InputError(fmt::format(
        "{}: no column {} among {}; {}{} names another, by its title or its number", table_.source().origin,
        missing.given.empty() ? missing.usual : in_quotes(missing.given), join(titles),
        near.empty() ? "" : "the nearest is " + in_quotes(near) + ", and ", missing.flag));
  }

  // Two columns of numbers beside any index, of which just one is whole.
  std::optional<HistoryColumns> by_content() {
    std::vector<std::size_t> numeric;
    for (std::size_t j = 0; j < table_.width() && numeric.size() < 4; ++j) {
      if (!table_.holds_labels(j)) numeric.push_back(j);
    }
    if (numeric.size() == 3 && content(numeric[0]).counts) numeric.erase(numeric.begin());
    if (numeric.size() != 2) return std::nullopt;
    if (content(numeric[1]).whole) std::swap(numeric[0], numeric[1]);
    if (!content(numeric[0]).whole || content(numeric[0]).counts || content(numeric[1]).whole)
      return std::nullopt;
    HistoryColumns columns = columns_at(numeric[0], numeric[1], {});
    notices_.push_back(table_.source().origin + ": no header names the columns; " + choice_in_words(columns));
    return columns;
  }

  const TextTable& table_;
  WantedColumn size_, estimator_;
  std::vector<std::string>& notices_;
  std::vector<Heading> headings_;
  std::size_t first_row_ = 0;
  std::map<std::size_t, Content> contents_;
};

}  // namespace

HistoryColumns find_history_columns(const TextTable& table, const std::string& size,
                                    const std::string& estimator, std::vector<std::string>& notices) {
  return ColumnFinder(table, size, estimator, notices).run();
}

}  // namespace infsup::model::detail
