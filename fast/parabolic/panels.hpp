// Vectors in space, alone and in blocks of eight, and square matrices in panels, to apply them many times.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "fast/linalg/simd.hpp"
#include "fast/linalg/sparse.hpp"

namespace infsup::fast::detail::parabolic {

using Values = std::vector<double>;

// As long as x.
Values operator*(const Sparse& A, std::span<const double> x);
double dot(std::span<const double> x, std::span<const double> y);
// y += a x
void add(std::span<double> y, double a, std::span<const double> x);
// The sum of factors_m vectors_m.
Values combine(std::span<const Values> vectors, std::span<const double> factors);

// One row of a block of eight vectors.
inline constexpr int lane_count = 8;
struct alignas(64) Lanes {
  Double4 low{};
  Double4 high{};

  double get(int lane) const { return lane < 4 ? low[lane] : high[lane - 4]; }
  // GCC may subscript a copy of a conditional's vector, and lose the assignment.
  void set(int lane, double value) {
    Double4& half = lane < 4 ? low : high;
    half[lane % 4] = value;
  }
  void add(double a, const Lanes& x) {
    low += a * x.low;
    high += a * x.high;
  }
  void add(const Lanes& a, const Lanes& x) {
    low += a.low * x.low;
    high += a.high * x.high;
  }
};
using Block = std::vector<Lanes>;

// Vectors that meet Panels have this length, and zeros at their end.
inline Index padded(Index size) { return (size + 3) / 4 * 4; }

// Four rows at a time, dense on the union of their columns: y_J = sum_j P_Jj x_j is one vector
// instruction per column. Neighbouring rows of a triangular factor share most columns.
class Panels {
 public:
  // The inverse of a triangular T is applied in place, x_J = T_JJ^-1 (x_J - sum_{j not in J} T_Jj x_j) in
  // the order of substitution, which is the same sum with other entries.
  enum class Form { product, inverse_of_lower, inverse_of_upper };

  Panels(const Sparse& A, Form form);

  // For an inverse, x and y must be the same vector.
  void apply(const double* x, double* y) const;
  void apply(const Lanes* x, Lanes* y) const;
  std::size_t bytes() const { return entries_.size() * (sizeof(Column) + sizeof(Index)); }

 private:
  struct alignas(32) Column {
    Double4 of{};
  };
  void find_columns(const Sparse& A, Form form);
  void divide_by_diagonal_block(std::size_t panel, bool upper);

  std::vector<Index> first_rows_;  // of each panel
  std::vector<std::size_t> starts_{0};
  std::vector<Index> columns_;
  std::vector<Column> entries_;
};

}  // namespace infsup::fast::detail::parabolic
