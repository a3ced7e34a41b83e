#include "fast/galerkin/definition_8.hpp"

#include <algorithm>
#include <random>

#include "fast/galerkin/nesting.hpp"
#include "fast/linalg/dense.hpp"
#include "fast/paper.hpp"
#include "model/io/arguments.hpp"

namespace infsup::fast::detail::galerkin {
namespace {

// Forms on all levels, which test with Y and whose solutions lie in `trial`.
struct Family {
  const Forms& forms;
  const Spaces& trial;
};

// The operator sum_k S_k^-1 (f_k - T_k P_k T_{k-1}^-1 f_{k-1}), where P prolongs the solutions of T.
Operator sum_of_corrections(const Spaces& Y, Family S, Family T) {
  return [&Y, S, T](const Vector& x, bool transposed) {
    const Index F = Y.finest();
    if (!transposed) {
      PerLevel parts = Y.restrictions(x);
      for (Index k = F; k >= 0; --k) {
        if (k > 0)
          parts[k] -= T.forms[k]->times(times(T.trial.prolongation[k], T.forms[k - 1]->solve(parts[k - 1])));
        parts[k] = S.forms[k]->solve(parts[k]);
      }
      return S.trial.sum(parts);
    }
    PerLevel parts = S.trial.restrictions(x);
    for (Index k = 0; k <= F; ++k) {
      parts[k] = S.forms[k]->solve(parts[k], true);
      if (k == 0) continue;
      parts[k - 1] -= T.forms[k - 1]->solve(
          transposed_times(T.trial.prolongation[k], T.forms[k]->times(parts[k], true)), true);
    }
    return Y.sum(parts);
  };
}

Operator composed(const Operator& outer, const Operator& inner) {
  return [=](const Vector& x, bool transposed) {
    return transposed ? inner(outer(x, true), true) : outer(inner(x, false), false);
  };
}

Operator operator_of(const Form& A) {
  return [&A](const Vector& x, bool transposed) { return A.times(x, transposed); };
}

// The Riesz representative of a functional of level k, in the span of B_j.
Vector component(const Spaces& spaces, Vector f, Index k, Index j) {
  for (; k > j; --k) f = transposed_times(spaces.prolongation[k], f);
  Vector x = spaces.gram[j]->solve(f);
  const Sparse& P = spaces.prolongation[j];
  if (j > 0) x -= times(P, spaces.gram[j - 1]->solve(transposed_times(P, f)));
  return x;
}

// Level by level, Gram-Schmidt on random functions. The second pass removes the rounding of the first.
Dense hierarchical_basis(const Spaces& X) {
  std::mt19937 random;
  Dense W;
  for (Index k = 0; k <= X.finest(); ++k) {
    const Dense coarse = std::exchange(W, Dense(X.gram[k]->size(), X.gram[k]->size()));
    for (Index j = 0; j < W.cols(); ++j) {
      Vector w(W.rows());
      for (double& entry : w) entry = static_cast<double>(random()) - 0x1p31;
      if (j < coarse.cols()) w = X.prolonged(coarse.col(j), k - 1, k);
      for (int pass = 0; pass < 2 && j >= coarse.cols(); ++pass)
        w -= product(W.leftCols(j), transposed_product(W.leftCols(j), X.gram[k]->times(w)));
      W.col(j) = w / X.norm(k, w);
    }
  }
  return W;
}

}  // namespace

Estimate continuity(const Hierarchy& h, Index k) {
  return operator_norm(operator_of(*h.A[k]), {*h.X.gram[k]}, {*h.Y.gram[k], true});
}

Estimate inverse_norm(const Hierarchy& h, Index k) {
  return operator_norm([&](const Vector& f, bool transposed) { return h.A[k]->solve(f, transposed); },
                       {*h.Y.gram[k], true}, {*h.X.gram[k]});
}

double block_norm(const Hierarchy& h, Index i, Index j, double floor) {
  const auto is_empty = [&](Index l) { return l > 0 && h.A[l]->size() == h.A[l - 1]->size(); };
  if (is_empty(i) || is_empty(j)) return 0;
  const Index k = std::max(i, j);
  const Spaces *from = &h.X, *to = &h.Y;
  Vector x = component(h.X, noise_vector(h.A[j]->size()), j, j);
  double norm = h.X.norm(j, x);
  const Index half_steps = std::clamp(100'000 / h.A[k]->size(), 4, 30);
  for (Index half_step = 0; half_step < half_steps; ++half_step) {
    x = component(*to, h.A[k]->times(from->prolonged(x / norm, j, k), from == &h.Y), k, i);
    norm = to->norm(i, x);
    if (!(norm > floor)) return 0;
    std::swap(from, to);
    std::swap(i, j);
  }
  return norm;
}

Estimate factor_norm(const Hierarchy& h, Factor factor) {
  const Norm X{*h.X.gram.back()};
  const Norm Y{*h.Y.gram.back()};
  const Norm Y_dual{*h.Y.gram.back(), true};
  const Operator M = operator_of(*h.A.back());
  const Operator U_inverse = sum_of_corrections(h.Y, {h.A, h.X}, {h.Y.gram, h.Y});
  const Operator L_inverse = sum_of_corrections(h.Y, {h.Y.gram, h.Y}, {h.A, h.X});
  if (factor == Factor::L) return operator_norm(composed(M, U_inverse), Y_dual, Y_dual);
  if (factor == Factor::U) return operator_norm(composed(L_inverse, M), X, Y);
  if (factor == Factor::L_inverse) return operator_norm(L_inverse, Y_dual, Y);
  return operator_norm(U_inverse, Y_dual, X);
}

}  // namespace infsup::fast::detail::galerkin

infsup::model::Definition8<Eigen::MatrixXd> infsup::fast::definition_8(const model::Hierarchy& hierarchy) {
  using namespace detail;
  model::check_shapes(hierarchy);
  const model::detail::Check check("definition_8");
  check.between("a number of unknowns", hierarchy.levels.back().matrix.rows, 1, 2000);
  const galerkin::Hierarchy h = galerkin::nested_hierarchy(hierarchy, {});
  const Dense W_Y = galerkin::hierarchical_basis(h.Y);
  Dense images = galerkin::hierarchical_basis(h.X);
  for (Index j = 0; j < images.cols(); ++j) images.col(j) = h.A.back()->times(images.col(j));
  std::vector<Index> sizes;
  for (Index k = 0; k <= h.finest(); ++k) sizes.push_back(h.A[k]->size() - (k == 0 ? 0 : h.A[k - 1]->size()));
  std::erase(sizes, 0);
  return {transposed_product(W_Y, images), transposed_product(W_Y, h.f), Blocks::of_sizes(sizes)};
}
