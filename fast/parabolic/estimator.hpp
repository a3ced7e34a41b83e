// The estimator and the norm of X on eight intervals at once. On an interval of length k, where u_T has the
// midpoint value u and the velocity v,
//   eta^2     = k |rise of f - k A v|^2_V* + 12 oscillation,
//   |u_T|^2_X = k (|u|^2_V + k^2/12 |v|^2_V + |M v|^2_V*),
//   size^2    = k (|M v|^2_V* + (mean of f, u)^2 / (100 |u|^2_V)), of which TimeResolution takes the ratio.
#pragma once

#include <array>

#include "fast/parabolic/source.hpp"

namespace infsup::fast::detail::parabolic {

class BlockEstimator {
 public:
  // Both must outlive this object.
  BlockEstimator(const Evolution& evolution, const Factors& riesz);

  // Takes an interval by its value on the left, while fewer than lane_count are waiting.
  void push(double k, const Values& left, const Values& v, const LocalSource& f);
  bool is_full() const { return count_ == lane_count; }
  // Appends the squares of the waiting intervals. Each depends on its own interval alone.
  void flush(Values& indicators, Values& norms, Values* sizes = nullptr);

 private:
  const Evolution& evolution_;
  const Factors& riesz_;
  int count_ = 0;
  Lanes steps_, oscillations_, powers_;
  std::array<Values, lane_count> waiting_u_, waiting_v_, waiting_rises_;
  Block u_, v_, rises_, residuals_, masses_, work_;
};

}  // namespace infsup::fast::detail::parabolic
