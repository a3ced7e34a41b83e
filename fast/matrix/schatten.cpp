// Schatten norms |A|_p, and the two sides of Hoelder's inequality |A B|_r <= |A|_p |B|_q for 1/r = 1/p + 1/q.
// Only p = 2, 4 and infinity avoid a singular value decomposition.
#include <cmath>

#include "fast/linalg/lanczos.hpp"
#include "fast/paper.hpp"
#include "model/io/arguments.hpp"

namespace infsup::fast {

double schatten_norm(const Eigen::MatrixXd& A, double p) {
  using namespace detail;
  model::detail::Check("schatten_norm").finite(A).need(p > 0, "p > 0");
  if (std::isinf(p)) return spectral_norm(A);
  const double largest = A.size() == 0 ? 0 : A.cwiseAbs().maxCoeff();
  if (largest == 0) return 0;
  const Dense B = A / largest;
  if (p == 2) return largest * B.norm();
  if (p == 4) return largest * std::sqrt(transposed_product(B, B).norm());
  const Column sigma = singular_values(B);
  double sum = 0;
  for (const double s : sigma) sum += std::pow(s / sigma[0], p);
  return largest * sigma[0] * std::pow(sum, 1 / p);
}

Sides<double> hoelder(const Eigen::MatrixXd& A, double p, const Eigen::MatrixXd& B, double q) {
  const model::detail::Check check("hoelder");
  check.finite(A).finite(B).need(p > 0 && q > 0, "p > 0 and q > 0");
  check.need(A.cols() == B.rows(), "as many columns in A as rows in B");
  return {schatten_norm(detail::product(A, B), 1 / (1 / p + 1 / q)),
          schatten_norm(A, p) * schatten_norm(B, q)};
}

}  // namespace infsup::fast
