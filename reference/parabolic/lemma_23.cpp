// The statement stands in lemma_23.hpp.
#include "reference/parabolic/lemma_23.hpp"

#include "reference/parabolic/lemma_24.hpp"

namespace infsup::reference {

Sides<Vector> lemma_23(const model::Problem& problem, const model::Markings& T) {
  using namespace detail::parabolic;
  Instance p("lemma_23", problem, T);
  const Matrix B = p.operators(std::ssize(p.t)).matrix(p.t);
  return {stacked(p.scheme.solve(p.t)), Matrix(B.lu().solve(stacked(p.scheme.load(p.t))))};
}

namespace detail::parabolic {
namespace {

void set_block(RationalMatrix& column, Index i, const RationalMatrix& block) {
  column.middleRows(i * block.rows(), block.rows()) = block;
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
    const RationalMatrix left = M + k / 2 * A, right = M - k / 2 * A;
    u = left.inverse() * (right * u + k * problem.f(t[i] + k / 2));
    set_block(all, i + 1, u);
  }
  return all;
}

RationalMatrix petrov_galerkin_solution(const RationalEvolution& problem, const Partition& t) {
  RationalMatrix load(t.size() * problem.u_0.rows(), 1);
  set_block(load, 0, problem.operators.M * problem.u_0);
  for (Index i = 0; i < interval_count(t); ++i) {
    // Milne's rule, which is exact for cubics and stays off the nodes.
    const Rational k = t[i + 1] - t[i];
    const RationalMatrix outer = problem.f(t[i] + k / 4) + problem.f(t[i + 1] - k / 4);
    set_block(load, i + 1, 2 * k / 3 * outer - k / 3 * problem.f(t[i] + k / 2));
  }
  return problem.operators.matrix(t).lu().solve(load);
}

Evolution RationalEvolution::rounded() const {
  return {rounded_matrix(operators.M),
          rounded_matrix(operators.A),
          rounded_matrix(operators.H),
          [f = f](const Real& t) { return rounded_column(f(to_rational(t))); },
          1,
          [u_0 = u_0](const Real&) { return rounded_column(u_0); }};
}

}  // namespace detail::parabolic
}  // namespace infsup::reference
