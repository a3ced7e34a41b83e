#include "fast/linalg/sparse.hpp"

namespace infsup::fast::detail {

Sparse assembled(Index rows, Index columns, const Triplets& entries) {
  Sparse A(rows, columns);
  A.setFromTriplets(entries.begin(), entries.end());
  return A;
}

Sparse transposed(const Sparse& A) { return A.transpose(); }
Sparse combination(double a, const Sparse& A, double b, const Sparse& B) { return a * A + b * B; }
Sparse symmetric_part(const Sparse& A) { return combination(0.5, A, 0.5, transposed(A)); }
double largest_entry(const Sparse& A) { return A.nonZeros() == 0 ? 0 : A.coeffs().abs().maxCoeff(); }

}  // namespace infsup::fast::detail
