// Vectors in space, and elementary functions of four numbers at once. For use inside vectorized().
#pragma once

#include <cmath>
#include <concepts>
#include <cstdint>
#include <cstring>
#include <numbers>

#include "fast/linalg/simd.hpp"

namespace infsup::fast::detail {

// Plane problems keep z = 0.
struct Vec3 {
  double x = 0, y = 0, z = 0;
};
struct Vec3x4 {
  Double4 x{}, y{}, z{};
};
template <class T>
concept Triple = std::same_as<T, Vec3> || std::same_as<T, Vec3x4>;

inline Vec3 triple(double x, double y, double z) { return {x, y, z}; }
inline Vec3x4 triple(const Double4& x, const Double4& y, const Double4& z) { return {x, y, z}; }

auto operator+(const Triple auto& a, const Triple auto& b) { return triple(a.x + b.x, a.y + b.y, a.z + b.z); }
auto operator-(const Triple auto& a, const Triple auto& b) { return triple(a.x - b.x, a.y - b.y, a.z - b.z); }
auto operator*(double a, const Triple auto& b) { return triple(a * b.x, a * b.y, a * b.z); }
auto operator*(const Double4& a, const Triple auto& b) { return triple(a * b.x, a * b.y, a * b.z); }
auto inner(const Triple auto& a, const Triple auto& b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
auto cross(const Triple auto& a, const Triple auto& b) {
  return triple(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
}
inline double length(const Vec3& a) { return std::sqrt(inner(a, a)); }
inline bool operator==(const Vec3& a, const Vec3& b) { return a.x == b.x && a.y == b.y && a.z == b.z; }
inline bool operator<(const Vec3& a, const Vec3& b) {
  return a.x != b.x ? a.x < b.x : a.y != b.y ? a.y < b.y : a.z < b.z;
}

namespace lanes {

using Bits = std::uint64_t __attribute__((vector_size(32), aligned(16)));

// Containers drop the attributes of Double4 itself.
struct Stored {
  Double4 value;
};

inline Double4 all(double x) { return x - Double4{}; }
inline double sum(const Double4& x) { return (x[0] + x[2]) + (x[1] + x[3]); }
inline Double4 load(const double* x) {
  Double4 loaded;
  std::memcpy(&loaded, x, sizeof loaded);
  return loaded;
}
inline Double4 sqrt(const Double4& x) {
  return Double4{std::sqrt(x[0]), std::sqrt(x[1]), std::sqrt(x[2]), std::sqrt(x[3])};
}
inline Double4 max(const Double4& x, const Double4& y) { return x > y ? x : y; }

// 1 + t/3 + t^2/5 + ..., in two chains that overlap in time.
template <int terms>
Double4 odd_reciprocal_series(const Double4& t) {
  const Double4 t2 = t * t;
  Double4 even{};
  Double4 odd{};
#pragma GCC unroll 16
  for (int k = terms - 2; k >= 0; k -= 2) {
    even = even * t2 + 1.0 / (2 * k + 1);
    odd = odd * t2 + 1.0 / (2 * k + 3);
  }
  return even + t * odd;
}

// log y for normal y > 0, given also y - 1. With y = 2^e m it is e log 2 + 2 artanh((m - 1) / (m + 1)).
inline Double4 log(const Double4& y, const Double4& y_minus_1) {
  constexpr std::uint64_t one = 0x3ff0000000000000;
  constexpr std::uint64_t root_of_half = 0x3fe6a09e667f3bcd;
  const Bits biased = ((Bits)y + (one - root_of_half)) >> 52;
  const auto m = (Double4)((Bits)y + one - (biased << 52));
  const Double4 e = (Double4)(biased | 0x4330000000000000) - (0x1p52 + 1023);
  const Double4 s = (e == 0 ? y_minus_1 : m - 1) / (m + 1);
  return e * std::numbers::ln2 + 2 * s * odd_reciprocal_series<10>(s * s);
}
inline Double4 log(const Double4& y) { return log(y, y - 1); }
inline Double4 log1p(const Double4& z) { return log(1 + z, z); }

// Taylor's series, after a reduction to angles below pi / 8.
inline Double4 atan2(const Double4& y, const Double4& x) {
  constexpr double pi = std::numbers::pi;
  const Double4 a = max(x, -x);
  const Double4 b = max(y, -y);
  const Double4 low = a < b ? a : b;
  const Double4 high = max(max(a, b), all(1e-300));
  const Double4 turned = low > (std::numbers::sqrt2 - 1) * high ? all(1) : all(0);
  const Double4 t = (low - turned * high) / (high + turned * low);
  Double4 angle = turned * (pi / 4) + t * odd_reciprocal_series<18>(-t * t);
  angle = a < b ? pi / 2 - angle : angle;
  angle = x < 0 ? pi - angle : angle;
  return y < 0 ? -angle : angle;
}

}  // namespace lanes
}  // namespace infsup::fast::detail
