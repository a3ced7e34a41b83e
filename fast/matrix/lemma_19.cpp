#include "fast/matrix/lemma_19.hpp"

#include "fast/linalg/lanczos.hpp"

namespace infsup::fast::detail {

double column_norm(const Dense& U_inverse, const Blocks& blocks) {
  double largest = 0;
  for (Index j = 0; j < blocks.count(); ++j) {
    largest =
        std::max(largest, spectral_norm(U_inverse.block(0, blocks.begin(j), blocks.end(j), blocks.size(j))));
  }
  return largest;
}

}  // namespace infsup::fast::detail
