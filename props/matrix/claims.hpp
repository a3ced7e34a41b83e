// Claims about matrices.
#pragma once

#include "props/convergence/claims.hpp"
#include "props/framework/example.hpp"
#include "props/matrix/generators.hpp"

namespace infsup::props {

// Records the tightness of the norms, and then decides exactly. Braces give Sides, never this.
void claim(Case& c, std::string_view label, const std::same_as<DecidedSides> auto& sides) {
  claim(c, label, Sides<Real>{sides.left, sides.right});
  c.require(std::string(label) + ", exactly", sides.holds);
}

inline void claim_identity(Case& c, std::string_view label, const Sides<RationalMatrix>& sides) {
  c.equal(label, sides.left, sides.right);
}

// The step from p to 2p of Lemmas 11 and 16.
inline void claim_doubling(Case& c, const reference::detail::DoublingStep& step) {
  claim_identity(c, "split", step.split);
  claim(c, "triangle", step.triangle);
  claim(c, "induction", step.induction);
  claim(c, "hoelder", step.hoelder);
}

// The steps of Proposition 13 and Theorem 18.
inline void claim_series_step(Case& c, const reference::detail::SeriesStep& step) {
  claim(c, "decay", step.decay);
  claim(c, "triangle", step.triangle);
  claim(c, "outer", step.outer);
  claim(c, "inner", step.inner);
  claim(c, "stability", step.stability);
  claim(c, "interpolation", step.interpolation);
  claim(c, "rate", step.rate);
  claim(c, "power", step.power);
  claim(c, "term", step.term);
}

void show_sides(Sheet& s, const std::string& left, const std::string& right, const auto& sides) {
  s.compare(left, sides.left, right, sides.right);
}

}  // namespace infsup::props
