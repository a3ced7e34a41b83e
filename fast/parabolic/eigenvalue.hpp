// The largest lambda with A x = lambda B x, for symmetric A and positive definite B, by Lanczos' recurrence
// in the scalar product of B. It keeps three vectors, as a space-time vector may be very long.
#pragma once

#include <functional>

#include "fast/parabolic/panels.hpp"

namespace infsup::fast::detail::parabolic {

using Map = std::function<Values(const Values&)>;

// The estimates rise. The last gained less than the relative `tolerance` over the final third of the steps.
double largest_eigenvalue(std::size_t size, const Map& A, const Map& B_inverse, double tolerance);

}  // namespace infsup::fast::detail::parabolic
