// Integrals over single cells and facets, of which estimators and norms are made.
#pragma once

#include <functional>
#include <vector>

#include "reference/fem/data.hpp"
#include "reference/fem/space.hpp"

namespace infsup::reference::detail {

using Integrand = std::function<Real(const Barycentric& lambda)>;
using VectorIntegrand = std::function<Values(const Barycentric& lambda)>;

// `degree` is that of f, here and below.
Real integral(const Simplex& T, int degree, const Integrand& f);
Real facet_integral(const Simplex& T, int facet, int degree, const Integrand& f);

// |f|^2 in L2(T), and in L2 of a facet.
Real squared_norm(const Simplex& T, int degree, const VectorIntegrand& f);
Real squared_facet_norm(const Simplex& T, int facet, int degree, const VectorIntegrand& f);

// A member of a space, cell by cell.
using PiecewiseFunction = std::vector<LocalFunction>;
PiecewiseFunction piecewise(const Mesh& mesh, const Space& space, const Values& coefficients);

// |u|^2 and |grad (exact - u)|^2 in L2 of the domain. With the default, the latter is |grad u|^2.
Real squared_l2_norm(const Mesh& mesh, const PiecewiseFunction& u);
Real squared_gradient_distance(const Mesh& mesh, const PiecewiseFunction& u, const Expression& exact = {},
                               int extra_degree = 0);

}  // namespace infsup::reference::detail
