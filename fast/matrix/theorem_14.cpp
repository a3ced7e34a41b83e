// Theorem 14: |L| + |U| + |L^-1| + |U^-1| <= C_LU n^(1/p) with p > 2.
#include "fast/paper.hpp"
#include "model/io/arguments.hpp"

namespace infsup::fast {

Sides<double> theorem_14(const Eigen::MatrixXd& M, double C, double gamma) {
  model::detail::Check("theorem_14").square(M).stability(C, gamma);
  return theorem_18(M, Blocks::scalar(M.rows()), C, gamma);
}

}  // namespace infsup::fast
