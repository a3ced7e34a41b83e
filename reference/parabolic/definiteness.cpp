// A symmetric matrix is positive definite if elimination along its diagonal meets only positive pivots.
// The inverse inequality |v|_V <= Lambda |M v|_V* holds if Lambda M - H is, so bisection finds Lambda.
#include <algorithm>

#include "reference/parabolic/evolution.hpp"

namespace infsup::reference::detail::parabolic {

SparseMatrix sum(SparseMatrix A, const Real& factor, const SparseMatrix& B) {
  add_block(A, factor, B);
  return A;
}

SparseMatrix symmetric_part(const SparseMatrix& A) {
  return sum(SparseMatrix(A.size()), 0.5, sum(A, 1, transposed(A, static_cast<Index>(A.size()))));
}

bool is_positive_definite(const SparseMatrix& S) {
  const std::vector<Index> order = minimum_degree_order(S);
  std::vector<Index> place(S.size());
  for (Index i = 0; i < std::ssize(order); ++i) place[order[i]] = i;
  SparseMatrix U(S.size());  // the upper triangle, in that order
  for (Index i = 0; i < std::ssize(S); ++i) {
    for (const auto& [j, entry] : S[i]) {
      if (place[i] <= place[j]) U[place[i]][place[j]] = entry;
    }
  }
  for (Index p = 0; p < std::ssize(U); ++p) {
    if (U[p][p] <= 0) return false;
    for (auto i = U[p].upper_bound(p); i != U[p].end(); ++i) {
      const Real factor = i->second / U[p][p];
      for (auto j = i; j != U[p].end(); ++j) U[i->first][j->first] -= factor * j->second;
    }
  }
  return true;
}

Real inverse_constant(const Evolution& evolution) {
  const auto is_bound = [&](const Real& Lambda) {
    return is_positive_definite(sum(evolution.M, -1 / Lambda, evolution.H));
  };
  Real low = 0;
  for (Index i = 0; i < std::ssize(evolution.M); ++i)
    low = std::max(low, evolution.H[i].at(i) / evolution.M[i].at(i));
  while (!is_bound(2 * low)) low *= 2;
  Real high = 2 * low;
  while (high - low > low / 10000) {
    const Real middle = (low + high) / 2;
    (is_bound(middle) ? high : low) = middle;
  }
  return high;
}

}  // namespace infsup::reference::detail::parabolic
