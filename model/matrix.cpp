#include "model/matrix.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>

namespace infsup::model {

Blocks Blocks::of_sizes(const std::vector<Index>& sizes) {
  Blocks blocks;
  for (const Index size : sizes) {
    if (size < 1) throw InputError(fmt::format("block sizes must be positive, but one is {}", size));
    if (size > std::numeric_limits<Index>::max() - blocks.order()) {
      throw InputError("the block sizes add up to more than any matrix has rows");
    }
    blocks.offsets_.push_back(blocks.order() + size);
  }
  return blocks;
}

Index Blocks::block_of(Index index) const {
  return static_cast<Index>(std::upper_bound(offsets_.begin(), offsets_.end(), index) - offsets_.begin()) - 1;
}

SingularBlock::SingularBlock(const Blocks& blocks, Index block, const std::string& detail)
    : NumericalError(
          fmt::format("the leading block M[{0}] of order {1} (rows and columns 1 to {1}) is singular{2}",
                      block, blocks.end(block), detail)),
      block_(block) {}

void check_block_matrix(const DenseMatrix& matrix, const Blocks& blocks) {
  if (matrix.rows != matrix.columns || matrix.rows < 1) {
    throw InputError(fmt::format("the matrix is {} by {}, but an LU factorization needs a square one",
                                 matrix.rows, matrix.columns));
  }
  const std::size_t count = static_cast<std::size_t>(matrix.rows) * matrix.columns;
  if (matrix.values.size() != count || (!matrix.digits.empty() && matrix.digits.size() != count)) {
    throw InputError(fmt::format("a matrix of order {} needs {} values", matrix.rows, count));
  }
  if (blocks.order() != matrix.rows) {
    throw InputError(fmt::format("the block sizes add up to {}, but the matrix has order {}", blocks.order(),
                                 matrix.rows));
  }
  for (std::size_t k = 0; k < count; ++k) {
    if (std::isfinite(matrix.values[k])) continue;
    throw InputError(fmt::format("the entry in row {}, column {} is {}", k % matrix.rows + 1,
                                 k / matrix.rows + 1, matrix.values[k]));
  }
}

}  // namespace infsup::model
