// Matrices and load vectors over all nodes of a space, and the Galerkin system in the free ones.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "reference/fem/space.hpp"
#include "reference/linalg/sparse.hpp"

namespace infsup::reference::detail {

// The form int (F(u) v + G(u) . grad v). At the point x it replaces the jet of each u by (F(u), G(u)).
using Form = std::function<void(const Point& x, std::vector<Jet>& trial)>;
using Function = std::function<Real(const Point& x)>;

// Rows are test functions. `degree` is that of the whole integrand.
SparseMatrix assemble(const Mesh& mesh, const Space& test, const Space& trial, int degree, const Form& form);
SparseMatrix stiffness_matrix(const Mesh& mesh, const Space& space);
SparseMatrix mass_matrix(const Mesh& mesh, const Space& space);
// int f v for each basis function v. `degree` is that of f.
Values load_vector(const Mesh& mesh, const Space& space, int degree, const Function& f);

// From the coefficients in a subspace to those in `fine`. The cells' parents lead from `fine_mesh` to
// `coarse_mesh`, unless the two are the same object.
SparseMatrix prolongation(const Mesh& coarse_mesh, const Space& coarse, const Mesh& fine_mesh,
                          const Space& fine);

// Per coefficient: its value, if that is prescribed.
using FixedValues = std::vector<std::optional<Real>>;

// Per coefficient: its number among the free ones, or -1.
std::vector<Index> free_numbers(const FixedValues& fixed);
Index free_count(const FixedValues& fixed);
// The rows and columns whose number is not -1.
SparseMatrix submatrix(const SparseMatrix& A, const std::vector<Index>& rows,
                       const std::vector<Index>& columns);

// A x = b in the free coefficients, with the fixed ones moved to the right.
struct GalerkinSystem {
  GalerkinSystem(const SparseMatrix& A, const Values& b, FixedValues prescribed);

  FixedValues fixed;
  std::vector<Index> numbers;
  SparseMatrix matrix;
  Values load;

  // All coefficients, from the free ones.
  Values extend(const Values& x) const;
  // `coefficients` lists those of each element in turn.
  model::LinearSystem rounded(const std::vector<Index>& coefficients) const;
};

}  // namespace infsup::reference::detail
