// Two conjectures about triangular truncation, tested on infsup's own matrices. The second is false.
//
// Use rc::prop, which fails the Catch2 test. rc::check only returns false, and Catch2 would pass.
#include <rapidcheck/catch.h>

#include "props/generators.hpp"
#include "reference/paper.hpp"

namespace generators = infsup::generators;
namespace reference = infsup::reference;
using reference::Real;

// Norms have 50 digits. Without a margin, rounding could refute an inequality where both sides are equal.
constexpr double margin = 1e-40;

TEST_CASE("constant: for p = 4, sqrt(2) serves in place of the 2 of Lemma 11") {
  rc::prop("|U(M)|_4 <= sqrt(2) |M|_4", [] {
    const reference::RationalMatrix M = *generators::matrices();
    const auto upper = reference::lemma_11(M, 2).upper;  // |U(M)|_4 <= 2 |M|_4
    RC_ASSERT(upper.left <= upper.right / sqrt(Real(2)) + margin);
  });
}

TEST_CASE("logarithm: for an inf-sup stable matrix, Lemma 17 needs none") {
  rc::prop("|U_b(M)| <= C", [] {
    const generators::StableMatrix A = *generators::stable_matrices();
    RC_ASSERT(reference::lemma_17(A.M, A.blocks).left <= reference::to_real(A.C) + margin);
  });
}
