// Find u in S^p(T) with u = g at the fixed nodes and, for all v in S^p(T) that vanish there,
//   int (a grad u . grad v + (b . grad u + c u) v) = int f v + int_(flux facets) g v.
// The form need be neither symmetric nor definite.
#pragma once

#include <memory>

#include "model/kinds/elliptic.hpp"
#include "reference/adaptive.hpp"
#include "reference/fem/boundary.hpp"

namespace infsup::reference::detail {

// The problem on one mesh.
struct Elliptic {
  Elliptic(model::EllipticData problem, Mesh cells, int extra_quadrature_degree = 0);

  model::EllipticData data;
  Mesh mesh;
  Space space;
  Boundary boundary;
  int extra_degree;
};

// The matrix a at x, row by row.
std::vector<Point> diffusion_at(const Expressions& a, const Point& x);
Point times(const std::vector<Point>& matrix, const Point& x);

// Over all nodes, the fixed ones included.
SparseMatrix elliptic_matrix(const Mesh& mesh, const Space& space, const model::Coefficients& coefficients,
                             int extra_degree);
GalerkinSystem galerkin_system(const Elliptic& problem);

// eta_T^2 for the function with these coefficients.
Values indicators(const Elliptic& problem, const Values& coefficients);

std::unique_ptr<Discretization> discretize_elliptic(const model::Problem& problem,
                                                    const model::Settings& settings);

}  // namespace infsup::reference::detail
