#include "props/galerkin/hierarchies.hpp"

#include <algorithm>

namespace infsup::props {
namespace {

namespace ref = reference::detail;

// Of the order n, with ones on the diagonal and entries in [-1, 1] below it.
RationalMatrix draw_unit_lower(Case& c, Index n, int denominator) {
  RationalMatrix L = RationalMatrix::Identity(n, n);
  for (Index i = 0; i < n; ++i) {
    for (Index j = 0; j < i; ++j) L(i, j) = c.rational(-1, 1, denominator);
  }
  return L;
}

// The identity plus a skew matrix, as for convection and diffusion.
RationalMatrix draw_coercive(Case& c, Index n) {
  const bool is_toeplitz = c.boolean();
  RationalMatrix M = RationalMatrix::Identity(n, n);
  for (Index i = 0; i < n; ++i) {
    for (Index j = 0; j < i; ++j) {
      M(i, j) = is_toeplitz && j > 0 ? M(i - 1, j - 1) : c.rational(-4, 4, 4);
      M(j, i) = -M(i, j);
    }
  }
  return M;
}

// L D R^T with unit lower triangular L and R, and a regular block diagonal D. Its pivots have either sign,
// one may be small, and a block may begin with the saddle [0 1; 1 0].
RationalMatrix draw_factored(Case& c, const model::Blocks& blocks, bool is_symmetric) {
  const Index n = blocks.order();
  RationalMatrix D = RationalMatrix::Identity(n, n);
  for (Index i = 0; i < n; ++i) D(i, i) = c.one_of({1.0, -1.0, 2.0, -0.5});
  const Index weak = c.integer(0, n - 1);
  D(weak, weak) /= c.one_of({1, 1, 4, 64});
  for (Index j = 0; j < blocks.count(); ++j) {
    const Index i = blocks.begin(j);
    if (blocks.size(j) > 1 && c.boolean()) D.block(i, i, 2, 2) = matrix_of({{0, 1}, {1, 0}});
  }
  const RationalMatrix L = draw_unit_lower(c, n, 4);
  const RationalMatrix R = is_symmetric ? L : draw_unit_lower(c, n, 4);
  return L * D * R.transpose();
}

// The k-th matrix has the basis of level k as its columns, in the orthonormal basis of that level.
std::vector<RationalMatrix> draw_bases(Case& c, const std::vector<Index>& dimensions, double& condition) {
  const bool is_orthonormal = c.integer(0, 3) == 0;
  std::vector<RationalMatrix> bases;
  for (const Index n : dimensions) {
    RationalMatrix T = is_orthonormal ? RationalMatrix::Identity(n, n) : draw_unit_lower(c, n, 1);
    const RationalMatrix T_inverse = T.inverse();
    condition = std::max(condition, static_cast<double>(T.squaredNorm() * T_inverse.squaredNorm()));
    for (Index j = 0; j < n && !is_orthonormal; ++j) {
      const Index other = c.integer(0, n - 1 - j) + j;
      const Rational length = c.one_of({1.0, -1.0, 8.0, 0.125});
      for (Index i = 0; i < n; ++i) {
        swap(T(i, j), T(i, other));
        T(i, j) *= length;
      }
    }
    bases.push_back(T);
  }
  return bases;
}

// The basis `coarse` in the coordinates of the basis `fine`.
RationalMatrix expressed_in(const RationalMatrix& fine, const RationalMatrix& coarse) {
  RationalMatrix padded(fine.rows(), coarse.cols());
  padded.topRows(coarse.rows()) = coarse;
  return fine.lu().solve(padded);
}

galerkin::Spaces<RationalMatrix> spaces_of(const std::vector<RationalMatrix>& bases) {
  galerkin::Spaces<RationalMatrix> spaces{bases.back().transpose() * bases.back(), {}};
  for (const RationalMatrix& basis : bases) spaces.bases.push_back(expressed_in(bases.back(), basis));
  return spaces;
}

model::SparseMatrix exported(const RationalMatrix& A) {
  model::SparseMatrix sparse{static_cast<Index>(A.rows()), static_cast<Index>(A.cols())};
  for (Index i = 0; i < A.rows(); ++i) {
    for (Index j = 0; j < A.cols(); ++j) {
      if (A(i, j) != 0) sparse.entries.push_back({i, j, {static_cast<double>(A(i, j))}});
    }
  }
  return sparse;
}

}  // namespace

Real DrawnHierarchy::scale() const {
  return condition * pow(C_a / gamma, 4) * reference::to_real(F.squaredNorm()) / (gamma * gamma);
}

DrawnHierarchy draw_hierarchy(Case& c, Forms forms) {
  std::vector<Index> sizes{c.integer(1, 2), c.size(1, 3)};
  std::vector<Index> dimensions{sizes[0], sizes[0] + sizes[1]};
  for (int more = c.size(0, 3); more > 0 && dimensions.back() < 6; --more) {
    const Index added = c.one_of({1, 1, 1, 2, 2, 0});
    if (added > 0) sizes.push_back(added);
    dimensions.push_back(dimensions.back() + added);
  }
  c.several_blocks(sizes.size() > 2);  // beyond the first level
  DrawnHierarchy drawn;
  drawn.blocks = model::Blocks::of_sizes(sizes);
  const Index n = c.note("dim X_k", dimensions).back();
  const int family = forms == Forms::scalar_product ? 0 : c.one_of({1, 1, 2, 3, 3, 3, 0});
  drawn.M = c.note("M", family == 0   ? RationalMatrix::Identity(n, n)
                        : family == 1 ? draw_coercive(c, n)
                                      : draw_factored(c, drawn.blocks, family == 2));
  RationalMatrix u(n, 1);
  for (Index i = 0; i < n; ++i) u(i, 0) = c.rational(-2, 2, 4);
  drawn.F = drawn.M * u;
  c.note<RationalMatrix>("u^T", u.transpose());
  drawn.C_a = c.note("C_a", ref::spectral_norm(drawn.M));
  drawn.gamma = c.note("gamma", ref::inf_sup(drawn.M, drawn.blocks).gamma);

  const bool is_petrov = forms == Forms::general && c.integer(0, 2) > 0;
  const std::vector<RationalMatrix> T = c.note("bases of X_k", draw_bases(c, dimensions, drawn.condition));
  const std::vector<RationalMatrix> S =
      is_petrov ? c.note("bases of Y_k", draw_bases(c, dimensions, drawn.condition)) : T;
  drawn.condition *= static_cast<double>(pow(drawn.C_a / drawn.gamma, 2));
  drawn.hierarchy = {galerkin::tested(S.back(), drawn.M, T.back()),
                     S.back().transpose() * drawn.F, spaces_of(T), spaces_of(S)};

  for (std::size_t k = 0; k < dimensions.size(); ++k) {
    const Index m = dimensions[k];
    model::HierarchyLevel& level = drawn.data.levels.emplace_back();
    level.matrix = exported(S[k].transpose() * drawn.M.topLeftCorner(m, m) * T[k]);
    level.load = exported(S[k].transpose() * drawn.F.topRows(m));
    level.gram = exported(T[k].transpose() * T[k]);
    if (k > 0) level.prolongation = exported(expressed_in(T[k], T[k - 1]));
    if (is_petrov) level.test_gram = exported(S[k].transpose() * S[k]);
    if (is_petrov && k > 0) level.test_prolongation = exported(expressed_in(S[k], S[k - 1]));
  }
  return drawn;
}

galerkin::Hierarchy<RationalMatrix> coordinate_hierarchy(const RationalMatrix& M, const RationalMatrix& u) {
  std::vector<RationalMatrix> bases;
  for (Index n = 1; n <= M.rows(); ++n) bases.emplace_back(RationalMatrix::Identity(n, n));
  return {M, M * u, spaces_of(bases), spaces_of(bases)};
}

RationalMatrix matrix_of(std::initializer_list<std::initializer_list<Rational>> rows) {
  RationalMatrix M(std::ssize(rows), std::ssize(*rows.begin()));
  for (Index i = 0; i < M.rows(); ++i) {
    for (Index j = 0; j < M.cols(); ++j) M(i, j) = rows.begin()[i].begin()[j];
  }
  return M;
}

}  // namespace infsup::props
