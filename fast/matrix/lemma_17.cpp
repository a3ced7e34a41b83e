// Lemma 17: |U_b(M)| <= (ceil(log2 m) + 1) |M| for m blocks.
#include <bit>

#include "fast/linalg/lanczos.hpp"
#include "fast/matrix/lemma_11.hpp"
#include "fast/paper.hpp"
#include "model/io/arguments.hpp"

namespace infsup::fast {

Sides<double> lemma_17(const Eigen::MatrixXd& M, const Blocks& blocks) {
  using namespace detail;
  model::detail::Check("lemma_17").square(M).fits(M, blocks);
  const auto pieces = std::bit_width(static_cast<unsigned>(blocks.count() - 1)) + 1;
  return {spectral_norm(upper_part(M, blocks)), pieces * spectral_norm(M)};
}

}  // namespace infsup::fast
