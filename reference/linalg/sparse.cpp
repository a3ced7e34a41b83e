// Arithmetic with sparse matrices, and what prepares them for elimination.
#include "reference/linalg/sparse.hpp"

#include <algorithm>
#include <iterator>

namespace infsup::reference::detail {
namespace {

bool is_rounding_of(const Real& small, const Real& large) {
  return abs(small) <= 64 * epsilon() * abs(large);
}

}  // namespace

void add_entry(SparseMatrix& A, Index i, Index j, const Real& value) {
  Real& entry = A[i][j];
  entry += value;
  if (is_rounding_of(entry, value)) entry = 0;
}

void add_block(SparseMatrix& A, const Real& factor, const SparseMatrix& B, Index row, Index column) {
  for (Index i = 0; i < std::ssize(B); ++i) {
    for (const auto& [j, entry] : B[i]) add_entry(A, row + i, column + j, factor * entry);
  }
}

SparseMatrix transposed(const SparseMatrix& A, Index columns) {
  SparseMatrix result(columns);
  for (Index i = 0; i < std::ssize(A); ++i) {
    for (const auto& [j, entry] : A[i]) result[j][i] = entry;
  }
  return result;
}

Values multiply(const SparseMatrix& A, const Values& x) {
  Values y(A.size());
  for (std::size_t i = 0; i < A.size(); ++i) {
    for (const auto& [j, entry] : A[i]) y[i] += entry * x[j];
  }
  return y;
}

// A diagonal entry is scaled to 1. A row without one, such as a constraint, gets 1 as its largest entry among
// the unknowns that have a scale already.
Values equilibration(const SparseMatrix& A) {
  Values s(A.size());
  for (Index i = 0; i < std::ssize(A); ++i) {
    if (A[i].contains(i) && A[i].at(i) != 0) s[i] = 1 / sqrt(abs(A[i].at(i)));
  }
  for (Values before; before != s;) {
    before = s;
    for (std::size_t i = 0; i < A.size(); ++i) {
      if (s[i] != 0) continue;
      Real largest = 0;
      for (const auto& [j, entry] : A[i]) largest = std::max(largest, abs(entry) * before[j]);
      if (largest != 0) s[i] = 1 / largest;
    }
  }
  std::ranges::replace(s, Real(0), Real(1));
  return s;
}

// Eliminating an unknown joins all its neighbours, so take the one with the fewest. An unknown without a
// diagonal entry waits until the elimination of a neighbour has given it one.
std::vector<Index> minimum_degree_order(const SparseMatrix& A) {
  const auto n = static_cast<Index>(A.size());
  const SparseMatrix At = transposed(A, n);
  std::vector<std::vector<Index>> adjacent(n);
  std::vector<bool> waits(n);
  std::vector<Index> left;
  for (Index i = 0; i < n; ++i) {
    for (const auto& entry : A[i]) adjacent[i].push_back(entry.first);
    for (const auto& entry : At[i]) {
      if (!A[i].contains(entry.first)) adjacent[i].push_back(entry.first);
    }
    std::ranges::sort(adjacent[i]);
    waits[i] = !A[i].contains(i);
    left.push_back(i);
  }
  std::vector<Index> order;
  while (!left.empty()) {
    const Index k =
        std::ranges::min(left, {}, [&](Index i) { return adjacent[i].size() + (waits[i] ? n : 0); });
    order.push_back(k);
    std::erase(left, k);
    std::erase(adjacent[k], k);
    for (const Index i : adjacent[k]) {
      std::vector<Index> joined;
      std::ranges::set_union(adjacent[i], adjacent[k], std::back_inserter(joined));
      std::erase(joined, k);
      adjacent[i] = joined;
      waits[i] = false;
    }
  }
  return order;
}

}  // namespace infsup::reference::detail
