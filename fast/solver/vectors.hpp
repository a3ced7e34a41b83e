// Loops over long vectors, in parallel and four entries at a time.
#pragma once

#include "fast/support/buffer.hpp"
#include "fast/support/simd.hpp"
#include "fast/support/threads.hpp"

namespace infsup::fast::detail {

inline constexpr Index vector_grain = 1 << 14;

// body(i) for i < size. The entries must be independent of each other.
template <class Body>
void for_entries(std::size_t size, const Body& body) {
  for_pieces(static_cast<Index>(size), vector_grain, [&](Index begin, Index end) {
    vectorized([=] {
#pragma omp simd
      for (Index i = begin; i < end; ++i) body(i);
    });
  });
}

// The sum of term(i).
template <class Term>
double sum_entries(std::size_t size, const Term& term) {
  return sum_pieces(static_cast<Index>(size), vector_grain, [&](Index begin, Index end) {
    return vectorized([=] {
      double sum = 0;
#pragma omp simd reduction(+ : sum)
      for (Index i = begin; i < end; ++i) sum += term(i);
      return sum;
    });
  });
}

inline double inner(const Buffer<double>& a, const Buffer<double>& b) {
  return sum_entries(a.size(), [x = a.data(), y = b.data()](Index i) { return x[i] * y[i]; });
}

// y += s x
inline void add_multiple(double s, const Buffer<double>& x, double* y) {
  for_entries(x.size(), [s, y, in = x.data()](Index i) { y[i] += s * in[i]; });
}

inline Buffer<double> zeros(std::size_t size) {
  Buffer<double> result(size);
  for_entries(size, [x = result.data()](Index i) { x[i] = 0; });
  return result;
}

}  // namespace infsup::fast::detail
