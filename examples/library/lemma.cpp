// Lemma 11 for one matrix, on both sides.
#include <cmath>
#include <iostream>

#include "fast/paper.hpp"
#include "reference/paper.hpp"

int main() {
  const infsup::reference::RationalMatrix M{{1, 1}, {-0.5, 1}};
  const auto upper = infsup::reference::lemma_11(M, 2).upper;
  // upper.left is |U(M)|_4, upper.right is 2 |M|_4, and upper.holds says left <= right, decided in rationals.
  const double left = infsup::fast::lemma_11(M.cast<double>(), 2).upper.left;

  std::cout << upper.left << " <= " << upper.right << "\n";
  return upper.holds && std::abs(left - std::pow(7, 0.25)) < 1e-14 ? 0 : 1;
}
