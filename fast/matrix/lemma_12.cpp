#include "fast/matrix/lemma_12.hpp"

#include "fast/matrix/lemma_11.hpp"

namespace infsup::fast::detail {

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

}  // namespace infsup::fast::detail
