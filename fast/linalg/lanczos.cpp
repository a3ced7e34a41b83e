#include "fast/linalg/lanczos.hpp"

#include <cblas.h>
#include <lapacke.h>

#include <cmath>
#include <random>

namespace infsup::fast::detail {
namespace {

// Of the tridiagonal matrix with this diagonal and off-diagonal, which LAPACK may scale.
Eigenpair largest_ritz_pair(Column diagonal, Column off_diagonal) {
  const auto k = static_cast<Index>(diagonal.size());
  Column values(k), vector(k);
  std::vector<lapack_int> failed(k);
  lapack_int found = 0;
  check_lapack(LAPACKE_dstevx(LAPACK_COL_MAJOR, 'V', 'I', k, diagonal.data(), off_diagonal.data(), 0, 0, k, k,
                              0, &found, values.data(), vector.data(), k, failed.data()),
               "dstevx");
  check_lapack(found == 1 ? 0 : 1, "dstevx");
  return {values[0], vector};
}

// Returns whether `best` has converged. The basis is kept orthogonal by Gram-Schmidt, taken twice.
bool run_lanczos(Index n, const SymmetricOperator& S, Index steps, Eigenpair& best) {
  steps = std::min(steps, n);
  Dense Q(n, steps), w(n, 1);
  Column alpha = Column::Zero(steps), beta(steps), h(steps);
  std::minstd_rand random;
  for (Index i = 0; i < n; ++i) w(i) = static_cast<double>(random()) * 0x1p-30 - 1;
  for (Index k = 1;; ++k) {
    w /= k == 1 ? w.norm() : beta[k - 2];
    Q.col(k - 1) = w;
    S(w);
    for (int pass = 0; pass < 2; ++pass) {
      cblas_dgemv(CblasColMajor, CblasTrans, n, k, 1, Q.data(), n, w.data(), 1, 0, h.setZero().data(), 1);
      cblas_dgemv(CblasColMajor, CblasNoTrans, n, k, -1, Q.data(), n, h.data(), 1, 1, w.data(), 1);
      alpha[k - 1] += h[k - 1];
    }
    beta[k - 1] = cblas_dnrm2(n, w.data(), 1);
    if (!std::isfinite(alpha[k - 1] + beta[k - 1])) throw_out_of_range();
    const bool invariant = k == n || beta[k - 1] <= lanczos_tolerance * alpha.maxCoeff();
    if (!invariant && k < steps && k % 4 != 0) continue;
    const Eigenpair ritz = largest_ritz_pair(alpha.head(k), beta.head(k));
    const bool converged =
        invariant || beta[k - 1] * std::abs(ritz.vector[k - 1]) <= lanczos_tolerance * ritz.value;
    if (!converged && k < steps) continue;
    best = {std::max(ritz.value, 0.0), Column::Zero(n)};
    cblas_dgemv(CblasColMajor, CblasNoTrans, n, k, 1, Q.data(), n, ritz.vector.data(), 1, 1,
                best.vector.data(), 1);
    return converged;
  }
}

}  // namespace

Eigenpair rough_eigenpair(Index n, const SymmetricOperator& S, Index steps) {
  Eigenpair best;
  if (n > 0) run_lanczos(n, S, steps, best);
  return best;
}

Eigenpair largest_eigenpair(Index n, const SymmetricOperator& S) {
  Eigenpair best;
  if (n == 0 || run_lanczos(n, S, std::max(64, n / 4), best)) return best;
  Dense formed = Dense::Identity(n, n);
  S(formed);
  Column values(n);
  lapack_int found = 0, support[2];
  check_lapack(LAPACKE_dsyevr(LAPACK_COL_MAJOR, 'V', 'I', 'L', n, formed.data(), n, 0, 0, n, n, 0, &found,
                              values.data(), best.vector.data(), n, support),
               "dsyevr");
  check_lapack(found == 1 ? 0 : 1, "dsyevr");
  best.value = values[0];
  return best;
}

double spectral_norm(const Dense& A, Shape shape) {
  const double largest = A.size() == 0 ? 0 : A.cwiseAbs().maxCoeff();
  if (largest == 0) return 0;
  // Dividing by the largest entry keeps the squares in range.
  const auto gram = [&](Dense& X) {
    for (const bool transposed : {false, true}) {
      if (shape == Shape::full) {
        X = transposed ? transposed_product(A, X) : product(A, X);
      } else {
        apply_triangle(A, shape, transposed, X);
      }
      X /= largest;
    }
  };
  return largest * std::sqrt(largest_eigenpair(static_cast<Index>(A.cols()), gram).value);
}

}  // namespace infsup::fast::detail
