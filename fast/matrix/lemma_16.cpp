// Lemma 16: |U_b(M) X|_p <= (p/2) |M X|_p for p = 2^q with q = 1, 2, and so for the block norms.
#include "fast/matrix/lemma_15.hpp"
#include "model/io/arguments.hpp"

namespace infsup::fast {

Sides<double> lemma_16(const Eigen::MatrixXd& M, const Eigen::VectorXd& x, const Blocks& blocks, int q) {
  using namespace detail;
  model::detail::Check("lemma_16").square(M).fits(M, blocks).fits(x, blocks).between("q", q, 1, 2);
  const double p = q == 1 ? 2 : 4;
  Dense MX = times_block_columns(M, x, blocks);
  const double right = p / 2 * schatten_norm(MX, p);
  // U_b(M) X is M X without the part of column j below block j.
  for (Index j = 0; j < blocks.count(); ++j) MX.col(j).tail(blocks.order() - blocks.end(j)).setZero();
  return {schatten_norm(MX, p), right};
}

}  // namespace infsup::fast
