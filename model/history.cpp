#include "model/history.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "model/io/table/history_table.hpp"
#include "model/io/text.hpp"

namespace infsup::model {

History read_history(const std::filesystem::path& file, const std::string& size_column,
                     const std::string& estimator_column) {
  return detail::parse_history(detail::read_text(file), file.string(), size_column, estimator_column);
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
