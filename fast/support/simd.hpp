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

}  // namespace infsup::fast::detail
