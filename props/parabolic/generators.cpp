#include "props/parabolic/generators.hpp"

#include <algorithm>
#include <array>

namespace infsup::props::parabolic {
namespace {

namespace algebra = reference::detail;

RationalMatrix draw_entries(Case& c, int rows, int columns, int bound) {
  RationalMatrix R(rows, columns);
  for (int i = 0; i < rows; ++i) {
    for (int j = 0; j < columns; ++j) R(i, j) = c.integer(-bound, bound);
  }
  return R;
}

RationalMatrix draw_definite(Case& c, int n, int max_exponent) {
  const RationalMatrix R = draw_entries(c, n, n, 2);
  const int exponent = c.integer(-2, max_exponent);
  return Rational(1 << (exponent + 2), 4) * (RationalMatrix::Identity(n, n) + R * R.transpose());
}

RationalMatrix one_by_one(const Rational& x) { return RationalMatrix::Constant(1, 1, x); }

}  // namespace

exact::SpaceTime<RationalMatrix> draw_operators(Case& c, int n) {
  const RationalMatrix M = c.note("M", draw_definite(c, n, 1));
  const RationalMatrix H = c.note("H", draw_definite(c, n, 6));
  const int shape = c.integer(0, 2);
  RationalMatrix A = shape == 0 ? H : draw_definite(c, n, 6);
  if (shape == 2) {
    const RationalMatrix R = draw_entries(c, n, n, 16);
    A += R - R.transpose();
  }
  return {M, c.note("A", A), H};
}

Drawn draw_problem(Case& c, int max_unknowns, int max_bisections) {
  const int n = c.size(1, max_unknowns);
  const auto operators = draw_operators(c, n);
  const auto end_time = c.one_of({Rational(1), Rational(1, 64), Rational(3, 10), Rational(8)});
  const int steps = c.integer(1, 3);
  std::vector<std::array<RationalMatrix, 2>> pieces(steps);
  for (auto& [f_0, f_1] : pieces) {
    f_0 = c.note("f at 0, on the next initial interval", draw_entries(c, n, 1, 4));
    f_1 = c.note("its slope", draw_entries(c, n, 1, 4));
  }
  const auto f = [pieces, k = end_time / steps](const Rational& t) -> RationalMatrix {
    std::size_t piece = 0;
    while (piece + 1 < pieces.size() && t > k * (piece + 1)) ++piece;
    return pieces[piece][0] + t * pieces[piece][1];
  };
  const RationalMatrix u_0 = c.note("u_0", draw_entries(c, n, 1, 4));
  const int bisections = c.size(0, max_bisections);
  return {{operators, f, u_0},
          c.note("nodes", draw_refinement(c, exact::uniform_partition(end_time, steps), bisections))};
}

exact::Partition draw_refinement(Case& c, exact::Partition t, int count) {
  for (int b = 0; b < count; ++b)
    t = exact::bisect(t, std::array{c.integer(0, exact::interval_count(t) - 1)});
  return t;
}

model::SparseMatrix plain_entries(const RationalMatrix& A) {
  model::SparseMatrix S{static_cast<int>(A.rows()), static_cast<int>(A.cols())};
  for (int i = 0; i < S.rows; ++i) {
    for (int j = 0; j < S.columns; ++j) {
      if (A(i, j) != 0) S.entries.push_back({i, j, {static_cast<double>(A(i, j))}});
    }
  }
  return S;
}

Real condition_bound(const exact::SpaceTime<RationalMatrix>& operators) {
  Real bound = 1;
  for (const RationalMatrix* S : {&operators.M, &operators.A, &operators.H}) {
    const Real least = algebra::least_singular_value(*S + S->transpose()) / 2;
    bound = std::max(bound, algebra::spectral_norm(*S) / least);
  }
  return bound;
}

exact::RationalEvolution example_problem() {
  return {{one_by_one(1), one_by_one(4), one_by_one(4)}, one_by_one, one_by_one(1)};
}

}  // namespace infsup::props::parabolic
