// Quasi-orthogonality by halving: C(N) = min(4 K^2, K^4) (1 + c)^ceil(log2(N + 1)), with K = C/gamma.
#pragma once

#include "model/basics.hpp"

namespace infsup::fast::detail {

struct Halving {
  // Needs 0 < gamma and 0 < C.
  Halving(double C, double gamma);

  double c;      // sqrt(1 - 1/K^2)
  double step;   // min(4 K^2, K^4)
  double delta;  // 1 - log2(1 + c), so that C(N) grows like N^(1 - delta)

  // (1 + c)^ceil(log2 n)
  double factor(model::Index n) const;
  double quasi_orthogonality(model::Index N) const { return step * factor(N + 1); }
};

}  // namespace infsup::fast::detail
