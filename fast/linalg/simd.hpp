// Vector instructions, chosen at run time. A kernel is written once, as a lambda, and compiled twice: for any
// x86-64 processor, and for AVX2 with FMA.
#pragma once

#include <type_traits>

namespace infsup::fast::detail {

// True where the processor has the instructions, unless the environment sets INFSUP_PORTABLE.
bool uses_vector_instructions();
// For tests of one path against the other.
void allow_vector_instructions(bool allowed);

#if defined(__x86_64__)
// `noipa` keeps GCC 12 from judging a kernel to have no effect; see cmake/targets.cmake.
template <class Kernel>
#if __has_attribute(noipa)
__attribute__((noipa))
#endif
__attribute__((target("avx2,fma"), flatten, noinline)) auto
run_with_avx2(const Kernel& kernel) {
  return kernel();
}
#endif

// Everything that `kernel` calls and the compiler can see is inlined into it, so keep it small.
template <class Kernel>
auto vectorized(const Kernel& kernel) {
#if defined(__x86_64__)
  if (uses_vector_instructions()) return run_with_avx2(kernel);
#endif
  return kernel();
}

// Likewise for kernel(bytes), where `bytes` is the width of a register as an integral constant.
template <class Kernel>
[[gnu::flatten]] void vectorized_by_width(const Kernel& kernel) {
#if defined(__x86_64__)
  if (uses_vector_instructions()) return run_with_avx2([&] { kernel(std::integral_constant<int, 32>{}); });
#endif
  kernel(std::integral_constant<int, 16>{});
}

// body(0), ..., body(N - 1) without a loop, so that small arrays stay in registers.
template <int N, class Body>
[[gnu::always_inline]] inline void unrolled(const Body& body) {
#pragma GCC unroll 16
  for (int i = 0; i < N; ++i) body(i);
}

template <int W, class T>
struct LanesOf {
  // The explicit alignment keeps the layout the same on both paths.
  using Type[[ gnu::vector_size(W * sizeof(T)), gnu::aligned(W * sizeof(T) < 16 ? W * sizeof(T) : 16) ]] = T;
};
template <class T>
struct LanesOf<1, T> {
  using Type = T;
};

// W numbers, such as the components of one node, which one instruction treats together.
template <int W, class T = double>
using Lanes = typename LanesOf<W, T>::Type;

using Double2 = Lanes<2>;
using Double4 = Lanes<4>;

template <int W, class T>
Lanes<W, T>* as_lanes(T* values) {
  return reinterpret_cast<Lanes<W, T>*>(values);
}
template <int W, class T>
const Lanes<W, T>* as_lanes(const T* values) {
  return reinterpret_cast<const Lanes<W, T>*>(values);
}

template <class To, int W, class From>
Lanes<W, To> lanes_as(const From& v) {
  if constexpr (W == 1) {
    return static_cast<To>(v);
  } else {
    return __builtin_convertvector(v, Lanes<W, To>);
  }
}

template <class Vector>
auto lane_sum(const Vector& v) {
  if constexpr (sizeof(v) == 2 * sizeof(v[0])) {
    return v[0] + v[1];
  } else {
    return (v[0] + v[2]) + (v[1] + v[3]);
  }
}

}  // namespace infsup::fast::detail
