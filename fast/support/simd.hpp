// Vector instructions, chosen at run time. A kernel is written once, as a lambda, and compiled twice: for any
// x86-64 processor, and for AVX2 with FMA.
#pragma once

namespace infsup::fast::detail {

// True where the processor has the instructions, unless the environment sets INFSUP_PORTABLE.
bool uses_vector_instructions();
// For tests of one path against the other.
void allow_vector_instructions(bool allowed);

#if defined(__x86_64__)
template <class Kernel>
__attribute__((target("avx2,fma"), flatten, noinline)) auto run_with_avx2(const Kernel& kernel) {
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

// The explicit alignment keeps the layout the same on both paths.
using Double2 = double __attribute__((vector_size(16)));
using Double4 = double __attribute__((vector_size(32), aligned(16)));

template <int W>
struct LanesOf {
  using Type = double;
};
template <>
struct LanesOf<2> {
  using Type = Double2;
};
template <>
struct LanesOf<4> {
  using Type = Double4;
};

// The W = 1, 2 or 4 components of one node, which one instruction treats together.
template <int W>
using Lanes = typename LanesOf<W>::Type;

template <int W>
Lanes<W>* as_lanes(double* values) {
  return reinterpret_cast<Lanes<W>*>(values);
}
template <int W>
const Lanes<W>* as_lanes(const double* values) {
  return reinterpret_cast<const Lanes<W>*>(values);
}

inline double lane_sum(const Double2& v) { return v[0] + v[1]; }
inline double lane_sum(const Double4& v) { return (v[0] + v[2]) + (v[1] + v[3]); }

}  // namespace infsup::fast::detail
