// S^p(T) for p = 1 and 2: continuous piecewise polynomials, given by their values at the Lagrange nodes.
#pragma once

#include <vector>

#include "model/level.hpp"
#include "reference/mesh/simplex.hpp"

namespace infsup::reference::detail {

// Vertex v is node v. The nodes of a cell are its vertices, then the midpoints of 01 12 02 (03 13 23).
struct Space {
  Space(const Mesh& mesh, int p);

  int degree;
  Index size;
  std::vector<std::vector<Index>> nodes;  // per cell
  std::vector<Barycentric> positions;     // of the nodes within a cell
};

// The value and the gradient of a function at one point.
struct Jet {
  Real value;
  Point gradient;
};

// The nodal basis of one cell.
Values shape_values(int degree, const Barycentric& lambda);
std::vector<Jet> shape_jets(int degree, const Simplex& simplex, const Barycentric& lambda);

// A member of the space on one cell.
class LocalFunction {
 public:
  LocalFunction(const Space& space, const Values& coefficients, Index T, const Simplex& simplex);

  Real value(const Barycentric& lambda) const;
  Point gradient(const Barycentric& lambda) const;
  const std::vector<Point>& hessian() const { return hessian_; }
  Real laplacian() const;

 private:
  int degree_;
  Values coefficients_;
  std::vector<Point> vertex_gradients_;  // they determine the gradient, which is affine
  std::vector<Point> hessian_;
};

// The grid "solution" with the nodes as its points and the cell field "region".
model::Grid make_grid(const Mesh& mesh, const Space& space);
// Rounds a field that is given component by component.
model::Field make_field(const std::string& name, const std::vector<Values>& components);

}  // namespace infsup::reference::detail
