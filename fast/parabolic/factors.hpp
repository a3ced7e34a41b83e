// A factorization for very many solves, which run on Panels.
#pragma once

#include "fast/linalg/direct.hpp"
#include "fast/parabolic/panels.hpp"

namespace infsup::fast::detail::parabolic {

struct Factors {
  std::vector<Index> rows, columns;
  Values scales;
  Panels L_inverse, U_inverse;

  explicit Factors(const Triangles& t)
      : rows(t.rows),
        columns(t.columns),
        scales(t.scales),
        L_inverse(t.L, Panels::Form::inverse_of_lower),
        U_inverse(t.U, Panels::Form::inverse_of_upper) {}

  // x = A^-1 b, which may overwrite b. `work` is scratch.
  void solve(std::span<const double> b, std::span<double> x, Values& work) const;
  Values solve(std::span<const double> b) const;
  // For Cholesky's factors, b^T A^-1 b = |L^-1 b|^2 of each vector: half a solve.
  Lanes inverse_form(const Block& b, Block& work) const;
  std::size_t bytes() const { return L_inverse.bytes() + U_inverse.bytes(); }
};

}  // namespace infsup::fast::detail::parabolic
