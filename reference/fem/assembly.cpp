// Each integral over the domain is a sum over cells and quadrature points.
#include "reference/fem/assembly.hpp"

#include "reference/fem/quadrature.hpp"

namespace infsup::reference::detail {

SparseMatrix assemble(const Mesh& mesh, const Space& test, const Space& trial, int degree, const Form& form) {
  SparseMatrix A(test.size);
  for (Index T = 0; T < mesh.cell_count(); ++T) {
    const Simplex simplex(mesh, T);
    std::vector<Values> mean(test.positions.size(), Values(trial.positions.size()));
    for (const auto& [lambda, weight] : simplex_rule(mesh.dimension, degree)) {
      const std::vector<Jet> v = shape_jets(test.degree, simplex, lambda);
      std::vector<Jet> u = shape_jets(trial.degree, simplex, lambda);
      form(simplex.point(lambda), u);
      for (std::size_t i = 0; i < v.size(); ++i) {
        for (std::size_t j = 0; j < u.size(); ++j) {
          mean[i][j] += weight * (u[j].value * v[i].value + dot(u[j].gradient, v[i].gradient));
        }
      }
    }
    for (std::size_t i = 0; i < mean.size(); ++i) {
      for (std::size_t j = 0; j < mean[i].size(); ++j) {
        add_entry(A, test.nodes[T][i], trial.nodes[T][j], simplex.volume * mean[i][j]);
      }
    }
  }
  return A;
}

SparseMatrix stiffness_matrix(const Mesh& mesh, const Space& space) {
  return assemble(mesh, space, space, 2 * space.degree - 2, [](const Point&, std::vector<Jet>& trial) {
    for (Jet& u : trial) u.value = 0;
  });
}

SparseMatrix mass_matrix(const Mesh& mesh, const Space& space) {
  return assemble(mesh, space, space, 2 * space.degree, [](const Point&, std::vector<Jet>& trial) {
    for (Jet& u : trial) u.gradient.clear();
  });
}

Values load_vector(const Mesh& mesh, const Space& space, int degree, const Function& f) {
  Values b(space.size);
  for (Index T = 0; T < mesh.cell_count(); ++T) {
    const Simplex simplex(mesh, T);
    for (const auto& [lambda, weight] : simplex_rule(mesh.dimension, degree + space.degree)) {
      const Values terms =
          scaled(simplex.volume * weight * f(simplex.point(lambda)), shape_values(space.degree, lambda));
      for (std::size_t i = 0; i < terms.size(); ++i) b[space.nodes[T][i]] += terms[i];
    }
  }
  return b;
}

SparseMatrix prolongation(const Mesh& coarse_mesh, const Space& coarse, const Mesh& fine_mesh,
                          const Space& fine) {
  SparseMatrix P(fine.size);
  for (Index T = 0; T < fine_mesh.cell_count(); ++T) {
    const Index parent = &coarse_mesh == &fine_mesh ? T : fine_mesh.cells[T].parent;
    const Simplex inner(fine_mesh, T);
    const Simplex outer(coarse_mesh, parent);
    for (std::size_t i = 0; i < fine.positions.size(); ++i) {
      std::map<Index, Real>& row = P[fine.nodes[T][i]];
      if (!row.empty()) continue;
      const Values phi = shape_values(coarse.degree, outer.barycentric(inner.point(fine.positions[i])));
      for (std::size_t j = 0; j < phi.size(); ++j) row[coarse.nodes[parent][j]] = phi[j];
    }
  }
  return P;
}

}  // namespace infsup::reference::detail
