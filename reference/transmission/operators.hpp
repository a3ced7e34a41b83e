// The single layer (V phi)(x) = int_Gamma G(x - y) phi(y) dy and the double layer
// (K w)(x) = int_Gamma d/dn(y) G(x - y) w(y) dy, for piecewise constant phi and continuous piecewise linear
// w.
#pragma once

#include "reference/linalg/sparse.hpp"
#include "reference/transmission/panel.hpp"

namespace infsup::reference::detail {

struct Surface {
  // The boundary facets, in the order of boundary_facets().
  explicit Surface(const Mesh& mesh);

  int dimension;
  std::vector<std::vector<Index>> vertices;  // per panel, in the order of its corners
  std::vector<Corners> corners;

  Index size() const { return static_cast<Index>(corners.size()); }
};

struct PairIntegrals {
  Real single;                 // <V 1_T, 1_S>
  std::array<Real, 3> from_T;  // <K lambda_j^T, 1_S>
  std::array<Real, 3> from_S;  // <K lambda_j^S, 1_T>
  double reached = 0;          // the accuracy, relative to |S| |T| times the size of the kernel
};

// In closed form, to the working precision.
PairIntegrals segment_integrals(const Corners& S, const Corners& T);

// Rows are panels; the columns of V are panels and those of K the mesh's vertices.
struct BoundaryOperators {
  // In 3D the quadrature aims at `accuracy`.
  BoundaryOperators(const Surface& surface, double accuracy);

  SparseMatrix V, K;
  double reached = 0;
};

// For one pair of triangles.
PairIntegrals triangle_integrals(const Corners& S, const Corners& T, double accuracy);

// int_Gamma (G(x - y) phi(y) + d/dn(y) G(x - y) w(y)) dy at a point off Gamma.
template <class Scalar>
Values potential(const Surface& surface, const Values& phi, const Values& w,
                 const std::vector<Arrow<Real>>& points);

struct GradientNorms {
  Values squared;  // per panel
  double reached;
};
// The L2 norms of the tangential gradient of V phi + (K - 1/2) w.
GradientNorms trace_gradient_norms(const Surface& surface, const Values& phi, const Values& w,
                                   double accuracy);

}  // namespace infsup::reference::detail
