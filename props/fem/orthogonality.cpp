// Galerkin orthogonality: a(u_fine - u_coarse, v) = 0 for every test function v of the coarse mesh. In
// matrices, with the prolongation P, the free rows of P^T A_fine (u_fine - P u_coarse) vanish.
#include <algorithm>
#include <set>

#include "props/fem/random_problem.hpp"
#include "props/mesh/random_mesh.hpp"
#include "reference/elliptic/elliptic.hpp"
#include "reference/stokes/stokes.hpp"

namespace infsup::props {
namespace {

namespace fe = reference::detail;

fe::Mesh randomly_refined(Case& c, const fe::Mesh& mesh) {
  const std::vector<model::Index> marked = random_marking(c, mesh.cell_count());
  return fe::refine(mesh, marked, c.integer(1, 2));
}

// a(u_fine - u_coarse, v) for each coarse basis function v.
fe::Values tested_difference(const fe::SparseMatrix& A, const fe::SparseMatrix& P, const fe::Values& fine,
                             const fe::Values& coarse) {
  return fe::multiply(fe::transposed(P, static_cast<model::Index>(coarse.size())),
                      fe::multiply(A, fe::difference(fine, fe::multiply(P, coarse))));
}

// Both solutions are backward stable, so rounding leaves |A| |u| rounding units, whatever the condition
// number.
void claim_orthogonal(Case& c, const fe::Values& tested, const fe::FixedValues& fixed,
                      const fe::SparseMatrix& A, const fe::Values& fine, const fe::Values& coarse) {
  Real largest = 0;
  for (const auto& row : A) {
    for (const auto& [j, entry] : row) largest = std::max(largest, abs(entry));
  }
  const Real scale = largest * sqrt(fe::dot(fine, fine) + fe::dot(coarse, coarse));
  c.require("spaces", tested.size() == fixed.size());
  for (std::size_t i = 0; i < tested.size(); ++i) {
    if (!fixed[i] || c.variant("fixed-nodes-too")) c.nearly_equal("orthogonality", tested[i], 0, scale);
  }
}

INFSUP_PROPERTY(.name = "elliptic-orthogonality", .result = "elliptic",
                .statement = "a(u_fine - u_coarse, v) = 0 for all coarse test functions", .cases = 20,
                .false_variants = {"fixed-nodes-too"}) {
  const model::EllipticData data = random_elliptic_data(c);
  const fe::Elliptic coarse(data, randomly_refined(c, fe::initial_mesh(data.mesh)));
  const fe::Elliptic fine(data, randomly_refined(c, coarse.mesh));
  const fe::GalerkinSystem small = fe::galerkin_system(coarse);
  const fe::GalerkinSystem large = fe::galerkin_system(fine);
  const fe::Values u = small.extend(fe::SparseLu(small.matrix).solve(small.load));
  const fe::Values w = large.extend(fe::SparseLu(large.matrix).solve(large.load));
  const fe::SparseMatrix A = fe::elliptic_matrix(fine.mesh, fine.space, data.coefficients, 0);
  const fe::SparseMatrix P = fe::prolongation(coarse.mesh, coarse.space, fine.mesh, fine.space);
  claim_orthogonal(c, tested_difference(A, P, w, u), small.fixed, A, w, u);
}

fe::SparseMatrix stokes_prolongation(const fe::Stokes& coarse, const fe::Stokes& fine) {
  fe::SparseMatrix P(fine.first_pressure() + fine.linear.size);
  const fe::SparseMatrix quadratic =
      fe::prolongation(coarse.mesh, coarse.quadratic, fine.mesh, fine.quadratic);
  for (int k = 0; k < fine.mesh.dimension; ++k) {
    fe::add_block(P, 1, quadratic, k * fine.quadratic.size, k * coarse.quadratic.size);
  }
  fe::add_block(P, 1, fe::prolongation(coarse.mesh, coarse.linear, fine.mesh, fine.linear),
                fine.first_pressure(), coarse.first_pressure());
  return P;
}

// From a functional's values at the hat functions q to those at q minus its mean on each enclosed piece.
void test_with_mean_zero(const fe::Stokes& problem, fe::Values& tested) {
  const fe::Values integrals =
      fe::load_vector(problem.mesh, problem.linear, 0, [](const auto&) { return Real(1); });
  for (const std::vector<model::Index>& piece : fe::enclosed_pieces(problem)) {
    std::set<model::Index> vertices;
    for (const model::Index T : piece) {
      vertices.insert(problem.mesh.cells[T].vertices.begin(), problem.mesh.cells[T].vertices.end());
    }
    Real at_one = 0;
    Real volume = 0;
    for (const model::Index v : vertices) {
      at_one += tested[problem.first_pressure() + v];
      volume += integrals[v];
    }
    for (const model::Index v : vertices)
      tested[problem.first_pressure() + v] -= at_one * integrals[v] / volume;
  }
}

INFSUP_PROPERTY(.name = "theorem-21-orthogonality", .result = "theorem-21",
                .statement = "a((u, p)_fine - (u, p)_coarse, (v, q)) = 0 for all coarse test functions",
                .cases = 12, .false_variants = {"fixed-nodes-too"}) {
  const model::StokesData data = random_stokes_data(c);
  const fe::Stokes coarse(data, fe::with_interior_vertices(fe::initial_mesh(data.mesh)));
  const fe::Stokes fine(data, randomly_refined(c, coarse.mesh));
  const fe::Values u = fe::galerkin_solution(coarse).coefficients;
  const fe::Values w = fe::galerkin_solution(fine).coefficients;
  const fe::SparseMatrix A = fe::stokes_matrix(fine);
  fe::Values tested = tested_difference(A, stokes_prolongation(coarse, fine), w, u);
  test_with_mean_zero(coarse, tested);
  claim_orthogonal(c, tested, fe::fixed_values(coarse), A, w, u);
}

}  // namespace
}  // namespace infsup::props
