// A problem whose estimator can be evaluated for any discrete function, and not only for its solution.
#pragma once

#include <span>
#include <vector>

#include "fast/fem/nested.hpp"

namespace infsup::fast::detail {

class Probed {
 public:
  virtual ~Probed() = default;
  // The squared indicators for these unknowns of linear_system(). The fixed coefficients are zero.
  virtual std::vector<double> indicators_of(std::span<const double> unknowns) const = 0;

 protected:
  static Buffer<double> all_coefficients(const LevelSystem& system, std::span<const double> unknowns) {
    Buffer<double> x = system.weights();
    std::size_t next = 0;
    for (double& entry : x) entry = entry == 0 ? 0 : unknowns[next++];
    return x;
  }
};

}  // namespace infsup::fast::detail
