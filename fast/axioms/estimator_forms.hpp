// The quadratic forms behind worst_cases.hpp, on the unknowns of a fine level.
#pragma once

#include <optional>

#include "fast/axioms/elements.hpp"
#include "fast/galerkin/operator_norm.hpp"
#include "model/galerkin.hpp"

namespace infsup::fast::detail::axioms {

struct EstimatorForms {
  galerkin::Map on_kept, on_new;  // the matrices of eta_0^2
  Sparse dual;                    // that of N^2
};

// Takes the work from `budget`, in units of one coefficient of one element. Nothing if that overdraws it.
std::optional<EstimatorForms> forms_in_space(const model::Problem& problem, const Discretization& method,
                                             const model::GalerkinLevel& level, const Elements& coarse,
                                             const Elements& fine, double& budget);
std::optional<EstimatorForms> forms_in_time(const model::GalerkinLevel& level, double& budget);

Column diagonal_of(const model::SparseMatrix& A);

}  // namespace infsup::fast::detail::axioms
