#include "fast/galerkin/definition_8.hpp"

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

}  // namespace

Estimate continuity(const Hierarchy& h, Index k) {
  return operator_norm(operator_of(*h.A[k]), {*h.X.gram[k]}, {*h.Y.gram[k], true});
}

Estimate inverse_norm(const Hierarchy& h, Index k) {
  return operator_norm([&](const Vector& f, bool transposed) { return h.A[k]->solve(f, transposed); },
                       {*h.Y.gram[k], true}, {*h.X.gram[k]});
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
