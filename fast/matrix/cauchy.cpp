// The Cauchy matrix b/(b + k - j), whose factors grow like n^b. Each entry of a factor is a rational multiple
// of its neighbour, so they are filled outwards from the diagonal, with no elimination.
#include <cmath>

#include "fast/linalg/lanczos.hpp"
#include "fast/paper.hpp"
#include "model/io/arguments.hpp"

namespace infsup::fast {

Eigen::MatrixXd cauchy_matrix(Index n, double b) {
  model::detail::Check("cauchy_matrix").cauchy(n, b);
  Eigen::MatrixXd M(n, n);
  for (Index k = 0; k < n; ++k) {
    for (Index j = 0; j < n; ++j) M(j, k) = b / (b + (k - j));
  }
  return M;
}

model::FourFactors<Eigen::MatrixXd> cauchy_factors(Index n, double b) {
  model::detail::Check("cauchy_factors").cauchy(n, b);
  const Eigen::MatrixXd I = Eigen::MatrixXd::Identity(n, n);
  model::FourFactors<Eigen::MatrixXd> f{I, I, I, I};
  for (Index k = 0; k < n; ++k) {
    if (k > 0) f.U(k, k) = f.U(k - 1, k - 1) * k / (k - b) * k / (k + b);
    f.U_inverse(k, k) = 1 / f.U(k, k);
    for (Index i = k + 1; i < n; ++i) {
      const double gap = i - k, scale = i / (gap * (i - b));
      f.L(i, k) = f.L(i - 1, k) * (gap - 1 - b) * scale;
      f.L_inverse(i, k) = f.L_inverse(i - 1, k) * (gap - 1 + b) * scale;
    }
    for (Index i = k; i > 0; --i) {
      const double gap = k - i;
      f.U(i - 1, k) = f.U(i, k) * (gap + b) * (i - b) / ((gap + 1) * i);
      f.U_inverse(i - 1, k) = f.U_inverse(i, k) * (gap - b) * i / ((gap + 1) * (i + b));
    }
  }
  return f;
}

Sides<double> cauchy_growth(Index n, double b) {
  model::detail::Check("cauchy_growth").cauchy(n, b);
  return {std::pow(n, b) / (1 + b),
          detail::spectral_norm(cauchy_factors(n, b).L_inverse, detail::Shape::unit_lower)};
}

}  // namespace infsup::fast
