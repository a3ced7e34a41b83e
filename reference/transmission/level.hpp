// The transmission problem in the norm of gram_matrix().
#pragma once

#include "reference/fem/levels.hpp"
#include "reference/transmission/transmission.hpp"

namespace infsup::reference::detail {

model::GalerkinLevel next_level(Levels& levels, const Transmission& problem, const Values& x);

}  // namespace infsup::reference::detail
