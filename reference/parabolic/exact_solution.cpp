// The statement stands in exact_solution.hpp.
#include "reference/parabolic/exact_solution.hpp"

namespace infsup::reference::detail::parabolic {
namespace {

Real form_value(const Matrix& x, const Matrix& G, const Matrix& y) {
  return (x.transpose() * (G * y))(0, 0);
}

}  // namespace

ExactSolution::ExactSolution(const Evolution& evolution)
    : operators_(space_time(evolution)),
      B_(operators_.M.lu().solve(operators_.A)),
      B_inverse_(B_.inverse()),
      A_inverse_(operators_.A.inverse()),
      dual_(operators_.M * operators_.H.lu().solve(operators_.M)) {}

// By Taylor's series for a short interval, and from its halves for a longer one.
const ExactSolution::Flow& ExactSolution::flow(const Rational& k) {
  if (flows_.contains(k)) return flows_[k];
  const Matrix X = -to_real(k) * B_;
  const Real size = X.norm();
  if (size > 1.0 / 64) {
    const auto& [E, W] = flow(k / 2);
    return flows_[k] = {E * E, W + E.transpose() * (W * E)};
  }
  Flow term{Matrix::Identity(X.rows(), X.rows()),
            to_real(k) * (operators_.H + B_.transpose() * (dual_ * B_))};
  Flow total = term;
  Real bound = 1;  // on the relative size of both terms
  for (int m = 1; bound > epsilon(); ++m) {
    const Matrix WX = term.W * X;
    term = {term.E * X / m, (WX + WX.transpose()) / (m + 1)};
    total = {total.E + term.E, total.W + term.W};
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
    const Matrix f_0 = stacked({scheme.source(t, i).mean}) - k / 2 * f_1;
    const Matrix p_1 = A_inverse_ * f_1, p_0 = A_inverse_ * (f_0 - M * p_1);
    const Matrix w_0 = u - p_0, w_k = E * w_0;
    // int w ds and int s w ds follow from w = -B^-1 w'.
    const Matrix I_0 = B_inverse_ * (w_0 - w_k), I_1 = B_inverse_ * (I_0 - k * w_k);
    // The error is w + q, with q = p - u_T = q_0 + s q_1.
    const Matrix q_0 = p_0 - stacked({u_T[i]});
    const Matrix q_1 = p_1 - 1 / k * stacked({difference(u_T[i + 1], u_T[i])});
    const Matrix q_middle = q_0 + k / 2 * q_1;
    const Real w_w = form_value(w_0, W, w_0);
    const Real w_q = form_value(I_0, H, q_0) + form_value(I_1, H, q_1) + form_value(w_k - w_0, dual_, q_1);
    const Real q_q = k * (form_value(q_middle, H, q_middle) +
                          k * k / 12 * form_value(q_1, H, q_1) +
                          form_value(q_1, dual_, q_1));
    error.X_squared += w_w + 2 * w_q + q_q;
    // Where u is stationary, w and q are themselves only the rounding of u - p.
    error.scale += w_w + q_q + k * form_value(u, H, u) + form_value(u, M, u);
    u = p_0 + k * p_1 + w_k;
  }
  const Matrix e = u - stacked({u_T.back()});
  error.final_squared = form_value(e, M, e);
  return error;
}

}  // namespace infsup::reference::detail::parabolic
