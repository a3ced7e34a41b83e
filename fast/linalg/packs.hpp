// A register that holds C nodes, each with W components of type T. The nodes belong to C different cells, so
// one instruction does a step of the same formula on all of them.
#pragma once

#include <cstdint>
#include <utility>

#include "fast/linalg/simd.hpp"

namespace infsup::fast::detail {

template <class T, int W, int C>
struct Packs {
  using Pack = Lanes<W * C, T>;

  static Pack load(const T* values) { return *as_lanes<W * C>(values); }

  // Each node's component `Lane`, in all of its lanes.
  template <int Lane>
  static Pack spread(const Pack& pack) {
    return repeated<Lane>(pack, std::make_integer_sequence<int, W * C>{});
  }

  // The nodes that begin at x[places[0]], ..., x[places[C - 1]].
  static Pack gather(const T* x, const std::uint32_t* places) {
    if constexpr (C == 1) {
      return load(x + places[0]);
    } else {
      return joined(Half::gather(x, places), Half::gather(x, places + C / 2),
                    std::make_integer_sequence<int, W * C>{});
    }
  }

  // Adds to those nodes or subtracts from them, one after the other, so they need not differ.
  template <int Sign = 1>
  static void scatter(const Pack& values, T* y, const std::uint32_t* places) {
    if constexpr (C == 1) {
      *as_lanes<W>(y + places[0]) += T{Sign} * values;
    } else {
      constexpr auto half = std::make_integer_sequence<int, W * C / 2>{};
      Half::template scatter<Sign>(part<0>(values, half), y, places);
      Half::template scatter<Sign>(part<W * C / 2>(values, half), y, places + C / 2);
    }
  }

 private:
  using Half = Packs<T, W, C / 2>;

  template <int Lane, int... I>
  static Pack repeated(const Pack& values, std::integer_sequence<int, I...> /*lanes*/) {
    return __builtin_shufflevector(values, values, (I / W * W + Lane)...);
  }
  template <class Part, int... I>
  static Pack joined(const Part& low, const Part& high, std::integer_sequence<int, I...> /*lanes*/) {
    return __builtin_shufflevector(low, high, I...);
  }
  template <int First, int... I>
  static auto part(const Pack& values, std::integer_sequence<int, I...> /*lanes*/) {
    return __builtin_shufflevector(values, values, (First + I)...);
  }
};

}  // namespace infsup::fast::detail
