// Minimal Doerfler marking by a radix selection: the bits of non-negative doubles sort as their values do,
// so a few histograms find the smallest indicator that is marked. The cost is linear in the worst case.
#include <array>
#include <bit>
#include <cstdint>

#include "fast/adaptive.hpp"

namespace infsup::fast {

std::vector<Index> mark(std::span<const double> indicators, double theta) {
  constexpr int digit_bits = 8;
  constexpr std::uint64_t digits = 1U << digit_bits;
  std::vector<double> candidates;
  candidates.reserve(indicators.size());
  long double total = 0;
  for (const double value : indicators) {
    if (value > 0) candidates.push_back(value);
    total += value;
  }
  if (candidates.empty()) return {};

  // `missing` is what the candidates must still add to the larger indicators, which are all marked.
  long double missing = theta * total;
  for (int shift = 64 - digit_bits; shift >= 0; shift -= digit_bits) {
    const auto digit = [shift](double value) {
      return (std::bit_cast<std::uint64_t>(value) >> shift) % digits;
    };
    std::array<long double, digits> sums{};
    for (const double value : candidates) sums[digit(value)] += value;
    std::uint64_t lowest = 0;
    while (sums[lowest] == 0) ++lowest;
    // With theta = 1 even an indicator below the rounding of the total counts.
    std::uint64_t cut = digits - 1;
    while (cut > lowest && (theta >= 1 || sums[cut] < missing)) missing -= sums[cut--];
    std::erase_if(candidates, [&](double value) { return digit(value) != cut; });
  }

  const double threshold = candidates.front();
  std::vector<Index> marked;
  for (Index i = 0; i < std::ssize(indicators); ++i) {
    const bool tie = indicators[i] == threshold && (missing > 0 || theta >= 1);
    if (tie) missing -= threshold;
    if (tie || indicators[i] > threshold) marked.push_back(i);
  }
  return marked;
}

}  // namespace infsup::fast
