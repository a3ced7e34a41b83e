#include "reference/matrix/block_lu.hpp"

namespace infsup::reference::detail {

// By hand, since Eigen's factorizations exchange rows between the blocks, which the paper's must not.
// Step j subtracts multiples of block row j from the rows below it. The multipliers are L(i, j).
template <class Dense>
Factors<Dense> block_lu(const Dense& M, const Blocks& blocks) {
  Dense L = Dense::Identity(M.rows(), M.rows()), U = M;
  for (Index j = 0; j < blocks.count(); ++j) {
    const Index a = blocks.begin(j), b = blocks.end(j), size = b - a, rest = blocks.order() - b;
    const Eigen::PartialPivLU<Dense> pivot(U.block(a, a, size, size).transpose());
    if (pivot.determinant().is_zero()) throw model::SingularBlock(blocks, j);
    const Dense below = U.block(b, a, rest, size).transpose();
    L.block(b, a, rest, size) = Dense(pivot.solve(below)).transpose();
    U.block(b, b, rest, rest) -= L.block(b, a, rest, size) * U.block(a, b, size, rest);
    U.block(b, a, rest, size).setZero();
  }
  return {L, U};
}

template <class Dense>
InfSup inf_sup(const Dense& M, const Blocks& blocks) {
  InfSup weakest{0, 0};
  for (Index j = 0; j < blocks.count(); ++j) {
    const Real sigma = least_singular_value(leading_block(M, blocks, j));
    if (j == 0 || sigma < weakest.gamma) weakest = {sigma, j};
  }
  return weakest;
}

template Factors<Matrix> block_lu(const Matrix&, const Blocks&);
template Factors<RationalMatrix> block_lu(const RationalMatrix&, const Blocks&);
template InfSup inf_sup(const Matrix&, const Blocks&);
template InfSup inf_sup(const RationalMatrix&, const Blocks&);

}  // namespace infsup::reference::detail
