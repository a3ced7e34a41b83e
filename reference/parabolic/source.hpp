// The source on an interval T of length k with midpoint m. Its L^2 projection onto the affine functions is
//   P f = mean + (t - m) slope,   mean = 1/k int f dt,   slope = 12/k^3 int (t - m) f dt,
// and its oscillation is |f - P f|^2 in L^2(T; V*). The paper assumes P f = f.
#pragma once

#include "reference/parabolic/evolution.hpp"

namespace infsup::reference::detail::parabolic {

struct LocalSource {
  Values mean, slope;
  Real oscillation;
};

// `riesz` solves with H.
LocalSource project_source(const Evolution& evolution, const SparseLu& riesz, const Rational& left,
                           const Rational& right);

}  // namespace infsup::reference::detail::parabolic
