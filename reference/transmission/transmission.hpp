// The Johnson-Nedelec coupling. Find u in S^1(T) and phi in P^0(T|Gamma) such that, for all such v and psi,
//   (grad u, grad v) - <phi, v>       = (F, v) + <phi_0, v>,
//   <(1/2 - K) u + V phi, psi>        = <(1/2 - K) u_0, psi>,
// where u_0 is replaced by a piecewise linear approximation. Outside, the solution is K(u - u_0) - V phi.
// Coefficients are those of the vertices, then those of the boundary facets.
#pragma once

#include <memory>

#include "model/kinds/transmission.hpp"
#include "reference/adaptive.hpp"
#include "reference/fem/space.hpp"
#include "reference/transmission/operators.hpp"

namespace infsup::reference::detail {

// The problem on one mesh.
struct Transmission {
  Transmission(model::TransmissionData problem, Mesh cells, int extra_quadrature_degree = 0);

  model::TransmissionData data;
  Mesh mesh;
  Space space;
  int extra_degree;
  double accuracy;  // that the quadratures aim at
  std::vector<Facet> facets;
  Surface surface;
  BoundaryOperators operators;
  // Per vertex, 0 off Gamma: the mean, weighted by area, of the L2 projections of u_0 on the facets around
  // it. That reproduces piecewise linear data, and evaluates u_0 only inside facets.
  Values jump;

  Values u_of(const Values& x) const { return {x.begin(), x.begin() + space.size}; }
  Values phi_of(const Values& x) const { return {x.begin() + space.size, x.end()}; }
  Values w_of(const Values& x) const { return difference(jump, u_of(x)); }
};

SparseMatrix coupled_matrix(const Transmission& problem);
Values coupled_load(const Transmission& problem);
// Of |u|^2 in H1 plus <V phi, phi>. In 2D the logarithm takes twice the diagonal of the domain's bounding box
// as its unit of length, which makes V positive definite.
SparseMatrix gram_matrix(const Transmission& problem);

struct TransmissionIndicators {
  std::array<Values, 5> terms;  // per cell: the paper's four, and the oscillation of u_0
  double reached;               // the accuracy of the fourth

  Values total() const;
};
TransmissionIndicators indicators(const Transmission& problem, const Values& x);

std::unique_ptr<Discretization> discretize_transmission(const model::Problem& problem,
                                                        const model::Settings& settings);

}  // namespace infsup::reference::detail
