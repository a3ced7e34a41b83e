// Theorem 21's Taylor-Hood method. Find u in S^2(T)^d, equal to g at the fixed nodes, and p in S^1(T) with
//   int nu grad u : grad v - int p div v - int q div u = int f . v
// for all q and all v that vanish at those nodes. On a piece of the domain without outflow, p and q have mean
// zero.
#pragma once

#include <memory>

#include "model/kinds/stokes.hpp"
#include "reference/adaptive.hpp"
#include "reference/fem/boundary.hpp"

namespace infsup::reference::detail {

// The problem on one mesh. Its coefficients are those of u_1, ..., u_d and p, one field after the other.
struct Stokes {
  Stokes(model::StokesData problem, Mesh cells, int extra_quadrature_degree = 0);

  model::StokesData data;
  Mesh mesh;
  Space quadratic;
  Space linear;
  std::vector<Boundary> boundary;  // per component
  int extra_degree;

  Index first_pressure() const { return mesh.dimension * quadratic.size; }
  Values velocity(const Values& coefficients, int k) const;
  Values pressure(const Values& coefficients) const;
};

// The connected pieces that have no outflow, each as its cells.
std::vector<std::vector<Index>> enclosed_pieces(const Stokes& problem);
// Throws InputError if g has a net flux through an enclosed piece, NumericalError if a piece has only
// outflow.
void check_solvable(const Stokes& problem, const std::string& origin);

// [nu K, B^T; B, 0] over all coefficients, the fixed ones included.
SparseMatrix stokes_matrix(const Stokes& problem);
FixedValues fixed_values(const Stokes& problem);
// With all pressures free, so it is singular, though solvable, if there is an enclosed piece.
GalerkinSystem galerkin_system(const Stokes& problem);

struct StokesSolution {
  Values coefficients;
  double condition_number = 1;
};
StokesSolution galerkin_solution(const Stokes& problem);

// eta_T^2 for the functions with these coefficients.
Values indicators(const Stokes& problem, const Values& coefficients);
// The norms, and the error if the exact solution is known.
void add_norms(const Stokes& problem, const Values& coefficients, model::Level& level);

std::unique_ptr<Discretization> discretize_stokes(const model::Problem& problem,
                                                  const model::Settings& settings);

}  // namespace infsup::reference::detail
