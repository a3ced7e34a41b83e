#include "reference/matrix/lemma_12.hpp"

#include <functional>

#include "model/io/arguments.hpp"

namespace infsup::reference {

Sides<RationalMatrix> lemma_12(const RationalMatrix& M, const Blocks& blocks, const Rational& alpha, int k) {
  model::detail::Check("lemma_12").square(M).fits(M, blocks).at_least("alpha", alpha, 0).between("k", k, 0);
  return {detail::Neumann{M, alpha, blocks}.partial_sum(k), detail::block_lu(M, blocks).U.inverse()};
}

namespace detail {

namespace {

// The block upper triangular matrix with the block columns column(j).
RationalMatrix from_block_columns(const Blocks& blocks, const std::function<RationalMatrix(Index)>& column) {
  RationalMatrix A = RationalMatrix::Zero(blocks.order(), blocks.order());
  for (Index j = 0; j < blocks.count(); ++j)
    A.block(0, blocks.begin(j), blocks.end(j), blocks.size(j)) = column(j);
  return A;
}

}  // namespace

RationalMatrix Neumann::B(Index j) const {
  const RationalMatrix M_j = leading_block(M, blocks, j);
  return RationalMatrix::Identity(M_j.rows(), M_j.rows()) - alpha * (M_j * M_j.transpose());
}

RationalMatrix Neumann::A_star(int k) const {
  return from_block_columns(blocks, [&](Index j) {
    const RationalMatrix B_j = B(j);
    RationalMatrix power = RationalMatrix::Identity(B_j.rows(), B_j.rows());
    for (int i = 0; i < k; ++i) power = power * B_j;
    return upper_block_column(power, blocks, j);
  });
}

RationalMatrix Neumann::term(const RationalMatrix& A_star) const {
  return upper_part(M.transpose() * A_star, blocks);
}

RationalMatrix Neumann::next(const RationalMatrix& A_star) const {
  return A_star - alpha * upper_part(M * term(A_star), blocks);
}

RationalMatrix Neumann::next_by_columns(const RationalMatrix& A_star) const {
  return from_block_columns(blocks, [&](Index j) -> RationalMatrix {
    return B(j) * upper_block_column(A_star, blocks, j);
  });
}

RationalMatrix Neumann::partial_sum(int k) const {
  RationalMatrix sum = 0 * M, power = A_star(0);
  for (int i = 0; i < k; ++i, power = next(power)) sum += power;
  return alpha * term(sum);
}

RationalMatrix Neumann::remainder(int k) const {
  const RationalMatrix power = A_star(k);
  return from_block_columns(blocks, [&](Index j) -> RationalMatrix {
    return leading_block(M, blocks, j).lu().solve(upper_block_column(power, blocks, j));
  });
}

Sides<RationalMatrix> tricut(const RationalMatrix& A, const RationalMatrix& B, const Blocks& blocks,
                             Index j) {
  const RationalMatrix left = A * upper_part(B, blocks);
  const RationalMatrix right = leading_block(A, blocks, j) * leading_block(B, blocks, j);
  return {upper_block_column(left, blocks, j), upper_block_column(right, blocks, j)};
}

}  // namespace detail
}  // namespace infsup::reference
