// What an estimator history says about the rate and about linear convergence.
#pragma once

#include <vector>

#include "model/history.hpp"

namespace infsup::reference {

// `levels` comes from model::levels_to_fit.
model::RateFit fit_rate(const model::History& history, const std::vector<model::Index>& levels);

// For at least two positive estimators. Throws NumericalError beyond 2,000 levels.
model::LinearConvergence linear_convergence(const std::vector<model::Number>& estimators);

}  // namespace infsup::reference
