// The Pythagoras identity: if a is the scalar product, the errors follow from the steps.
#pragma once

#include <cmath>
#include <span>
#include <vector>

namespace infsup::fast::detail::galerkin {

// |u_F - u_k| for k = 0, ..., F from |u_{k+1} - u_k| for k < F.
inline std::vector<double> errors_by_pythagoras(std::span<const double> steps) {
  std::vector<double> errors(steps.size() + 1);
  for (std::size_t k = steps.size(); k-- > 0;) errors[k] = std::hypot(errors[k + 1], steps[k]);
  return errors;
}

}  // namespace infsup::fast::detail::galerkin
