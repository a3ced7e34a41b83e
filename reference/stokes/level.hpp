// The Stokes problem in the norm nu |grad u|^2 + |p|^2 / nu. Each enclosed piece gets a multiplier for the
// mean of its pressure. With the constants these span a summand of X that is orthogonal in the norm and in
// the form, and on which the form is an isometry. So all constants are those of the mean-zero pressures.
#pragma once

#include "reference/fem/levels.hpp"
#include "reference/stokes/stokes.hpp"

namespace infsup::reference::detail {

model::GalerkinLevel next_level(Levels& levels, const Stokes& problem, Values coefficients);

}  // namespace infsup::reference::detail
