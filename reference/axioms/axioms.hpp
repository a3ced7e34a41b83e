// The axioms of section 2, for a mesh and a refinement of it. Let d = |u_fine - u|, and let eta(S)^2 be the
// sum of the squared indicators on a set S of elements.
//   (A1)  |eta_fine(S) - eta(S)| <= C_stab d                     for all sets S of kept elements,
//   (A2)  eta_fine(new)^2        <= q_red eta(refined)^2 + C_red d^2,
//   (A4)  d^2                    <= C_dlr^2 eta(refined)^2.
#pragma once

#include "model/paper.hpp"
#include "model/problem.hpp"
#include "reference/dense.hpp"
#include "reference/mesh/simplex.hpp"

namespace infsup::reference::detail::axioms {

// The Galerkin solutions of a problem of any kind, before and after the last of `markings`. Its boundary
// values must be the same on both meshes.
struct Refinement {
  Refinement(const model::Problem& problem, const model::Markings& markings);

  bool is_kept(Index fine_element) const;

  Values eta2, fine_eta2;
  std::vector<Index> parents;
  Matrix A, G, P;  // on the fine mesh: the form, the scalar product of X, and the coarse test functions
  Real d;
};

// S holds kept elements, by their numbers in the fine mesh.
model::Sides<Real> stability(const Refinement& pair, const std::vector<Index>& S, const Real& C_stab);
model::Sides<Real> reduction(const Refinement& pair, const Real& q_red, const Real& C_red);
model::Sides<Real> discrete_reliability(const Refinement& pair, const Real& C_dlr);

}  // namespace infsup::reference::detail::axioms
