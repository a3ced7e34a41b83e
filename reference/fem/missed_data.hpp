// The reference keeps to one plain rule for each term. This tells where such a rule misses part of the data.
#pragma once

#include <string>
#include <vector>

#include "model/problem.hpp"

namespace infsup::reference::detail {

// A clause for each formula that has such a place on the initial mesh, as in
// "problem.toml:3: source has a jump or a narrow feature near (0.3, 0.6)".
std::vector<std::string> missed_data(const model::Problem& problem);

}  // namespace infsup::reference::detail
