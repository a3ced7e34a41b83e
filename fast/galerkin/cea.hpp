// Cea's estimate: the error of each level, and the least error that its space allows.
#pragma once

#include "fast/galerkin/hierarchy.hpp"

namespace infsup::fast::detail::galerkin {

// |u_F - u_k| for the functions u_k of all levels.
std::vector<double> distances(const Spaces& X, const Vector& u_F, const PerLevel& u);

// The orthogonal projections of u_F.
PerLevel best_approximations(const Spaces& X, const Vector& u_F);

}  // namespace infsup::fast::detail::galerkin
