// Partitions of the time interval, with exact nodes.
#include <algorithm>

#include "reference/parabolic/evolution.hpp"

namespace infsup::reference::detail::parabolic {

Real largest_step(const Partition& t) {
  Real largest = 0;
  for (Index i = 0; i < interval_count(t); ++i) largest = std::max(largest, step(t, i));
  return largest;
}

Partition uniform_partition(const Rational& end_time, Index steps) {
  Partition t;
  for (Index i = 0; i <= steps; ++i) t.push_back(end_time * i / steps);
  return t;
}

Partition bisect(Partition t, std::span<const Index> marked, int generations) {
  const int parts = 1 << generations;
  for (const Index i : marked) {
    for (int part = 1; part < parts; ++part) t.push_back(t[i] + (t[i + 1] - t[i]) * part / parts);
  }
  std::sort(t.begin(), t.end());
  return t;
}

std::vector<Index> intervals(const Partition& t, const Partition& other, bool shared) {
  std::vector<Index> found;
  for (Index i = 0; i < interval_count(t); ++i) {
    const auto left = std::lower_bound(other.begin(), other.end(), t[i]);
    if ((left[0] == t[i] && left[1] == t[i + 1]) == shared) found.push_back(i);
  }
  return found;
}

}  // namespace infsup::reference::detail::parabolic
