// Lemmas 23 and 24 without dense matrices: the Petrov-Galerkin matrix B of a partition and the Gram matrices
// of X_T and Y_T, as maps. A trial function is its N + 1 nodal values; a test function is phi, then its N
// values on the intervals. Each of these blocks has n entries.
#pragma once

#include "fast/parabolic/scheme.hpp"

namespace infsup::fast::detail::parabolic {

class SpaceTime {
 public:
  // The scheme must outlive this object.
  SpaceTime(Scheme& scheme, Partition partition);

  std::size_t size() const { return n_ * (partition_.size() + 1); }
  const Partition& partition() const { return partition_; }

  Values load() const;
  Values apply(const Values& x) const;
  Values apply_transposed(const Values& y) const;
  Values solve(Values b) const;             // a march forwards
  Values solve_transposed(Values b) const;  // and backwards
  Values trial_gram(const Values& x) const;
  Values test_gram(const Values& y) const;

  // From the coefficients on a coarser partition.
  Values prolong_trial(const Partition& coarse, const Values& x) const;
  Values prolong_test(const Partition& coarse, const Values& y) const;

  // From above; see settled_eigenvalue for the tolerance.
  double inf_sup(double tolerance) const;

 private:
  std::span<double> block(Values& x, Index i) const { return {&x[i * n_], n_}; }
  std::span<const double> block(const Values& x, Index i) const { return {&x[i * n_], n_}; }

  Scheme& scheme_;
  Partition partition_;
  std::size_t n_;
  const Sparse &M_, &A_, &H_;
  Sparse A_transposed_;
};

}  // namespace infsup::fast::detail::parabolic
