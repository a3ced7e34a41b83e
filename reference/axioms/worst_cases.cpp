#include "reference/axioms/worst_cases.hpp"

#include <algorithm>
#include <functional>

#include "model/mesh/bisections.hpp"
#include "reference/elliptic/elliptic.hpp"
#include "reference/fem/integrals.hpp"
#include "reference/linalg/linear_algebra.hpp"
#include "reference/stokes/stokes.hpp"
#include "reference/transmission/transmission.hpp"

namespace infsup::reference::detail::axioms {
namespace {

struct Meshes {
  Simplex parent(Index T) const { return {coarse, fine.cells[T].parent}; }
  Real h(Index T) const { return element_size(coarse, parent(T)); }

  Mesh coarse, fine;
};

// The squared indicators and N^2, as quadratic polynomials in the unknowns of the fine mesh.
struct Quadratics {
  std::function<Values(const Values&)> eta2;
  std::function<Real(const Values&)> N2;
};

// What Cauchy and Schwarz pair with h^2 |residual|^2 on the coarse elements and h |jump|^2 on their facets.
Real dual_to_residuals(const Meshes& meshes, const Space& space, const Values& coefficients) {
  const Mesh& mesh = meshes.fine;
  const PiecewiseFunction w = piecewise(mesh, space, coefficients);
  const auto neighbour = neighbours(mesh);
  Real sum = 0;
  for (Index T = 0; T < mesh.cell_count(); ++T) {
    if (std::ranges::all_of(space.nodes[T], [&](Index i) { return coefficients[i] == 0; })) continue;
    const Simplex simplex(mesh, T);
    const Real h = meshes.h(T);
    const auto value = [&](const Barycentric& l) { return Values{w[T].value(l)}; };
    sum += squared_norm(simplex, space.degree, value) / (h * h);
    for (int i = 0; i <= mesh.dimension; ++i) {
      const std::optional<Index> S = neighbour[T][i];
      if (S && mesh.cells[*S].parent == mesh.cells[T].parent) continue;
      sum += squared_facet_norm(simplex, i, space.degree, value) / (S ? 2 * (h + meshes.h(*S)) : h);
    }
  }
  return sum;
}

Quadratics elliptic_quadratics(const model::EllipticData& data, const Meshes& meshes) {
  const Elliptic problem(data, meshes.fine);
  const GalerkinSystem system = galerkin_system(problem);
  return {[=](const Values& x) { return indicators(problem, system.extend(x)); },
          [=](const Values& x) { return dual_to_residuals(meshes, problem.space, system.extend(x)); }};
}

// The pressure meets div u. That is affine, so (d + 1) |smallest facet| |div u|^2_T <= |T| |div u|^2_facets.
Quadratics stokes_quadratics(const model::StokesData& data, const Meshes& meshes) {
  const Stokes problem(data, meshes.fine);
  const GalerkinSystem system = galerkin_system(problem);
  const auto N2 = [=](const Values& x) {
    const int d = problem.mesh.dimension;
    const Real nu = to_real(problem.data.viscosity);
    const Values w = system.extend(x);
    Real sum = 0;
    for (int k = 0; k < d; ++k)
      sum += nu * dual_to_residuals(meshes, problem.quadratic, problem.velocity(w, k));
    const PiecewiseFunction p = piecewise(problem.mesh, problem.linear, problem.pressure(w));
    for (Index T = 0; T < problem.mesh.cell_count(); ++T) {
      const Simplex parent = meshes.parent(T);
      Real area = parent.area(0);
      for (int i = 1; i <= d; ++i) area = std::min(area, parent.area(i));
      sum += parent.volume / (nu * (d + 1) * meshes.h(T) * area) *
             squared_norm(Simplex(problem.mesh, T), 1,
                          [&](const Barycentric& l) { return Values{p[T].value(l)}; });
    }
    return sum;
  };
  return {[=](const Values& x) { return indicators(problem, system.extend(x)); }, N2};
}

// The boundary residual has mean zero on each coarse facet, whose Poincare constant is at most diam / pi.
Quadratics transmission_quadratics(const model::TransmissionData& data, const Meshes& meshes) {
  const auto problem = std::make_shared<const Transmission>(data, meshes.fine);
  const auto N2 = [=](const Values& x) {
    Real sum = dual_to_residuals(meshes, problem->space, problem->u_of(x));
    const Values psi = problem->phi_of(x);
    for (std::size_t E = 0; E < psi.size(); ++E) {
      const auto [T, i] = problem->facets[E];
      const Real poincare = meshes.parent(T).diameter / acos(Real(-1));
      sum += pow(poincare * psi[E], 2) * Simplex(meshes.fine, T).area(i) / meshes.h(T);
    }
    return sum;
  };
  return {[=](const Values& x) { return indicators(*problem, x).total(); }, N2};
}

// The matrices of the quadratic parts of several polynomials f, by second differences.
std::vector<Matrix> quadratic_parts(Index n, const std::function<Values(const Values&)>& f) {
  const Values origin = f(Values(n));
  std::vector<Matrix> parts(origin.size(), Matrix(n, n));
  std::vector<Values> single;
  for (Index i = 0; i < n; ++i) {
    Values e_i(n);
    e_i[i] = 1;
    single.push_back(f(e_i));
    for (Index j = 0; j <= i; ++j) {
      Values x = e_i;
      x[j] += 1;
      const Values both = f(x);
      for (std::size_t k = 0; k < parts.size(); ++k)
        parts[k](i, j) = parts[k](j, i) = (both[k] - single[i][k] - single[j][k] + origin[k]) / 2;
    }
  }
  return parts;
}

// Only at its own node is a coarse basis function 1. A piecewise constant is 1 on all sons, and I takes their
// mean with the weights of N. A multiplier has no weight.
Matrix interpolation(const Matrix& P, const Matrix& N) {
  Matrix I = Matrix::Zero(P.cols(), P.rows());
  for (Index j = 0; j < P.cols(); ++j) {
    Real sum = 0;
    for (Index i = 0; i < P.rows(); ++i) {
      if (abs(P(i, j) - 1) < sqrt(epsilon())) sum += I(j, i) = N(i, i) > 0 ? N(i, i) : Real(1);
    }
    for (Index i = 0; i < P.rows(); ++i) I(j, i) /= sum;
  }
  return I;
}

// The largest sqrt(x^T F x / x^T G x).
Real largest_ratio(const Matrix& F, const Matrix& G) {
  const Matrix R = cholesky(G).inverse(), R_T = R.transpose();
  return sqrt(spectral_norm(Matrix(R * F * R_T)));
}

Meshes meshes_after(Mesh mesh, const model::Settings& settings, const model::Markings& markings) {
  mesh.mesh_size = settings.mesh_size;
  Meshes meshes{{}, std::move(mesh)};
  for (const std::vector<Index>& marked : markings) {
    meshes.coarse = meshes.fine;
    meshes.fine = refine(meshes.coarse, marked, model::detail::bisections(settings, meshes.coarse.dimension));
  }
  return meshes;
}

}  // namespace

WorstCase worst_case(const model::Problem& problem, const model::Markings& markings, const Refinement& pair) {
  Meshes meshes;
  Quadratics f;
  if (problem.kind == "stokes") {
    const auto& data = problem.as<model::StokesData>();
    meshes = meshes_after(with_interior_vertices(initial_mesh(data.mesh)), problem.settings, markings);
    f = stokes_quadratics(data, meshes);
  } else if (problem.kind == "transmission") {
    const auto& data = problem.as<model::TransmissionData>();
    meshes = meshes_after(initial_mesh(data.mesh), problem.settings, markings);
    f = transmission_quadratics(data, meshes);
  } else {
    const auto& data = problem.as<model::EllipticData>();
    meshes = meshes_after(initial_mesh(data.mesh), problem.settings, markings);
    f = elliptic_quadratics(data, meshes);
  }

  const auto n = static_cast<Index>(pair.A.rows());
  const std::vector<Matrix> eta_0 = quadratic_parts(n, f.eta2);
  Matrix on_kept = Matrix::Zero(n, n), on_new = on_kept;
  Real q = 0;
  for (Index T = 0; T < meshes.fine.cell_count(); ++T) {
    (pair.is_kept(T) ? on_kept : on_new) += eta_0[T];
    if (!pair.is_kept(T)) q = std::max(q, element_size(meshes.fine, Simplex(meshes.fine, T)) / meshes.h(T));
  }

  const Matrix N = quadratic_parts(n, [&](const Values& x) { return Values{f.N2(x)}; })[0];
  const Matrix w = Matrix(pair.A.transpose()).inverse() * pair.G;  // a column for each z
  const Matrix rest = w - pair.P * interpolation(pair.P, N) * w;
  return {.C_stab = largest_ratio(on_kept, pair.G),
          .q = q,
          .C_new = largest_ratio(on_new, pair.G),
          .C_dlr = largest_ratio(Matrix(rest.transpose()) * N * rest, pair.G)};
}

}  // namespace infsup::reference::detail::axioms
