// The inverses X_j = M[j]^-1 of all leading blocks at once.
//
// With the columns u_k of U^-1 and the rows l_k of L^-1, X_j is the sum of u_k l_k^T over the indices of
// M[j]. So X_j^T X_j is the sum of z_k l_k^T + l_k z_k^T, where z_k = sum_{r<k} (u_r . u_k) l_r + |u_k|^2 l_k
// / 2.
#pragma once

#include "fast/linalg/lanczos.hpp"
#include "fast/matrix/elimination.hpp"

namespace infsup::fast::detail {

class LeadingInverses {
 public:
  LeadingInverses(const Triangles& factors, const Blocks& blocks);

  // Multiplies by X_j^T X_j, for the j whose order the argument has.
  SymmetricOperator gram() const;
  // |X_j|_F^2 for every j, which bounds |X_j|^2 from above.
  Column frobenius_squared() const;
  // |X_j v|^2 for every j, with v cut or padded by zeros. For a unit vector it bounds |X_j|^2 from below.
  Column squared_images(const Column& v) const;
  // The first j in [first, last] with |X_j|^2 >= bound, decided by Cholesky factors in O(n^3) for all j
  // together.
  std::optional<Index> first_above(double bound, Index first, Index last) const;

 private:
  const Triangles& factors_;
  const Blocks& blocks_;
  Dense l_, z_;  // the vectors are the columns, and both matrices upper triangular
};

}  // namespace infsup::fast::detail
