#include "fast/matrix/lemma_12.hpp"

#include "fast/matrix/block_lu.hpp"
#include "fast/matrix/lemma_11.hpp"
#include "fast/paper.hpp"
#include "model/io/arguments.hpp"

namespace infsup::fast {

Sides<Eigen::MatrixXd> lemma_12(const Eigen::MatrixXd& M, const Blocks& blocks, double alpha, int k) {
  model::detail::Check("lemma_12").square(M).fits(M, blocks).at_least("alpha", alpha, 0).between("k", k, 0);
  return {detail::star_series(M, alpha, blocks, k).partial_sum, detail::block_lu(M, blocks).U_inverse};
}

namespace detail {

StarSeries star_series(const Dense& M, double alpha, const Blocks& blocks, int k) {
  const Index n = blocks.order();
  StarSeries series{Dense::Identity(n, n), Dense::Zero(n, n)};
  for (int step = 0; step < k; ++step) {
    const Dense term = alpha * upper_part(transposed_product(M, series.A_star), blocks);
    series.partial_sum += term;
    series.A_star -= upper_part(product(M, term), blocks);
  }
  return series;
}

}  // namespace detail
}  // namespace infsup::fast
