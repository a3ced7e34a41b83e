// What an estimator history says about the rate and about linear convergence, in double precision.
#pragma once

#include <vector>

#include "model/history.hpp"

namespace infsup::fast {

// `levels` comes from model::levels_to_fit.
model::RateFit fit_rate(const model::History& history, const std::vector<model::Index>& levels);

// For at least two positive estimators. Throws NumericalError if a constant overflows.
model::LinearConvergence linear_convergence(const std::vector<model::Number>& estimators);

}  // namespace infsup::fast
