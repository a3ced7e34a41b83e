// The Pythagoras identity: if a is the scalar product, the errors follow from the steps.
#include <numeric>

#include "fast/paper.hpp"
#include "model/io/arguments.hpp"

namespace infsup::fast {

Sides<double> pythagoras(const Run& run, Index l, Index N) {
  const model::detail::Check check("pythagoras");
  check.between("l", l, 0).between("N", N, 0).sequence("error2", run.error2, l + N + 1);
  check.sequence("step2", run.step2, l + N);
  return {std::accumulate(&run.step2[l], &run.step2[l + N] + 1, run.error2[l + N + 1]), run.error2[l]};
}

}  // namespace infsup::fast
