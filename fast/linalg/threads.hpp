// Parallel loops whose results do not depend on the number of threads: work is cut into the same pieces
// whatever that number is, and partial sums are added in the order of the pieces.
#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <numeric>
#include <vector>

#include "model/basics.hpp"

namespace infsup::fast::detail {

using model::Index;

// The least of what OMP_NUM_THREADS, the affinity mask and the control group's quota allow.
int default_threads();

// Also holds BLAS to one thread, since its sums change with their number.
void use_threads(int count);

// Runs task(0), ..., task(count - 1). If some throw, the exception of the lowest is rethrown afterwards.
void run_tasks(Index count, const std::function<void(Index)>& task);

// body(begin, end) on pieces of [0, count) of length `grain`.
template <class Body>
void for_pieces(Index count, Index grain, const Body& body) {
  run_tasks((count + grain - 1) / grain,
            [&](Index piece) { body(piece * grain, std::min(count, piece * grain + grain)); });
}

// The sum of body(begin, end) over those pieces.
template <class Body>
auto sum_pieces(Index count, Index grain, const Body& body) {
  using Sum = decltype(body(count, count));
  std::vector<Sum> sums((count + grain - 1) / grain);
  for_pieces(count, grain, [&](Index begin, Index end) { sums[begin / grain] = body(begin, end); });
  return std::accumulate(sums.begin(), sums.end(), Sum{});
}

}  // namespace infsup::fast::detail
