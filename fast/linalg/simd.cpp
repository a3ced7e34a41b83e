#include "fast/linalg/simd.hpp"

#include <cstdlib>

namespace infsup::fast::detail {
namespace {

bool has_vector_instructions() {
#if defined(__x86_64__)
  return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
#else
  return false;
#endif
}

bool& vector_instructions_in_use() {
  static bool in_use = has_vector_instructions() && std::getenv("INFSUP_PORTABLE") == nullptr;
  return in_use;
}

}  // namespace

bool uses_vector_instructions() { return vector_instructions_in_use(); }

void allow_vector_instructions(bool allowed) {
  vector_instructions_in_use() = allowed && has_vector_instructions();
}

}  // namespace infsup::fast::detail
