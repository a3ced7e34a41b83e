#include "fast/convergence/sequences.hpp"

#include <algorithm>

namespace infsup::fast::detail {

std::vector<double> observed_quasi_orthogonality(std::span<const double> steps,
                                                 std::span<const double> errors) {
  std::vector<double> C(steps.size());
  for (std::size_t l = 0; l < steps.size(); ++l) {
    if (errors[l] == 0) continue;
    double sum = 0;
    for (std::size_t N = 0; l + N < steps.size(); ++N) {
      const double ratio = steps[l + N] / errors[l];
      sum += ratio * ratio;
      C[N] = std::max(C[N], sum);
    }
  }
  return C;
}

std::vector<double> observed_summability(std::span<const double> eta) {
  std::vector<double> D = observed_quasi_orthogonality(eta, eta);
  double largest = 1;
  for (double& D_N : D) D_N = largest = std::max(largest, D_N);
  return D;
}

double observed_quasi_monotonicity(std::span<const double> eta) {
  double rise = 1;
  double later = 0;
  for (std::size_t l = eta.size(); l-- > 0;) {
    later = std::max(later, eta[l]);
    if (eta[l] > 0) rise = std::max(rise, later / eta[l]);
  }
  return rise * rise;
}

}  // namespace infsup::fast::detail
