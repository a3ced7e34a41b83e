#include "fast/matrix/lemma_19.hpp"

#include "fast/linalg/lanczos.hpp"
#include "fast/matrix/block_lu.hpp"
#include "fast/paper.hpp"
#include "model/io/arguments.hpp"

namespace infsup::fast {

Sides<double> lemma_19(const Eigen::MatrixXd& M, const Blocks& blocks, double gamma, Index j) {
  const model::detail::Check check("lemma_19");
  check.square(M).fits(M, blocks).stability(gamma, gamma).between("j", j, 0, blocks.count() - 1);
  const detail::Dense U_inverse = detail::block_lu(M, blocks).U_inverse;
  return {detail::spectral_norm(U_inverse.middleCols(blocks.begin(j), blocks.size(j))), 1 / gamma};
}

namespace detail {

double column_norm(const Dense& U_inverse, const Blocks& blocks) {
  double largest = 0;
  for (Index j = 0; j < blocks.count(); ++j) {
    largest =
        std::max(largest, spectral_norm(U_inverse.block(0, blocks.begin(j), blocks.end(j), blocks.size(j))));
  }
  return largest;
}

}  // namespace detail
}  // namespace infsup::fast
