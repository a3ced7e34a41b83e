// The general sparse matrix is Eigen's, by rows. Its operations are compiled here, once. They keep entries
// that happen to be zero, so matrices on one pattern stay on it.
#pragma once

#include <Eigen/SparseCore>
#include <vector>

#include "model/basics.hpp"

namespace infsup::fast::detail {

using model::Index;
using Sparse = Eigen::SparseMatrix<double, Eigen::RowMajor, Index>;
using Triplets = std::vector<Eigen::Triplet<double, Index>>;

// Repeated entries add up.
Sparse assembled(Index rows, Index columns, const Triplets& entries);
Sparse transposed(const Sparse& A);
// a A + b B
Sparse combination(double a, const Sparse& A, double b, const Sparse& B);
Sparse symmetric_part(const Sparse& A);
double largest_entry(const Sparse& A);

// entry(row, column, value)
template <class Entry>
void visit_entries(const Sparse& A, const Entry& entry) {
  for (Index i = 0; i < A.rows(); ++i) {
    for (Sparse::InnerIterator e(A, i); e; ++e) entry(i, e.index(), e.value());
  }
}

}  // namespace infsup::fast::detail
