#include "reference/matrix/theorem_18.hpp"

#include "model/io/arguments.hpp"
#include "reference/matrix/lemma_15.hpp"

namespace infsup::reference {

Sides<Real> theorem_18(const RationalMatrix& M, const Blocks& blocks, const Rational& C,
                       const Rational& gamma) {
  model::detail::Check("theorem_18").square(M).fits(M, blocks).stability(C, gamma);
  return detail::theorem_14_steps({M, blocks, detail::lu_constants(C, gamma)}).sum;
}

namespace detail {

BlockNormStep block_norm_step(const StableMatrix& stable, int k) {
  const Neumann series = stable.series();
  const RationalMatrix A_star = series.A_star(k);
  const Real rho = sqrt(to_real(stable.constants.rho_squared));
  const Real norm = block_two_norm(real_matrix(A_star), stable.blocks);
  return {.decay = {block_two_norm(real_matrix(series.next(A_star)), stable.blocks), rho * norm},
          .two = {norm, pow(rho, k) * sqrt(Real(stable.blocks.count()))}};
}

}  // namespace detail
}  // namespace infsup::reference
