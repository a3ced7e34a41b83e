#include "reference/stokes/level.hpp"

namespace infsup::reference::detail {

model::GalerkinLevel next_level(Levels& levels, const Stokes& problem, Values coefficients) {
  const Mesh& mesh = problem.mesh;
  const std::optional<Mesh>& coarse = levels.coarse_mesh();
  const Real nu = to_real(problem.data.viscosity);
  const Index n = problem.quadratic.size, coarse_n = coarse ? Space(*coarse, 2).size : 0;
  const Index p = problem.first_pressure(), coarse_p = mesh.dimension * coarse_n;
  SparseMatrix G(coefficients.size()), P(coefficients.size());
  const SparseMatrix K = stiffness_matrix(mesh, problem.quadratic);
  const SparseMatrix P_2 = levels.prolongation_to(mesh, problem.quadratic);
  for (int k = 0; k < mesh.dimension; ++k) {
    add_block(G, nu, K, k * n, k * n);
    add_block(P, 1, P_2, k * n, k * coarse_n);
  }
  add_block(G, 1 / nu, mass_matrix(mesh, problem.linear), p, p);
  add_block(P, 1, levels.prolongation_to(mesh, problem.linear), p, coarse_p);

  GalerkinSystem system = galerkin_system(problem);
  Index coarse_multiplier = coarse ? coarse_p + coarse->vertex_count() : 0;
  for (const std::vector<Index>& piece : enclosed_pieces(problem)) {
    const auto m = static_cast<Index>(system.load.size());
    system.numbers.push_back(m);
    system.matrix.emplace_back();
    system.load.emplace_back(0);
    coefficients.emplace_back(0);
    G.push_back({{static_cast<Index>(G.size()), Real(1)}});
    P.emplace_back();
    if (coarse) P.back()[coarse_multiplier++] = 1;
    Real volume = 0;
    for (const Index T : piece) volume += Simplex(mesh, T).volume;
    for (const Index T : piece) {
      const Real weight = Simplex(mesh, T).volume / ((mesh.dimension + 1) * sqrt(nu * volume));
      for (const Index v : mesh.cells[T].vertices) {
        const Index i = system.numbers[p + v];
        system.matrix[m][i] = system.matrix[i][m] += weight;
      }
    }
  }
  return levels.next(mesh, system, G, P, coefficients, "nu |grad u|^2 + |p|^2 / nu");
}

}  // namespace infsup::reference::detail
