// Matrices for the properties of section 5. Entries are small rationals, and zero draws give the identity.
#pragma once

#include "props/framework/property.hpp"
#include "reference/matrix/proposition_13.hpp"

namespace infsup::props {

using model::Blocks;

// Uneven blocks of a total order up to `largest`, from one block to scalar ones.
Blocks draw_blocks(Case& c, int largest);
// From 1 on. Each row counts as a block.
Index draw_order(Case& c, int largest);
Blocks draw_scalar_blocks(Case& c, int largest);

// A multiple of the identity, or a general, sparse, triangular, Toeplitz, symmetric indefinite, saddle-point,
// skew plus identity, orthogonal or rank-one matrix.
RationalMatrix draw_matrix(Case& c, Index n, std::string_view name = "M");

// One of those, shifted where a leading block is singular. At times one leading block is made nearly
// singular.
RationalMatrix draw_regular(Case& c, const Blocks& blocks);
// With its constants C and gamma.
reference::detail::StableMatrix draw_stable(Case& c, const Blocks& blocks);

// The sum of the columns of an X in D_b with |X| <= 1. Most columns have length exactly 1.
RationalVector draw_block_columns(Case& c, const Blocks& blocks);

// 2, infinity, 4, 1, or a number between.
Real draw_exponent(Case& c);

// The matrix with these rows.
RationalMatrix matrix_of(std::initializer_list<std::initializer_list<double>> rows);

}  // namespace infsup::props
