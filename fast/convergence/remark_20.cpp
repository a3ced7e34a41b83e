// Remark 20: linear convergence bounds the sum of all steps.
#include <numeric>

#include "fast/paper.hpp"
#include "model/io/arguments.hpp"

namespace infsup::fast {

Sides<double> remark_20(const Run& run, double C_rel, double C, double q, Index l) {
  const model::detail::Check check("remark_20");
  check.between("l", l, 0).sequence("eta2", run.eta2, l).sequence("step2", run.step2, l);
  check.at_least("C_rel", C_rel, 0).at_least("C", C, 0).need(0 <= q && q < 1, "0 <= q < 1");
  return {std::accumulate(run.step2.begin() + l, run.step2.end(), 0.0),
          2 * C_rel * C_rel * C * (1 + q) / (1 - q) * run.eta2[l]};
}

}  // namespace infsup::fast
