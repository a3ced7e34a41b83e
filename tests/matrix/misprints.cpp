// The counterexamples of proofs-notes/errata.md for section 5, and the signs of the Hilbert factors.
#include <catch2/catch.hpp>

#include "props/matrix/generators.hpp"
#include "reference/matrix/hilbert.hpp"
#include "reference/matrix/theorem_14.hpp"

using namespace infsup;
using namespace infsup::reference;
using namespace infsup::reference::detail;
using props::matrix_of;

TEST_CASE("Theorem 18 needs alpha = gamma^2/C^4") {
  StableMatrix stable = with_constants(matrix_of({{2, 0}, {0, 2}}), Blocks::scalar(2));
  REQUIRE(stable.constants.rho_squared.is_zero());
  CHECK(contraction(stable, 1).holds);
  stable.constants.alpha = 1;
  CHECK(static_cast<double>(contraction(stable, 1).left) == 3);
}

TEST_CASE("the pivot of Theorem 18 comes from M[j-1]") {
  const RationalMatrix M = matrix_of({{1, 2}, {3, 4}});
  const Blocks blocks = Blocks::scalar(2);
  CHECK(static_cast<double>(block_lu(M, blocks).U(1, 1)) == -2);
  CHECK(static_cast<double>(schur_complement(M, blocks, 1, 0)(0, 0)) == -2);
  CHECK(schur_complement(M, blocks, 1, 1)(0, 0).is_zero());
}

TEST_CASE("the bound of A_star^1 in Proposition 13 needs the norm of the identity") {
  const RationalMatrix M = matrix_of({{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 0.25}});
  const Neumann series = with_constants(M, Blocks::scalar(4)).series();
  CHECK(static_cast<double>(first_power(series, 2, 1).left) == Approx(1.905).margin(5e-4));
  CHECK(static_cast<double>(first_power(series, 2, 1).right) == Approx(1.109).margin(5e-4));
  CHECK(static_cast<double>(first_power(series, 2, 2).right) > 1.906);
}

TEST_CASE("Lemma 11 fails for j = 0") {
  const RationalMatrix I = RationalMatrix::Identity(3, 3);
  CHECK(bool(schatten_norm(real_matrix(upper_triangle(I)), 1) > schatten_norm(real_matrix(I), 1) / 2));
}

TEST_CASE("the factors of the modified Hilbert matrix have the paper's signs up to order 40") {
  const HilbertGrowth growth = hilbert_steps(40);
  CHECK(bool(growth.L_signs.left == growth.L_signs.right));
  CHECK(bool(growth.U_signs.left == growth.U_signs.right));
}
