// The constants that inf-sup stability alone gives. With r = gamma / C_a, Lemmas 9 and 19 and Theorem 18 give
//   C(N) = C_qo (N + 2)^(1-delta),   C_qo = 100 (1 + 1/r)^2 / r^8,   delta = r^2 / 36,
// and Lemma 5 then gives D(N) <= D_tilde N^(1-delta), from which Remark 7 goes on.
// proofs-notes/lemma-9.md and lemma-5.md derive them.
#pragma once

#include "reference/convergence/lemma_5.hpp"
#include "reference/convergence/remark_7.hpp"

namespace infsup::reference::detail {

struct OrthogonalityConstants {
  Rational C_qo, delta;
};

// Needs 0 < gamma <= C_a.
OrthogonalityConstants orthogonality_constants(const Rational& C_a, const Rational& gamma);
// C(N)
Real a_priori_quasi_orthogonality(const OrthogonalityConstants& constants, Index N);
SublinearGrowth a_priori_growth(const OrthogonalityConstants& orthogonality,
                                const EstimatorConstants& estimator);

}  // namespace infsup::reference::detail
