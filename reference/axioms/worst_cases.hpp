// Constants of the axioms that serve every load on one refinement. An indicator is the norm of an affine
// function of u. Let eta_0 belong to its linear part, and let the maxima run over the fine space.
//   (A1)  C_stab = max eta_0(v; kept) / |v|, by the triangle inequality.
//   (A2)  Likewise eta_fine(new) <= sqrt(q) eta(refined) + C_new d, where C_new = max eta_0(v; new) / |v| and
//         q is the largest h of a son over that of its parent. This leaves out Stokes' divergence term.
//   (A4)  Integration by parts gives a(u_fine - u, w) <= eta(refined) N(w - I w), where I interpolates on the
//         coarse mesh. So C_dlr = max N(w - I w) / |z|, where w solves a(., w) = (., z).
#pragma once

#include "reference/axioms/axioms.hpp"

namespace infsup::reference::detail::axioms {

struct WorstCase {
  Real C_stab, q, C_new, C_dlr;

  // By Young's inequality, for q < q_red.
  Real C_red(const Real& q_red) const { return C_new * C_new * q_red / (q_red - q); }
};

// For an elliptic, Stokes or transmission problem with some dozens of unknowns; Lemmas 26 and 27 serve in
// time. `pair` belongs to the same problem and markings.
WorstCase worst_case(const model::Problem& problem, const model::Markings& markings, const Refinement& pair);

}  // namespace infsup::reference::detail::axioms
