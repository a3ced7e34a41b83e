#include "fast/matrix/lemma_11.hpp"

#include "fast/paper.hpp"
#include "model/io/arguments.hpp"

namespace infsup::fast {

model::Lemma11<Sides<double>> lemma_11(const Eigen::MatrixXd& M, int j) {
  model::detail::Check("lemma_11").square(M).between("j", j, 1, 10);
  const double p = 1 << j, bound = p / 2 * schatten_norm(M, p);
  const detail::Dense U = detail::upper_part(M, Blocks::scalar(M.rows()));
  return {{schatten_norm(U, p), bound}, {schatten_norm(M - U, p), bound}};
}

namespace detail {

Dense upper_part(Dense M, const Blocks& blocks) {
  for (Index j = 0; j < blocks.count(); ++j) {
    M.block(blocks.end(j), blocks.begin(j), blocks.order() - blocks.end(j), blocks.size(j)).setZero();
  }
  return M;
}

}  // namespace detail
}  // namespace infsup::fast
