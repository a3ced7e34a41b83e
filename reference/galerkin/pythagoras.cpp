// The Pythagoras identity. If a is the scalar product of X and Y_k = X_k, then
//   |u - u_{k+1}|^2 + |u_{k+1} - u_k|^2 = |u - u_k|^2.
// The sum over k telescopes, so that quasi-orthogonality holds with C(N) = 1.
#include "model/io/arguments.hpp"
#include "reference/convergence/sequences.hpp"

namespace infsup::reference {

Sides<Rational> pythagoras(const Run& run, Index l, Index N) {
  const model::detail::Check check("pythagoras");
  check.between("l", l, 0).between("N", N, 0).sequence("error2", run.error2, l + N + 1);
  check.sequence("step2", run.step2, l + N);
  return {run.error2[l + N + 1] + detail::window_sum(run.step2, l, l + N), run.error2[l]};
}

}  // namespace infsup::reference
