// The least constants of quasi-orthogonality, summability and quasi-monotonicity on a finite run.
// The arguments are norms, not their squares: only quotients are squared, so no scale underflows.
#pragma once

#include <span>
#include <vector>

namespace infsup::fast::detail {

// C(0), ..., C(F-1) from |u_{k+1} - u_k| and |u - u_k|. Levels without error are passed over.
std::vector<double> observed_quasi_orthogonality(std::span<const double> steps,
                                                 std::span<const double> errors);

// D(0), ..., D(F). A window that passes the last level counts as far as it goes.
std::vector<double> observed_summability(std::span<const double> eta);

double observed_quasi_monotonicity(std::span<const double> eta);

}  // namespace infsup::fast::detail
