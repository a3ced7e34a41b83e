// The sequences of an adaptive run, and relaxed quasi-orthogonality:
//   sum_{k=l}^{l+N} |u_{k+1} - u_k|^2 <= C(N) |u - u_l|^2   for all l and N.
#pragma once

#include "reference/paper.hpp"

namespace infsup::reference::detail {

// x_first + ... + x_last
Rational window_sum(const Sequence& x, Index first, Index last);

// The least C(0), ..., C(F-1) for the windows that lie within the run. Levels without error are passed over.
Sequence observed_quasi_orthogonality(const Sequence& step2, const Sequence& error2);

// The least D(0), ..., D(F) with eta_l^2 + ... + eta_{l+N}^2 <= D(N) eta_l^2. A window that passes the last
// level counts as far as it goes, so that D rises with N. Vanishing eta_l are passed over.
Sequence observed_summability(const Sequence& eta2);

// The least C_mon with eta_{l+k}^2 <= C_mon eta_l^2 for k >= 0.
Rational observed_quasi_monotonicity(const Sequence& eta2);

// The least C_lin with eta_{l+k}^2 <= C_lin q^k eta_l^2 for k >= 0.
Rational observed_linear_convergence(const Sequence& eta2, const Rational& q);

}  // namespace infsup::reference::detail
