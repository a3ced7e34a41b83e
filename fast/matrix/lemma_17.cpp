#include "fast/matrix/lemma_17.hpp"

#include <bit>

#include "fast/linalg/lanczos.hpp"
#include "fast/matrix/lemma_11.hpp"

namespace infsup::fast::detail {

NormPair lemma_17(const Dense& M, const Blocks& blocks) {
  const auto pieces = std::bit_width(static_cast<unsigned>(blocks.count() - 1)) + 1;
  return {spectral_norm(upper_part(M, blocks)), pieces * spectral_norm(M)};
}

}  // namespace infsup::fast::detail
