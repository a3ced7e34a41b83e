#include "reference/galerkin/definition_8.hpp"

#include "reference/galerkin/nesting.hpp"

namespace infsup::reference {

model::Definition8<Matrix> definition_8(const model::Hierarchy& hierarchy) {
  using namespace detail::galerkin;
  const auto [W_X, W_Y, M, F, blocks] = block_system(nested_hierarchy(hierarchy, {}).hierarchy);
  return {M, F, blocks};
}

namespace detail::galerkin {

Matrix hierarchical_basis(const Spaces<Matrix>& spaces) {
  // With gram = R R^T, the scalar product of x and y is the Euclidean one of R^T x and R^T y.
  const Matrix R_transposed = cholesky(spaces.gram).transpose();
  Matrix Q(R_transposed.rows(), spaces.bases.back().cols());
  Index found = 0;
  for (const Matrix& basis : spaces.bases) {
    // Gram-Schmidt on the basis of this level. Taking the longest remainder first avoids those that vanish.
    // Eigen's pivoted QR would mix the levels.
    Matrix rest = R_transposed * basis;
    for (Index j = 0; j < rest.cols(); ++j) rest.col(j).normalize();
    for (Index i = 0; i < basis.cols(); ++i) {
      if (i == found) {
        Index longest = 0;
        rest.colwise().squaredNorm().maxCoeff(&longest);
        Q.col(found++) = rest.col(longest) / rest.col(longest).norm();
      }
      const Matrix q = Q.col(i);
      rest -= q * (q.transpose() * rest);
    }
  }
  return R_transposed.triangularView<Eigen::Upper>().solve(Q);
}

BlockSystem block_system(const Hierarchy<Matrix>& h) {
  const Matrix W_X = hierarchical_basis(h.X);
  const Matrix W_Y = hierarchical_basis(h.Y);
  std::vector<Index> sizes;
  Index dimension = 0;
  for (const Matrix& basis : h.X.bases) {
    if (basis.cols() > dimension) sizes.push_back(basis.cols() - dimension);
    dimension = basis.cols();
  }
  return {W_X, W_Y, tested(W_Y, h.A, W_X), W_Y.transpose() * h.f, Blocks::of_sizes(sizes)};
}

}  // namespace detail::galerkin
}  // namespace infsup::reference
