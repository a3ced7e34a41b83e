// Sparse matrices, and Gaussian elimination for any regular one, saddle points included.
#pragma once

#include <map>
#include <utility>
#include <vector>

#include "reference/mesh/simplex.hpp"

namespace infsup::reference::detail {

// Row by row: column -> entry.
using SparseMatrix = std::vector<std::map<Index, Real>>;

// A_ij += value. A sum that cancels down to rounding becomes zero, since scaling would make it look regular.
void add_entry(SparseMatrix& A, Index i, Index j, const Real& value);
// Adds factor * B to the block of A that starts at the given row and column.
void add_block(SparseMatrix& A, const Real& factor, const SparseMatrix& B, Index row = 0, Index column = 0);
SparseMatrix transposed(const SparseMatrix& A, Index columns);
Values multiply(const SparseMatrix& A, const Values& x);

// The diagonal of an S that brings the blocks of S A S to size 1, whatever the units of the unknowns.
Values equilibration(const SparseMatrix& A);
// An order of elimination that keeps the factors sparse.
std::vector<Index> minimum_degree_order(const SparseMatrix& A);

class SparseLu {
 public:
  // Throws NumericalError if A is singular to the working precision.
  explicit SparseLu(const SparseMatrix& A);

  Values solve(const Values& b) const;
  // Of S A S, in the spectral norm, estimated by a few steps of the power method.
  double condition_number() const { return condition_number_; }

 private:
  using Entries = std::vector<std::pair<Index, Real>>;

  // Row `row` of S A S is U + sum_j L_j steps_[j].U, where U has `pivot` in `column` besides its entries.
  struct Step {
    Index row;
    Index column;
    Real pivot;
    Entries L;
    Entries U;
  };

  void eliminate(Index row, Values& work);
  Values solve_scaled(const Values& b) const;
  Values solve_scaled_transposed(Values b) const;
  Real inverse_norm() const;

  Values scales_;
  std::vector<Step> steps_;
  double condition_number_ = 1;
};

}  // namespace infsup::reference::detail
