// A mesh and any refinement of it, with the constants of (A1), (A2) and (A4) for this pair. No constant looks
// at a load or a solution.
#pragma once

#include "fast/axioms/level.hpp"

namespace infsup::fast::detail::axioms {

struct Refinement {
  // `fine_level` descends from `coarse_level`, or is it.
  Refinement(const Level& coarse_level, const Level& fine_level);

  // Each is a largest ratio over the fine space, of eta_0 on the kept or the new cells to the norm.
  double C_stab() const { return fine.lipschitz_constant(is_kept); }
  double C_red() const;
  // The largest N(w - I w)^(1/2) / |w| over the fine space, where I interpolates at the coarse nodes and N is
  // Level::residual_weights. It bounds the residual's dual norm by the indicators of the refined cells.
  double C_interpolation() const;
  double C_dlr() const { return C_interpolation() / fine.inf_sup(); }

  // Of squares on the coarse cells that are refined, or on those that are not.
  double sum(const Squares& squares, bool refined) const;
  Column carried() const { return product(P, coarse.u); }
  // |u_fine - u_coarse|
  double change() const;
  // What rounding and quadrature may add to a squared estimator.
  double slack() const;

  const Level &coarse, &fine;
  Dense P;
  std::vector<Ancestor> ancestors;
  std::vector<bool> is_kept;     // per fine cell
  std::vector<bool> is_refined;  // per coarse cell
  std::vector<double> q;         // per coarse cell: the largest h of a descendant, over its own
};

}  // namespace infsup::fast::detail::axioms
