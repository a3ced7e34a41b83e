// The course in time of a formula in x, y, z and t.
#pragma once

#include <vector>

#include "model/expression.hpp"

namespace infsup::model::detail {

// Formulas in t alone that have the pulses and switches of f: its nonlinear parts that depend on t, with zero
// for all that depends on the place alone. So a flash exp(-(r^2 + (t - 1)^2) / w) is taken at its centre.
std::vector<Expression> parts_in_time(const Expression& f);

}  // namespace infsup::model::detail
