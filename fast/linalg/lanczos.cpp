#include "fast/linalg/lanczos.hpp"

#include <cblas.h>
#include <lapacke.h>

#include <algorithm>
#include <cmath>
#include <random>
#include <utility>

namespace infsup::fast::detail {
namespace {

Column random_start(std::size_t n) {
  std::minstd_rand random;
  Column w(n);
  for (double& entry : w) entry = static_cast<double>(random()) * 0x1p-30 - 1;
  return w;
}

// Returns whether `best` has converged.
bool run_lanczos(Index n, const SymmetricOperator& S, Index steps, Eigenpair& best) {
  steps = std::min(steps, n);
  Lanczos lanczos(random_start(n), steps, [&](const Column& x) -> Column {
    Dense image = x;
    S(image);
    return image;
  });
  bool converged = false;
  for (Index k = 1; k <= steps && !converged; ++k) {
    converged = !lanczos.step() || k == n;
    if (!lanczos.remainder().allFinite()) throw_out_of_range();
    if (k == steps || k % 4 == 0) converged = converged || lanczos.has_converged();
  }
  best = lanczos.pair();
  return converged;
}

}  // namespace

Lanczos::Lanczos(Column start, Index capacity, Map S, Riesz riesz)
    : S_(std::move(S)),
      riesz_(std::move(riesz)),
      keeps_basis_(capacity > 0),
      w_(std::move(start)),
      basis_(w_.size(), keeps_basis_ ? capacity : 2),
      functionals_(w_.size(), riesz_ ? basis_.cols() : 0) {}

bool Lanczos::step() {
  const auto n = static_cast<Index>(w_.size()), k = static_cast<Index>(alpha_.size());
  Column q = riesz_ ? riesz_(w_) : w_;
  const double length = riesz_ ? std::sqrt(std::max(0.0, q.dot(w_))) : cblas_dnrm2(n, w_.data(), 1);
  if (k > 0 && length <= 1e-14 * lower_bound_) return false;
  Dense& images = riesz_ ? functionals_ : basis_;
  const auto now = k % basis_.cols();
  basis_.col(now) = q /= length;
  if (riesz_) images.col(now) = w_ / length;
  w_ = S_(q);
  if (k > 0) w_ -= length * images.col((k - 1) % basis_.cols());
  alpha_.push_back(w_.dot(q));
  beta_.push_back(k == 0 ? 0 : length);
  w_ -= alpha_[k] * images.col(now);
  lower_bound_ = std::max(lower_bound_, alpha_[k]);
  for (int pass = 0; keeps_basis_ && pass < 2; ++pass) {  // Gram-Schmidt
    cblas_dgemv(CblasColMajor, CblasTrans, n, k + 1, 1, basis_.data(), n, w_.data(), 1, 0, q.data(), 1);
    cblas_dgemv(CblasColMajor, CblasNoTrans, n, k + 1, -1, images.data(), n, q.data(), 1, 1, w_.data(), 1);
  }
  return true;
}

// By bisection: a shift is above the spectrum if it leaves all pivots positive.
double Lanczos::value() {
  double &low = lower_bound_, high = low + 2 * std::ranges::max(beta_);
  for (double shift = (low + high) / 2; low < shift && shift < high; shift = (low + high) / 2) {
    double pivot = 1;
    for (std::size_t i = 0; i < alpha_.size() && pivot > 0; ++i)
      pivot = shift - alpha_[i] - beta_[i] * (beta_[i] / pivot);
    (pivot > 0 ? high : low) = shift;
  }
  return low;
}

Column Lanczos::ritz_vector() {
  const auto k = static_cast<Index>(alpha_.size());
  std::vector<double> diagonal = alpha_, couplings = beta_, values(k);  // LAPACK may scale them
  std::vector<lapack_int> failed(k);
  Column y(k);
  lapack_int found = 0;
  check_lapack(LAPACKE_dstevx(LAPACK_COL_MAJOR, 'V', 'I', k, diagonal.data(), couplings.data() + 1, 0, 0, k,
                              k, 0, &found, values.data(), y.data(), k, failed.data()),
               "dstevx");
  check_lapack(found == 1 ? 0 : 1, "dstevx");
  lower_bound_ = std::max(0.0, values[0]);
  return y;
}

bool Lanczos::has_converged() {
  const double last = std::abs(ritz_vector().tail<1>()[0]);
  return last * cblas_dnrm2(w_.size(), w_.data(), 1) <= lanczos_tolerance * lower_bound_;
}

Eigenpair Lanczos::pair() {
  const Column y = ritz_vector();
  Column x(w_.size());
  cblas_dgemv(CblasColMajor, CblasNoTrans, x.size(), y.size(), 1, basis_.data(), x.size(), y.data(), 1, 0,
              x.data(), 1);
  return {lower_bound_, x};
}

double settled_eigenvalue(std::size_t size, const VectorMap& A, const VectorMap& B_inverse,
                          double tolerance) {
  const auto on_columns = [](const VectorMap& map) {
    return [&map](const Column& x) -> Column {
      return Column::Map(map({x.data(), x.data() + x.size()}).data(), x.size());
    };
  };
  Lanczos lanczos(random_start(size), 0, on_columns(A), on_columns(B_inverse));
  double estimate = 0;
  for (int k = 1, next_look = 8; k <= 5000 && lanczos.step(); ++k) {
    if (k < next_look) continue;
    const double before = std::exchange(estimate, lanczos.value());
    if (estimate - before <= tolerance * before) break;
    next_look += next_look / 2;
  }
  return lanczos.value();
}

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
