#include "fast/parabolic/eigenvalue.hpp"

#include <lapacke.h>

#include <cmath>
#include <random>
#include <utility>

namespace infsup::fast::detail::parabolic {

double largest_eigenvalue(std::size_t size, const Map& A, const Map& B_inverse, double tolerance) {
  constexpr std::size_t max_steps = 5000;
  std::minstd_rand random;
  Values p(size), previous(size), diagonal, couplings;  // p = B q
  for (double& entry : p) entry = static_cast<double>(random()) / std::minstd_rand::max() - 0.5;
  double estimate = 0;
  for (std::size_t next_look = 8; diagonal.size() < max_steps;) {
    Values q = B_inverse(p);
    const double length = std::sqrt(std::abs(dot(p, q)));
    const bool exhausted = !diagonal.empty() && !(length > 1e-14 * std::abs(diagonal.back()));
    if (exhausted || diagonal.size() == next_look) {
      Values values = diagonal, scratch = couplings;
      LAPACKE_dsterf(static_cast<int>(values.size()), values.data(), scratch.data() + 1);
      if (exhausted || values.back() - estimate <= tolerance * estimate) return values.back();
      estimate = values.back();
      next_look += next_look / 2;
    }
    for (std::size_t i = 0; i < size; ++i) {
      p[i] /= length;
      q[i] /= length;
    }
    Values r = A(q);
    add(r, -length, previous);
    couplings.push_back(length);
    diagonal.push_back(dot(r, q));
    add(r, -diagonal.back(), p);
    previous = std::exchange(p, std::move(r));
  }
  return estimate;
}

}  // namespace infsup::fast::detail::parabolic
