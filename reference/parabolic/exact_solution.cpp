// The statement stands in exact_solution.hpp.
#include "reference/parabolic/exact_solution.hpp"

namespace infsup::reference::detail::parabolic {
namespace {

Real form_value(const Matrix& x, const Matrix& G, const Matrix& y) {
  return product(transpose(x), product(G, y))(0, 0);
}

}  // namespace

ExactSolution::ExactSolution(const Evolution& evolution)
    : operators_(space_time(evolution)),
      B_(solve(operators_.M, operators_.A)),
      B_inverse_(inverse(B_)),
      A_inverse_(inverse(operators_.A)),
      dual_(product(operators_.M, solve(operators_.H, operators_.M))) {}

// By Taylor's series for a short interval, and from its halves for a longer one.
const ExactSolution::Flow& ExactSolution::flow(const Rational& k) {
  if (flows_.contains(k)) return flows_[k];
  const Matrix X = scaled(-to_real(k), B_);
  const Real size = sqrt(frobenius_squared(X));
  if (size > 1.0 / 64) {
    const auto& [E, W] = flow(k / 2);
    return flows_[k] = {product(E, E), add(W, product(transpose(E), product(W, E)))};
  }
  Flow term{identity(B_.rows()),
            scaled(to_real(k), add(operators_.H, product(transpose(B_), product(dual_, B_))))};
  Flow total = term;
  Real bound = 1;  // on the relative size of both terms
  for (int m = 1; bound > epsilon(); ++m) {
    const Matrix WX = product(term.W, X);
    term = {scaled(Real(1) / m, product(term.E, X)), scaled(Real(1) / (m + 1), add(WX, transpose(WX)))};
    total = {add(total.E, term.E), add(total.W, term.W)};
    bound *= 2 * size / m;
  }
  return flows_[k] = total;
}

ExactSolution::Error ExactSolution::error(CrankNicolson& scheme, const Partition& t, const Trajectory& u_T) {
  const auto& [M, A, H] = operators_;
  Error error;
  Matrix u = stacked({u_T[0]});
  for (Index i = 0; i < interval_count(t); ++i) {
    const Real k = step(t, i);
    const auto& [E, W] = flow(t[i + 1] - t[i]);
    const Matrix f_1 = stacked({scheme.source(t, i).slope});
    const Matrix f_0 = add(stacked({scheme.source(t, i).mean}), f_1, -k / 2);
    const Matrix p_1 = product(A_inverse_, f_1), p_0 = product(A_inverse_, add(f_0, product(M, p_1), -1));
    const Matrix w_0 = add(u, p_0, -1), w_k = product(E, w_0);
    // int w ds and int s w ds follow from w = -B^-1 w'.
    const Matrix I_0 = product(B_inverse_, add(w_0, w_k, -1)), I_1 = product(B_inverse_, add(I_0, w_k, -k));
    // The error is w + q, with q = p - u_T = q_0 + s q_1.
    const Matrix q_0 = add(p_0, stacked({u_T[i]}), -1);
    const Matrix q_1 = add(p_1, stacked({difference(u_T[i + 1], u_T[i])}), -1 / k);
    const Matrix q_middle = add(q_0, q_1, k / 2);
    const Real w_w = form_value(w_0, W, w_0);
    const Real w_q =
        form_value(I_0, H, q_0) + form_value(I_1, H, q_1) + form_value(add(w_k, w_0, -1), dual_, q_1);
    const Real q_q = k * (form_value(q_middle, H, q_middle) + k * k / 12 * form_value(q_1, H, q_1) +
                          form_value(q_1, dual_, q_1));
    error.X_squared += w_w + 2 * w_q + q_q;
    // Where u is stationary, w and q are themselves only the rounding of u - p.
    error.scale += w_w + q_q + k * form_value(u, H, u) + form_value(u, M, u);
    u = add(add(p_0, p_1, k), w_k);
  }
  const Matrix e = add(u, stacked({u_T.back()}), -1);
  error.final_squared = form_value(e, M, e);
  return error;
}

}  // namespace infsup::reference::detail::parabolic
