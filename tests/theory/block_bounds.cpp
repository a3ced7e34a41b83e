// Both sides of Lemmas 15 and 17 on several blocks, in closed form. Their tightest cases have one block
// or an infinite p, and so say nothing of the factors in m.
#include <catch2/catch.hpp>
#include <cmath>

#include "reference/matrix/lemma_15.hpp"
#include "reference/paper.hpp"

namespace {
namespace block_bounds {

using namespace infsup::reference;

void check_sides(const Real& left, const Real& right, double known_left, double known_right) {
  CHECK(static_cast<double>(left) == Approx(known_left).epsilon(1e-14));
  CHECK(static_cast<double>(right) == Approx(known_right).epsilon(1e-14));
}

Matrix diagonal(int a, int b, int c) { return Matrix{{a, 0, 0}, {0, b, 0}, {0, 0, c}}; }

// X has the columns (3, 4, 0)/5 and (0, 0, -1). A diagonal matrix keeps them orthogonal, so their lengths are
// the singular values.
TEST_CASE("Lemma 15 has its known sides for p = 3 and two blocks") {
  const auto blocks = infsup::model::Blocks::of_sizes({2, 1});
  const Vector x = Matrix{{3}, {4}, {-2}};
  const auto norm = [](double first_squared, double second) {
    return std::cbrt(std::pow(first_squared, 1.5) + std::pow(second, 3));
  };
  const auto [i, ii, iii, iv] = lemma_15(diagonal(3, 1, 2), diagonal(1, 2, 4), x, blocks, 3);
  check_sides(i.left, i.right, norm(5.8, 8), 3 * norm(2.92, 4));
  check_sides(ii.left, ii.right, std::sqrt(113), norm(3.88, 2) * std::sqrt(29));
  check_sides(iii.left, iii.right, norm(3.88, 2), std::cbrt(2) * 3);
  check_sides(iv.left, iv.right, std::sqrt(9 + 64), 4 * std::sqrt(9 + 4));

  const auto check_enclosure = [&](const Matrix& A, int p, double lower, double upper) {
    const auto found = detail::block_norm(A, blocks, p);
    check_sides(found.lower, found.upper, lower, upper);
  };
  check_enclosure(diagonal(3, 1, 2), 1, 5, 5);
  check_enclosure(diagonal(3, 1, 2), 3, std::cbrt(27 + 8), std::cbrt(27 + 1 + 8));
  check_enclosure(diagonal(3, 3, 2), 3, std::cbrt(27 + 8), std::cbrt((9 + 4) * 3));
}

TEST_CASE("the constant of Lemma 17 is ceil(log2 m) + 1, for m blocks") {
  const auto [m, constant] =
      GENERATE(table<int, int>({{1, 1}, {2, 2}, {3, 3}, {4, 3}, {5, 4}, {8, 4}, {9, 5}}));
  const auto blocks = infsup::model::Blocks::of_sizes(std::vector<Index>(m, 2));
  const auto [left, right] = lemma_17(3 * RationalMatrix::Identity(blocks.order(), blocks.order()), blocks);
  check_sides(left, right, 3, 3 * constant);
}

}  // namespace block_bounds
}  // namespace
