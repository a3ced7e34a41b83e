// Triangular factors of many matrices on one pattern. SuiteSparse computes them, from one symbolic analysis;
// the solves, which outnumber the factorizations by far, run on Panels.
#pragma once

#include <memory>
#include <optional>

#include "fast/parabolic/panels.hpp"

namespace infsup::fast::detail::parabolic {

// (L U)_ij = scales_i A(rows_i, columns_j). Cholesky's has U = L^T and scales 1.
struct Factors {
  std::vector<Index> rows;
  std::vector<Index> columns;
  Values scales;
  Panels L_inverse;
  Panels U_inverse;

  // x = A^-1 b, which may overwrite b. `work` is scratch.
  void solve(std::span<const double> b, std::span<double> x, Values& work) const;
  Values solve(std::span<const double> b) const;
  // For Cholesky's factors, b^T A^-1 b = |L^-1 b|^2 of each vector: half a solve.
  Lanes inverse_form(const Block& b, Block& work) const;
  std::size_t bytes() const { return L_inverse.bytes() + U_inverse.bytes(); }
};

class Factorizer {
 public:
  Factorizer();
  ~Factorizer();

  // Of a symmetric matrix. Empty unless it is positive definite.
  std::optional<Factors> cholesky(const Rows& A);
  bool is_positive_definite(const Rows& A);
  // With pivoting. Empty if the matrix is singular.
  std::optional<Factors> lu(const Rows& A);

 private:
  struct Analyses;
  std::unique_ptr<Analyses> analyses_;
};

}  // namespace infsup::fast::detail::parabolic
