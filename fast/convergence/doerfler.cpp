// Minimal Doerfler marking by a radix selection: the bits of non-negative doubles sort as their values do,
// so a few histograms find the smallest indicator that is marked. The cost is linear in the worst case.
#include <array>
#include <bit>
#include <cstdint>
#include <numeric>

#include "fast/adaptive.hpp"
#include "fast/linalg/threads.hpp"

namespace infsup::fast {
namespace {

constexpr int digit_bits = 8;
constexpr std::uint64_t digit_count = 1U << digit_bits;
constexpr Index marking_grain = 1 << 15;
using Histogram = std::array<long double, digit_count>;

std::uint64_t digit_of(double value, int shift) {
  return (std::bit_cast<std::uint64_t>(value) >> shift) % digit_count;
}

// The sum of the positive values with each digit.
Histogram sums_by_digit(std::span<const double> values, int shift) {
  std::vector<Histogram> parts(values.size() / marking_grain + 1);
  detail::for_pieces(static_cast<Index>(values.size()), marking_grain, [&](Index begin, Index end) {
    for (const double value : values.subspan(begin, end - begin)) {
      if (value > 0) parts[begin / marking_grain][digit_of(value, shift)] += value;
    }
  });
  Histogram sums{};
  for (const Histogram& part : parts) std::ranges::transform(sums, part, sums.begin(), std::plus{});
  return sums;
}

// select(i, list) appends to the list what it takes from the i-th item.
template <class Item, class Select>
std::vector<Item> selection(std::size_t count, const Select& select) {
  std::vector<std::vector<Item>> parts(count / marking_grain + 1);
  detail::for_pieces(static_cast<Index>(count), marking_grain, [&](Index begin, Index end) {
    std::vector<Item> part;
    for (Index i = begin; i < end; ++i) select(i, part);
    parts[begin / marking_grain] = std::move(part);
  });
  std::vector<Item> all;
  for (const std::vector<Item>& part : parts) all.insert(all.end(), part.begin(), part.end());
  return all;
}

}  // namespace

std::vector<Index> mark(std::span<const double> indicators, double theta) {
  std::vector<double> kept;
  std::span<const double> candidates = indicators;
  // What the candidates must still add to the larger indicators, which are all marked.
  long double missing = 0;
  for (int shift = 64 - digit_bits; shift >= 0; shift -= digit_bits) {
    const Histogram sums = sums_by_digit(candidates, shift);
    if (kept.empty()) {
      const long double total = std::accumulate(sums.begin(), sums.end(), 0.0L);
      if (total == 0) return {};
      missing = theta * total;
    }
    std::uint64_t lowest = 0;
    while (sums[lowest] == 0) ++lowest;
    // With theta = 1 even an indicator below the rounding of the total counts.
    std::uint64_t cut = digit_count - 1;
    while (cut > lowest && (theta >= 1 || sums[cut] < missing)) missing -= sums[cut--];
    candidates = kept = selection<double>(candidates.size(), [&](Index i, std::vector<double>& list) {
      if (candidates[i] > 0 && digit_of(candidates[i], shift) == cut) list.push_back(candidates[i]);
    });
  }

  const double threshold = candidates.front();
  std::vector<Index> marked = selection<Index>(indicators.size(), [&](Index i, std::vector<Index>& list) {
    if (indicators[i] >= threshold) list.push_back(i);
  });
  std::size_t count = 0;
  for (const Index i : marked) {
    const bool tie = indicators[i] == threshold;
    if (tie && missing <= 0 && theta < 1) continue;
    if (tie) missing -= threshold;
    marked[count++] = i;
  }
  marked.resize(count);
  return marked;
}

}  // namespace infsup::fast
