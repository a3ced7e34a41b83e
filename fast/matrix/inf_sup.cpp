// 1/gamma is the largest norm of the X_j = M[j]^-1. A search proposes a block, and a sweep of Cholesky
// factors then either confirms that no X_j is larger or names one that is. So the search affects the time and
// not the result.
#include "fast/matrix/inf_sup.hpp"

#include <lapacke.h>

#include <cmath>

#include "fast/matrix/leading_inverses.hpp"

namespace infsup::fast::detail {
namespace {

class WeakestBlockSearch {
 public:
  WeakestBlockSearch(const Triangles& factors, const Blocks& blocks)
      : blocks_(blocks),
        inverses_(factors, blocks),
        upper_(inverses_.frobenius_squared()),
        effort_(blocks.count(), Effort::none) {
    if (!upper_.allFinite()) throw_out_of_range();
    const Index m = blocks.count();
    Index widest = 0;
    upper_.maxCoeff(&widest);
    for (const Index j : {0, widest, m - 1}) measure(j, Effort::rough);
    climb();

    double slack = inf_sup_tolerance;
    for (Index first = 0, last = m - 1;; ++sweeps) {
      const double bound = best.value * (1 + slack);
      while (first <= last && upper_[first] < bound) ++first;
      while (first <= last && upper_[last] < bound) --last;
      const auto above = first <= last ? inverses_.first_above(bound, first, last) : std::nullopt;
      if (!above) break;
      first = *above;
      measure(first, Effort::full);
      // The norms may go on rising, and a sweep for each of them would be slow.
      for (Index step = 1; first + step <= last; step *= 2) measure(first + step, Effort::rough);
      climb();
      if (best.value * (1 + slack / 2) < bound) slack *= 4;  // a false alarm, from rounding
      if (slack > 1) throw model::NumericalError("rounding errors hide which leading block is the weakest");
    }
    uncertainty = slack;
  }

  Eigenpair best;  // of X_j^T X_j
  Index block = 0;
  int sweeps = 1;
  double uncertainty = 0;

 private:
  enum class Effort { none, rough, full };

  void measure(Index j, Effort effort) {
    if (effort_[j] >= effort || (j != block && upper_[j] <= best.value)) return;
    effort_[j] = effort;
    Eigenpair pair = effort == Effort::full ? largest_eigenpair(blocks_.end(j), inverses_.gram())
                                            : rough_eigenpair(blocks_.end(j), inverses_.gram(), 16);
    if (j != block && pair.value <= best.value * (1 + inf_sup_tolerance / 4)) return;
    best = std::move(pair);
    block = j;
  }

  // Takes turns between the best vector for a block and the best block for a vector.
  void climb() {
    for (int turn = 0; turn < 16; ++turn) {
      const Index from = block;
      measure(from, Effort::full);
      Index next = 0;
      if (inverses_.squared_images(best.vector).maxCoeff(&next) <= best.value * (1 + inf_sup_tolerance))
        return;
      measure(next, Effort::full);
      if (block == from) return;
    }
  }

  const Blocks& blocks_;
  LeadingInverses inverses_;
  Column upper_;  // bounds of |X_j|^2
  std::vector<Effort> effort_;
};

// Elimination without row exchanges may lose more digits than the block's condition explains. With them it
// does not, so the weakest block is factored again. Its singular vectors are known well, and one solve
// suffices: gamma = 1 / (x^T M[j]^-1 y) has an error of second order in theirs.
double refined_gamma(const Dense& M, const std::vector<Index>& rows, Column y, const Column& x) {
  const auto n = static_cast<Index>(x.size());
  Dense A(n, n);
  for (Index j = 0; j < n; ++j) {
    for (Index i = 0; i < n; ++i) A(i, j) = M(rows[i], j);
  }
  std::vector<lapack_int> pivots(n);
  const int info = LAPACKE_dgesv_work(LAPACK_COL_MAJOR, n, 1, A.data(), n, pivots.data(), y.data(), n);
  if (info > 0) return 0;
  check_lapack(info, "dgesv");
  return 1 / x.dot(y);
}

}  // namespace

InfSup inf_sup(const Dense& M, const Triangles& factors, const Blocks& blocks) {
  const WeakestBlockSearch search(factors, blocks);
  const Column& y = search.best.vector;
  Column x = y;
  apply_triangle(factors.L_inverse, Shape::unit_lower, false, x);
  apply_triangle(factors.U_inverse, Shape::upper, false, x);
  x.normalize();
  const double gamma = 1 / std::sqrt(search.best.value);
  const double error = rounding_along(factors, y, x) / gamma;
  // Row exchanges can hurt a badly scaled matrix, which shows as a change beyond the estimated error.
  const double refined = error > 1e-13 ? refined_gamma(M, factors.rows, y, x) : gamma;
  return {std::abs(refined - gamma) <= std::min(error, 0.5) * gamma ? refined : gamma, search.block,
          error + search.uncertainty, search.sweeps};
}

}  // namespace infsup::fast::detail
