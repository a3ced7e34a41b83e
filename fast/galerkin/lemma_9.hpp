// Lemma 9: the block columns of U^-1, which bound C(N) together with |U|, and the worst case over all loads.
#pragma once

#include "fast/galerkin/hierarchy.hpp"
#include "fast/galerkin/operator_norm.hpp"

namespace infsup::fast::detail::galerkin {

// |U^-1(:,k)|; 0 if level k adds no function.
Estimate column_norm(const Hierarchy& h, Index k);

// The supremum over all loads of sum_k |u_{k+1} - u_k|^2 / |u_F - u_0|^2.
Estimate worst_case(const Hierarchy& h);

}  // namespace infsup::fast::detail::galerkin
