// Lemma 16. U_b(M) keeps the blocks of M on and above the diagonal. For q = 1 and q = 2,
//   |||U_b(M)|||_(2^q) <= 2^(q-1) |||M|||_(2^q).
// The proof gives this for each X in D_b, because U_b(M) X = U_sb(M X).
#pragma once

#include "reference/matrix/lemma_11.hpp"

namespace infsup::reference::detail {

// U_sb(A): column j of the n by m matrix A, down to the end of block j.
RationalMatrix semi_block_upper_part(RationalMatrix A, const Blocks& blocks);

struct Lemma16 {
  Sides<RationalMatrix> commutes;  // U_b(M) X = U_sb(M X)
  DecidedSides two;                // |U_b(M) X|_2 <= |M X|_2
  DoublingStep step;               // from 2 to 4, as in Lemma 11
  DecidedSides four;               // |U_b(M) X|_4 <= 2 |M X|_4
};
Lemma16 lemma_16_steps(const RationalMatrix& M, const RationalMatrix& X, const Blocks& blocks);

}  // namespace infsup::reference::detail
