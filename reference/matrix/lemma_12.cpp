#include "reference/matrix/lemma_12.hpp"

namespace infsup::reference::detail {

namespace {

// The block upper triangular matrix with the block columns column(j).
template <class ColumnOf>
RationalMatrix from_block_columns(const Blocks& blocks, const ColumnOf& column) {
  RationalMatrix A = rational_identity(blocks.order());
  for (Index j = 0; j < blocks.count(); ++j) place(A, 0, blocks.begin(j), column(j));
  return A;
}

}  // namespace

RationalMatrix Neumann::B(Index j) const {
  const RationalMatrix M_j = leading_block(M, blocks, j);
  return add(rational_identity(blocks.end(j)), product(M_j, transpose(M_j)), -alpha);
}

RationalMatrix Neumann::A_star(int k) const {
  return from_block_columns(blocks, [&](Index j) {
    const RationalMatrix B_j = B(j);
    RationalMatrix power = rational_identity(blocks.end(j));
    for (int i = 0; i < k; ++i) power = product(power, B_j);
    return upper_block_column(power, blocks, j);
  });
}

RationalMatrix Neumann::term(const RationalMatrix& A_star) const {
  return upper_part(product(transpose(M), A_star), blocks);
}

RationalMatrix Neumann::next(const RationalMatrix& A_star) const {
  return add(A_star, upper_part(product(M, term(A_star)), blocks), -alpha);
}

RationalMatrix Neumann::next_by_columns(const RationalMatrix& A_star) const {
  return from_block_columns(blocks,
                            [&](Index j) { return product(B(j), upper_block_column(A_star, blocks, j)); });
}

RationalMatrix Neumann::partial_sum(int k) const {
  RationalMatrix sum = scaled(0, M), power = rational_identity(blocks.order());
  for (int i = 0; i < k; ++i, power = next(power)) sum = add(sum, power);
  return scaled(alpha, term(sum));
}

RationalMatrix Neumann::remainder(int k) const {
  const RationalMatrix power = A_star(k);
  return from_block_columns(blocks, [&](Index j) {
    return solve(leading_block(M, blocks, j), upper_block_column(power, blocks, j));
  });
}

Sides<RationalMatrix> tricut(const RationalMatrix& A, const RationalMatrix& B, const Blocks& blocks,
                             Index j) {
  return {upper_block_column(product(A, upper_part(B, blocks)), blocks, j),
          upper_block_column(product(leading_block(A, blocks, j), leading_block(B, blocks, j)), blocks, j)};
}

}  // namespace infsup::reference::detail
