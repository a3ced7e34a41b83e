#include "fast/matrix/lemma_11.hpp"

#include <cmath>

namespace infsup::fast::detail {

Dense upper_part(Dense M, const Blocks& blocks) {
  for (Index j = 0; j < blocks.count(); ++j) {
    M.block(blocks.end(j), blocks.begin(j), blocks.order() - blocks.end(j), blocks.size(j)).setZero();
  }
  return M;
}

NormPair lemma_11(const Dense& M, int j) {
  const double p = std::ldexp(1.0, j);
  return {schatten_norm(upper_part(M, Blocks::scalar(M.rows())), p), p / 2 * schatten_norm(M, p)};
}

}  // namespace infsup::fast::detail
