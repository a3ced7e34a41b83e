#pragma once

#include "model/settings.hpp"

namespace infsup::model::detail {

// How often a marked simplex is bisected. Twice is near the quickest way to a given estimator throughout, and
// uniform refinement halves the mesh size.
inline int bisections(const Settings& settings, int dimension) {
  return settings.bisections.value_or(settings.uniform ? dimension : 2);
}

}  // namespace infsup::model::detail
