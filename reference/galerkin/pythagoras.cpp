#include "reference/galerkin/pythagoras.hpp"

namespace infsup::reference::detail::galerkin {

Sides<Rational> pythagoras(const Run& run, Index l, Index N) {
  return {run.error2[l + N + 1] + window_sum(run.step2, l, l + N), run.error2[l]};
}

}  // namespace infsup::reference::detail::galerkin
