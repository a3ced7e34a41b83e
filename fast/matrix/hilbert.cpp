#include "fast/matrix/hilbert.hpp"

#include <cmath>
#include <numbers>

#include "fast/linalg/lanczos.hpp"
#include "fast/matrix/elimination.hpp"
#include "model/io/arguments.hpp"

namespace infsup::fast {

Eigen::MatrixXd modified_hilbert(Index n, double s) {
  model::detail::Check("modified_hilbert").between("n", n, 1).need(std::isfinite(s), "a finite s");
  Eigen::MatrixXd M(n, n);
  for (Index j = 0; j < n; ++j) {
    for (Index i = 0; i < n; ++i) M(i, j) = i == j ? 1 : (i < j ? s : -s) / (1 + std::abs(i - j));
  }
  return M;
}

Sides<double> hilbert_growth(Index n) {
  const double M_abs = detail::spectral_norm(modified_hilbert(n).cwiseAbs());
  const detail::HilbertNorms norms = detail::hilbert_norms({n}, 1, true)[0];
  return {M_abs, (norms.L + 2) * norms.U};
}

namespace detail {

std::vector<HilbertNorms> hilbert_norms(const std::vector<Index>& orders, double s, bool all) {
  const Blocks blocks = Blocks::scalar(orders.back());
  Dense factors = modified_hilbert(blocks.order(), s);
  std::vector<Index> rows;
  if (const auto zero = eliminate(factors, blocks, rows)) throw model::SingularBlock(blocks, *zero);
  std::vector<HilbertNorms> norms;
  for (const Index n : orders) {
    const auto norm = [&](Shape shape) {
      const auto gram = [&](Dense& X) {
        apply_triangle(factors, shape, false, X);
        apply_triangle(factors, shape, true, X);
      };
      return std::sqrt(largest_eigenpair(n, gram).value);
    };
    norms.push_back({n, all ? spectral_norm(modified_hilbert(n, s)) : 0, all ? norm(Shape::unit_lower) : 0,
                     norm(Shape::upper)});
  }
  return norms;
}

double suggested_exponent(double s) { return std::atan(s * std::numbers::pi) / std::numbers::pi; }

}  // namespace detail
}  // namespace infsup::fast
