// Reads an estimator history from a delimited table.
#include "model/history.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <set>

#include "model/io/delimited.hpp"
#include "model/io/text.hpp"

namespace infsup::model {
namespace {

// The first of `names` that heads a column.
std::pair<std::size_t, std::string> history_column(const detail::DelimitedTable& table,
                                                   const std::string& file,
                                                   const std::vector<std::string>& names, const char* flag) {
  for (const std::string& name : names) {
    if (const auto column = table.find_column(name)) return {*column, name};
  }
  std::vector<std::string> wanted, found;
  wanted.reserve(names.size());
  for (const std::string& name : names) wanted.push_back(detail::in_quotes(name));
  for (const std::string& name : table.column_names()) {
    if (found.size() < 20) found.push_back(detail::in_quotes(name));
  }
  if (found.empty()) {
    throw InputError(
        fmt::format("{}: there is no header; add a first row such as \"elements,estimator\"", file));
  }
  throw InputError(fmt::format("{}: no column {} among {}; the nearest is {}, and {} names another", file,
                               detail::join(wanted, " or "), detail::join(found),
                               detail::in_quotes(detail::nearest_spelling(names[0], table.column_names())),
                               flag));
}

}  // namespace

History read_history(const std::filesystem::path& file, const std::string& size_column,
                     const std::string& estimator_column) {
  using Names = std::vector<std::string>;
  const detail::DelimitedTable table(file);
  const auto [sizes, size_name] =
      history_column(table, file.string(),
                     size_column.empty() ? Names{"elements", "dofs"} : Names{size_column}, "--size-column");
  const auto [estimators, estimator_name] =
      history_column(table, file.string(), {estimator_column.empty() ? "estimator" : estimator_column},
                     "--estimator-column");
  if (sizes == estimators)
    throw InputError(file.string() + ": the sizes and the estimators are the same column");
  if (table.rows().size() > History::max_levels) {
    throw NumericalError(fmt::format("{}: {} levels are above the limit of {}", file.string(),
                                     table.rows().size(), History::max_levels));
  }

  History history{.size_name = size_name};
  std::string first_zero, first_fall;
  for (const auto& row : table.rows()) {
    const Number size = table.number(row, sizes);
    const Number eta = table.number(row, estimators);
    if (size.value < 0 || eta.value < 0) {
      throw InputError(
          fmt::format("{}: the {} is negative", table.place(row), size.value < 0 ? "size" : "estimator"));
    }
    if (eta.value == 0) {
      if (first_zero.empty()) first_zero = table.place(row);
      continue;
    }
    if (!first_zero.empty()) throw InputError(first_zero + ": the estimator is zero, but a later one is not");
    if (first_fall.empty() && !history.sizes.empty() && size.value < history.sizes.back().value)
      first_fall = table.place(row);
    history.sizes.push_back(size);
    history.estimators.push_back(eta);
  }
  if (history.sizes.size() < 2) {
    throw InputError(fmt::format("{}: a rate needs two levels with a positive estimator, and there {}",
                                 file.string(), history.sizes.empty() ? "is none" : "is one"));
  }
  if (!first_zero.empty())
    history.notices.push_back(first_zero + ": the estimator is zero from here on; these rows are left out");
  if (!first_fall.empty()) {
    history.notices.push_back(
        first_fall + ": the size falls; the rows are taken as the levels of one run, in their order");
  }
  return history;
}

std::vector<Index> levels_to_fit(const History& history, std::optional<double> least_size) {
  std::set<double> sizes;
  for (const Number& size : history.sizes) {
    if (size.value > 0 && size.value >= least_size.value_or(0)) sizes.insert(size.value);
  }
  if (sizes.size() < 2) {
    throw InputError(least_size ? fmt::format("a rate needs two different sizes of at least {}", *least_size)
                                : "a rate needs two different positive sizes");
  }
  double from = *sizes.begin();
  if (!least_size && sizes.size() > 3) {
    from =
        std::min(std::sqrt(from) * std::sqrt(*sizes.rbegin()) * (1 - 1e-12), *std::next(sizes.rbegin(), 2));
  }
  std::vector<Index> levels;
  for (Index l = 0; l < std::ssize(history.sizes); ++l) {
    if (history.sizes[l].value >= from) levels.push_back(l);
  }
  return levels;
}

}  // namespace infsup::model
