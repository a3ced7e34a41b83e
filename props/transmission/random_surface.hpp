// Domains, boundaries and pairs of panels for the properties of the transmission problem.
#pragma once

#include <vector>

#include "fast/transmission/surface.hpp"
#include "model/kinds/transmission.hpp"
#include "props/framework/property.hpp"
#include "reference/transmission/operators.hpp"

namespace infsup::props {

// A random mesh of any size and position: with a notch or in two pieces, and at times flattened.
model::Mesh random_domain(Case& c);

// The boundary of `domain` after bisections that crowd towards one vertex, with at least `facets` panels.
fast::detail::Surface graded_surface(Case& c, const model::Mesh& domain, model::Index facets);

// Entries from -1 to 1, from one draw.
std::vector<double> random_density(Case& c, model::Index size);

// Two panels that share an edge or a vertex, or nearly do, at angles down to 2 degrees and with size ratios
// up to 2^20.
fast::detail::Surface random_pair(Case& c);

reference::detail::Corners exact_corners(const fast::detail::Surface& surface, model::Index panel);

model::Problem as_problem(const model::TransmissionData& data);

}  // namespace infsup::props
