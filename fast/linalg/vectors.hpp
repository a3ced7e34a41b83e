// Loops over long vectors, in parallel and with vector instructions.
#pragma once

#include "fast/linalg/buffer.hpp"
#include "fast/linalg/simd.hpp"
#include "fast/linalg/threads.hpp"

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

// For a few thousand entries, on one thread. Several sums run side by side, so that none waits for another.
template <class Number>
double short_inner(const Number* a, const Number* b, Index size) {
  return vectorized([=] {
    constexpr int width = 16 / sizeof(Number), side_by_side = 8;
    Number sums[width * side_by_side] = {};
    Index i = 0;
    for (; i + width * side_by_side <= size; i += width * side_by_side) {
#pragma omp simd
      for (int k = 0; k < width * side_by_side; ++k) sums[k] += a[i + k] * b[i + k];
    }
    double sum = 0;
    for (; i < size; ++i) sum += static_cast<double>(a[i]) * b[i];
    for (const Number part : sums) sum += part;
    return sum;
  });
}

inline double inner(const Buffer<double>& a, const Buffer<double>& b) {
  return sum_pieces(static_cast<Index>(a.size()), vector_grain,
                    [&](Index begin, Index end) { return short_inner(&a[begin], &b[begin], end - begin); });
}

// s x
template <class Number>
Buffer<Number> converted(double s, const Buffer<double>& x) {
  Buffer<Number> result(x.size());
  for_entries(x.size(), [s, to = result.data(), from = x.data()](Index i) { to[i] = s * from[i]; });
  return result;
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
