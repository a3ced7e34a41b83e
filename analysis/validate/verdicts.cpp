// Reading the comparisons.
#include <algorithm>
#include <cmath>
#include <tuple>

#include "analysis/validate/validate.hpp"

namespace infsup::analysis {

std::string Tolerance::source() const {
  const double largest = std::max({rounding, stated, cancellation, quadrature});
  if (largest == rounding) return "rounding";
  if (largest == stated) return "stated";
  return largest == cancellation ? "cancellation" : "quadrature";
}

double Comparison::digits(double distance) const {
  if (distance == 0) return 16;
  return distance < size ? std::min(std::log10(size / distance), 16.0) : 0;
}

const Comparison* LevelValidation::worst(Subject subject) const {
  const auto badness = [](const Comparison& c) {
    return std::tuple(!c.agrees(), !c.is_noise(), c.size > 0, -c.digits(std::max(c.direct, c.iterative)));
  };
  const Comparison* found = nullptr;
  for (const Comparison& c : comparisons) {
    if (c.subject == subject && (found == nullptr || badness(c) > badness(*found))) found = &c;
  }
  return found;
}

bool Validation::is_conclusive() const {
  return std::ranges::any_of(levels, [](const LevelValidation& level) {
    const Comparison* solution = level.worst(Subject::solution);
    return solution == nullptr || !solution->is_noise();
  });
}

}  // namespace infsup::analysis
