// Sparse matrices with a symmetric pattern, A = L + D + U. Only the pattern of L is stored, and each kernel
// serves L and U in one pass over it.
#pragma once

#include <memory>

#include "fast/linalg/buffer.hpp"
#include "fast/linalg/dissection.hpp"

namespace infsup::fast::detail {

struct Pattern {
  Dissection rows;
  Buffer<Index> starts;
  Buffer<Index> columns;  // below the diagonal, in no order
};

// A fixed node keeps its number, but its row and column are zero. The sweeps ask that only of its diagonal.
struct SplitMatrix {
  std::shared_ptr<const Pattern> pattern;
  Buffer<double> diagonal;
  Buffer<double> lower;
  Buffer<double> upper;  // the transposed entries; empty if the matrix is symmetric

  SplitMatrix() = default;
  SplitMatrix(std::shared_ptr<const Pattern> shape, bool symmetric);

  Index size() const { return static_cast<Index>(diagonal.size()); }

  // edge(i, j, a_ij, a_ji) for j < i.
  template <class Edge>
  void for_edges(const Edge& edge) const {
    for (Index i = 0; i < size(); ++i) {
      for (Index k = pattern->starts[i]; k < pattern->starts[i + 1]; ++k)
        edge(i, pattern->columns[k], lower[k], upper.empty() ? lower[k] : upper[k]);
    }
  }

  // entry(row, column, value) for all but the fixed nodes' diagonal.
  template <class Entry>
  void for_entries(const Entry& entry) const {
    for (Index i = 0; i < size(); ++i) {
      if (diagonal[i] != 0) entry(i, i, diagonal[i]);
      for (Index k = pattern->starts[i]; k < pattern->starts[i + 1]; ++k) {
        entry(i, pattern->columns[k], lower[k]);
        entry(pattern->columns[k], i, upper.empty() ? lower[k] : upper[k]);
      }
    }
  }
};

// y = A x
void multiply(const SplitMatrix& A, const double* x, double* y);

// Gauss-Seidel from zero for a symmetric A: z = (D + L)^-1 r, and residual = r - A z = -U z.
void sweep_forward(const SplitMatrix& A, const double* r, double* z, double* residual);

// Its transpose, from the given z: z <- (D + U)^-1 (r - L z). `work` must be zero, and is used up.
void sweep_backward(const SplitMatrix& A, const double* r, double* z, double* work);

}  // namespace infsup::fast::detail
