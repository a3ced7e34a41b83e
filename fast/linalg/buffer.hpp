// Large arrays for the solver: aligned for vector instructions, on huge pages where the system has them, and
// not zeroed unless a value is given.
#pragma once

#include <cstddef>
#include <vector>

namespace infsup::fast::detail {

void* allocate_buffer(std::size_t bytes);
void release_buffer(void* memory) noexcept;

template <class T>
struct BufferAllocator {
  using value_type = T;

  BufferAllocator() = default;
  template <class U>
  explicit BufferAllocator(const BufferAllocator<U>& /*other*/) {}

  T* allocate(std::size_t count) { return static_cast<T*>(allocate_buffer(count * sizeof(T))); }
  void deallocate(T* memory, std::size_t /*count*/) noexcept { release_buffer(memory); }
  template <class U>
  void construct(U* place) {
    ::new (static_cast<void*>(place)) U;
  }
  bool operator==(const BufferAllocator&) const = default;
};

template <class T>
using Buffer = std::vector<T, BufferAllocator<T>>;

}  // namespace infsup::fast::detail
