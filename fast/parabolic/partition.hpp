// Partitions of [0, end_time] that come from a uniform one by bisection. Times are integers until they are
// printed or handed to the source, so that no bisection rounds.
#pragma once

#include <cmath>
#include <span>
#include <tuple>
#include <vector>

#include "model/basics.hpp"

namespace infsup::fast::detail::parabolic {

using model::Index;

// [position, position + 1] 2^-depth within the initial interval `root`, taken as [0, 1].
struct Interval {
  __extension__ using Position = unsigned __int128;
  static constexpr int max_depth = 127;

  Position position = 0;
  Index root = 0;
  int depth = 0;

  bool operator<(const Interval& other) const {
    return std::tie(root, depth, position) < std::tie(other.root, other.depth, other.position);
  }
  bool ends_with(const Interval& ancestor) const {
    return position + 1 == (ancestor.position + 1) << (depth - ancestor.depth);
  }
  // Where it ends in the ancestor, taken as [0, 1].
  double end_in(const Interval& ancestor) const;
};

class Partition {
 public:
  Partition(double end_time, Index steps);

  Index size() const { return static_cast<Index>(intervals_.size()); }
  const Interval& operator[](Index i) const { return intervals_[i]; }
  double step(Index i) const { return std::ldexp(end_time_ / roots_, -intervals_[i].depth); }
  double largest_step() const;
  // The time at a fraction of interval i, rounded. Inside the interval it stays below end_time.
  double time(Index i, double fraction = 0) const;

  // `marked` is rising.
  void bisect(std::span<const Index> marked, int generations = 1);

 private:
  double end_time_;
  Index roots_;
  std::vector<Interval> intervals_;
};

}  // namespace infsup::fast::detail::parabolic
