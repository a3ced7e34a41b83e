// The source on one interval T: its L^2 projection onto affine functions, and what that leaves.
#pragma once

#include <map>
#include <optional>
#include <string>

#include "fast/parabolic/evolution.hpp"
#include "fast/parabolic/factors.hpp"
#include "fast/parabolic/partition.hpp"
#include "model/expression/examiner.hpp"

namespace infsup::fast::detail::parabolic {

// The projection is mean + (t - t_mid) / |T| rise. Both are empty for f = 0.
struct LocalSource {
  Values mean, rise;
  double oscillation = 0;  // |f - projection|^2 in L^2(T; V*)
};

class SourceProjector {
 public:
  // `riesz` factors H. Both must outlive this object, which remembers projections up to `budget` bytes.
  SourceProjector(const Evolution& evolution, const Factors& riesz, std::size_t budget);

  // Valid until the next call.
  const LocalSource& on(const Partition& partition, Index i);
  void forget(const Interval& interval) {
    known_.erase(interval);
    unresolved_.erase(interval);
  }
  void add_doubts(std::vector<std::string>& doubts) const;

 private:
  void sample(const Partition& partition, Index i);
  // Empty unless the usual points miss a pulse or a switch in the interval.
  model::detail::PointRule adapted_rule(const Partition& partition, Index i);
  void integrate(const Partition& partition, Index i, const model::detail::PointRule& rule);

  const Evolution& evolution_;
  const Factors& riesz_;
  std::size_t capacity_;
  Values points_;                    // in [0, 1]
  std::vector<Values> functionals_;  // of the samples: mean, rise, and the parts of the oscillation
  std::map<Interval, LocalSource> known_;
  LocalSource last_;
  std::optional<model::detail::Examiner> examiner_;
  std::map<Interval, std::string> unresolved_;  // with the message
};

}  // namespace infsup::fast::detail::parabolic
