// The true error |u - u_T|_X against the exact solution of M u' + A u = f, for an f that is affine on each
// interval. There, with s = t - t_i and B = M^-1 A,
//   u = p + w,   p(s) = p_0 + s p_1 an affine solution,   w(s) = exp(-s B) w(0),
// and all integrals have closed forms. Nothing here steps in time.
#pragma once

#include "reference/parabolic/crank_nicolson.hpp"
#include "reference/parabolic/space_time.hpp"

namespace infsup::reference::detail::parabolic {

class ExactSolution {
 public:
  explicit ExactSolution(const Evolution& evolution);

  struct Error {
    Real X_squared;
    Real final_squared;  // e^T M e at the end
    Real scale;          // of the terms that cancel in X_squared
  };
  // u starts where u_T does.
  Error error(CrankNicolson& scheme, const Partition& t, const Trajectory& u_T);

 private:
  // E = exp(-k B), and W with |w|^2_X = w(0)^T W w(0) on [0, k].
  struct Flow {
    Matrix E, W;
  };
  const Flow& flow(const Rational& k);

  SpaceTime<Matrix> operators_;
  Matrix B_, B_inverse_, A_inverse_;
  Matrix dual_;  // |M v|^2_V* = v^T dual_ v
  std::map<Rational, Flow> flows_;
};

}  // namespace infsup::reference::detail::parabolic
