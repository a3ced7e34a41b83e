#include "fast/parabolic/partition.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>

namespace infsup::fast::detail::parabolic {

double Interval::end_in(const Interval& ancestor) const {
  const int generations = depth - ancestor.depth;
  return std::ldexp(static_cast<double>(position + 1 - (ancestor.position << generations)), -generations);
}

Partition::Partition(double end_time, Index steps) : end_time_(end_time), roots_(steps), intervals_(steps) {
  for (Index i = 0; i < steps; ++i) intervals_[i].root = i;
}

double Partition::largest_step() const {
  return step(std::ranges::min_element(intervals_, {}, &Interval::depth) - intervals_.begin());
}

double Partition::time(Index i, double fraction) const {
  const Interval& T = intervals_[i];
  const long double within = std::ldexp(static_cast<long double>(T.position) + fraction, -T.depth);
  const auto t = static_cast<double>((T.root + within) / roots_ * end_time_);
  return fraction < 1 ? std::min(t, std::nextafter(end_time_, 0.0)) : t;
}

void Partition::bisect(std::span<const Index> marked, int generations) {
  const std::size_t count = intervals_.size() - marked.size() + (marked.size() << generations);
  if (count >= std::numeric_limits<Index>::max() / 2) {
    throw model::NumericalError("the partition would have more than 2^30 intervals");
  }
  std::vector<Interval> finer;
  finer.reserve(count);
  auto next = marked.begin();
  for (Index i = 0; i < size(); ++i) {
    const Interval& T = intervals_[i];
    if (next == marked.end() || *next != i) {
      finer.push_back(T);
      continue;
    }
    if (T.depth + generations > Interval::max_depth) {
      throw model::NumericalError(
          fmt::format("the interval at t = {} would be bisected more than {} times; is the source square "
                      "integrable there?",
                      time(i), Interval::max_depth));
    }
    for (int child = 0; child < 1 << generations; ++child) {
      finer.push_back({(T.position << generations) + child, T.root, T.depth + generations});
    }
    ++next;
  }
  intervals_ = std::move(finer);
}

}  // namespace infsup::fast::detail::parabolic
