// The statement stands in lemma_23.hpp.
#include "reference/parabolic/lemma_23.hpp"

namespace infsup::reference::detail::parabolic {
namespace {

void set_block(RationalMatrix& column, Index i, const RationalMatrix& block) {
  for (Index r = 0; r < block.rows(); ++r) column(i * block.rows() + r, 0) = block(r, 0);
}

Values rounded_column(const RationalMatrix& x) {
  Values values(x.rows());
  for (Index i = 0; i < x.rows(); ++i) values[i] = to_real(x(i, 0));
  return values;
}

SparseMatrix rounded_matrix(const RationalMatrix& A) {
  SparseMatrix S(A.rows());
  for (Index i = 0; i < A.rows(); ++i) {
    for (Index j = 0; j < A.cols(); ++j) S[i][j] = to_real(A(i, j));
  }
  return S;
}

}  // namespace

RationalMatrix crank_nicolson_solution(const RationalEvolution& problem, const Partition& t) {
  const auto& [M, A, H] = problem.operators;
  RationalMatrix u = problem.u_0, all(t.size() * u.rows(), 1);
  set_block(all, 0, u);
  for (Index i = 0; i < interval_count(t); ++i) {
    const Rational k = t[i + 1] - t[i];
    u = solve(add(M, A, k / 2), add(product(add(M, A, -k / 2), u), problem.f(t[i] + k / 2), k));
    set_block(all, i + 1, u);
  }
  return all;
}

RationalMatrix petrov_galerkin_solution(const RationalEvolution& problem, const Partition& t) {
  RationalMatrix load(t.size() * problem.u_0.rows(), 1);
  set_block(load, 0, product(problem.operators.M, problem.u_0));
  for (Index i = 0; i < interval_count(t); ++i) {
    // Milne's rule, which is exact for cubics and stays off the nodes.
    const Rational k = t[i + 1] - t[i];
    const RationalMatrix outer = add(problem.f(t[i] + k / 4), problem.f(t[i + 1] - k / 4));
    set_block(load, i + 1, add(scaled(2 * k / 3, outer), problem.f(t[i] + k / 2), -k / 3));
  }
  return solve(problem.operators.matrix(t), load);
}

Evolution RationalEvolution::rounded() const {
  return {rounded_matrix(operators.M),
          rounded_matrix(operators.A),
          rounded_matrix(operators.H),
          [f = f](const Real& t) { return rounded_column(f(to_rational(t))); },
          1,
          [u_0 = u_0](const Real&) { return rounded_column(u_0); }};
}

}  // namespace infsup::reference::detail::parabolic
