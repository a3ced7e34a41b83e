#include "reference/galerkin/definition_8.hpp"

#include <algorithm>

namespace infsup::reference::detail::galerkin {
namespace {

// For a unit vector q.
void remove_component(Matrix& x, const Matrix& q) { x = add(x, q, -product(transpose(q), x)(0, 0)); }

}  // namespace

Matrix hierarchical_basis(const Spaces<Matrix>& spaces) {
  // With gram = R R^T, the scalar product of x and y is the Euclidean one of R^T x and R^T y.
  const Matrix R_transposed = transpose(cholesky(spaces.gram));
  const Index n = R_transposed.rows();
  Matrix Q(n, spaces.bases.back().cols());
  Index found = 0;
  for (const Matrix& basis : spaces.bases) {
    // Gram-Schmidt on the basis of this level. Taking the longest remainder first avoids those that vanish.
    const Matrix images = product(R_transposed, basis);
    std::vector<Matrix> remainders;
    for (Index j = 0; j < basis.cols(); ++j) {
      Matrix x = submatrix(images, 0, n, j, j + 1);
      x = scaled(1 / sqrt(frobenius_squared(x)), x);
      for (Index i = 0; i < found; ++i) remove_component(x, submatrix(Q, 0, n, i, i + 1));
      remainders.push_back(x);
    }
    for (; found < basis.cols(); ++found) {
      const Matrix& longest =
          *std::ranges::max_element(remainders, {}, [](const Matrix& x) { return frobenius_squared(x); });
      const Matrix q = scaled(1 / sqrt(frobenius_squared(longest)), longest);
      place(Q, 0, found, q);
      for (Matrix& x : remainders) remove_component(x, q);
    }
  }
  return solve(R_transposed, Q);
}

BlockSystem definition_8(const Hierarchy<Matrix>& h) {
  const Matrix W_X = hierarchical_basis(h.X);
  const Matrix W_Y = hierarchical_basis(h.Y);
  std::vector<Index> sizes;
  Index dimension = 0;
  for (const Matrix& basis : h.X.bases) {
    if (basis.cols() > dimension) sizes.push_back(basis.cols() - dimension);
    dimension = basis.cols();
  }
  return {W_X, W_Y, tested(W_Y, h.A, W_X), product(transpose(W_Y), h.f), Blocks::of_sizes(sizes)};
}

}  // namespace infsup::reference::detail::galerkin
