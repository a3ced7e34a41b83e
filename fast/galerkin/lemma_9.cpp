#include "fast/galerkin/lemma_9.hpp"

#include "fast/audit.hpp"
#include "fast/galerkin/definition_8.hpp"
#include "fast/paper.hpp"
#include "model/io/arguments.hpp"

namespace infsup::fast {

Sides<double> lemma_9(const model::Hierarchy& hierarchy, Index l, Index N) {
  const model::Hierarchy window = model::detail::Check("lemma_9").window(hierarchy, l, N);
  const std::vector<model::AuditLevel> levels = audit(hierarchy).levels;
  const double cea = levels.back().continuity.value / levels[l + N + 1].inf_sup.value;
  double sum = 0, column = 0;
  for (Index k = l + 1; k <= l + N + 1; ++k) {
    sum += levels[k].step.value * levels[k].step.value;
    column =
        std::max(column, levels[k].column_norm.value);  // merging the first blocks changes no later column
  }
  const double root = cea * audit(window).norms.U.value * column * levels[l].error.value;
  return {sum, root * root};
}

namespace detail::galerkin {
namespace {

// [G C^T; C 0], with C scaled to the size of G.
Sparse saddle_matrix(const Sparse& G, const Sparse& C_transposed) {
  const auto n = static_cast<Index>(G.rows());
  Triplets entries;
  visit_entries(G, [&](Index i, Index j, double value) { entries.emplace_back(i, j, value); });
  const double scale = 1 / largest_entry(C_transposed);
  visit_entries(C_transposed, [&](Index i, Index j, double value) {
    entries.emplace_back(i, n + j, scale * value);
    entries.emplace_back(n + j, i, scale * value);
  });
  const auto size = static_cast<Index>(n + C_transposed.cols());
  return assembled(size, size, entries);
}

}  // namespace

Estimate column_norm(const Hierarchy& h, Index k) {
  if (k == 0) return inverse_norm(h, 0);
  const Form& G = *h.Y.gram[k];
  const Form& coarse = *h.Y.gram[k - 1];
  if (G.size() == coarse.size()) return {};
  const Sparse& Q = h.Y.prolongation[k];
  // The solution for the part of the load that vanishes on Y_{k-1}.
  const Operator column = [&](const Vector& x, bool transposed) -> Vector {
    if (!transposed) return h.A[k]->solve(x - G.times(times(Q, coarse.solve(transposed_times(Q, x)))));
    const Vector y = h.A[k]->solve(x, true);
    return y - times(Q, coarse.solve(transposed_times(Q, G.times(y))));
  };
  return operator_norm(column, {G, true}, {*h.X.gram[k]});
}

Estimate worst_case(const Hierarchy& h) {
  // x = u_F - u_0 is any function whose Galerkin projection to level 0 vanishes: C x = 0.
  const Index F = h.finest();
  const Form& A = *h.A[F];
  const Form& G = *h.X.gram[F];
  const Index n = A.size();
  const Index n_0 = h.A[0]->size();
  if (n == n_0) return {};
  Sparse C_transposed = h.Y.prolongation[1];
  for (Index k = 2; k <= F; ++k) C_transposed = h.Y.prolongation[k] * C_transposed;
  C_transposed = Sparse(A.matrix().transpose()) * C_transposed;
  const Form saddle(saddle_matrix(G.matrix(), C_transposed), Form::Kind::general);

  const Riesz riesz = [&](Vector& w) {
    Vector load = Vector::Zero(n + n_0);
    load.head(n) = w;
    Vector z = saddle.solve(load).head(n);
    // Off the subspace the quotient can be larger, so rounding must not lead there.
    z -= h.X.prolonged(h.A[0]->solve(transposed_times(C_transposed, z)), 0, F);
    w = G.times(z);
    return z;
  };
  const Map sum_of_squares = [&](const Vector& x) {
    PerLevel parts = h.steps(h.solutions(A.times(x)));
    for (Index k = 0; k <= F; ++k) parts[k] = h.X.gram[k]->times(parts[k]);
    for (Index k = 0; k <= F; ++k) {
      if (k < F) parts[k] -= transposed_times(h.X.prolongation[k + 1], parts[k + 1]);
      parts[k] = h.A[k]->solve(parts[k], true);
    }
    return A.times(h.Y.sum(parts), true);
  };
  const Estimate root = root_of_largest_eigenvalue(n, n - n_0, sum_of_squares, riesz);
  return {root.value * root.value, 2 * root.error};
}

}  // namespace detail::galerkin
}  // namespace infsup::fast
