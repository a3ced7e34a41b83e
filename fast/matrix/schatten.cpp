#include "fast/matrix/schatten.hpp"

#include <cmath>

#include "fast/linalg/lanczos.hpp"

namespace infsup::fast::detail {

double schatten_norm(const Dense& A, double p) {
  if (p == spectral) return spectral_norm(A);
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

NormPair hoelder(const Dense& A, double p, const Dense& B, double q) {
  return {schatten_norm(product(A, B), 1 / (1 / p + 1 / q)), schatten_norm(A, p) * schatten_norm(B, q)};
}

}  // namespace infsup::fast::detail
