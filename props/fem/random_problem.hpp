// Elliptic and Stokes problems with random meshes and polynomial data.
#pragma once

#include "model/kinds/elliptic.hpp"
#include "model/kinds/stokes.hpp"
#include "props/framework/property.hpp"

namespace infsup::props {

// Non-symmetric and often indefinite, with value, flux and default parts of the boundary.
model::EllipticData random_elliptic_data(Case& c);
// Its exact solution lies in the finite element space.
model::EllipticData reproducible_elliptic_data(Case& c);

// With walls, velocity data and outflow, and with zero, one or two enclosed pieces.
model::StokesData random_stokes_data(Case& c);
// Its exact velocity is quadratic and its exact pressure linear.
model::StokesData reproducible_stokes_data(Case& c);

// -Laplace u = 0 with u = 0 on the boundary, by linear elements.
model::EllipticData poisson_data(const model::Mesh& mesh);

model::Problem as_problem(const model::EllipticData& data);
model::Problem as_problem(const model::StokesData& data);

}  // namespace infsup::props
