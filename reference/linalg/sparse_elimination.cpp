// Gaussian elimination, one row at a time: subtract from the row the multiples of the finished rows that
// clear their pivot columns, then choose its own pivot. That is the diagonal entry, which keeps the factors
// sparse, unless another entry is over 100 times larger.
#include <algorithm>
#include <random>

#include "reference/linalg/sparse.hpp"

namespace infsup::reference::detail {
namespace {

[[noreturn]] void refuse_singular_system() {
  throw model::NumericalError("the discrete system is singular at " + std::to_string(digits()) +
                              " digits, so it does not determine a solution");
}

}  // namespace

SparseLu::SparseLu(const SparseMatrix& A) : scales_(equilibration(A)) {
  if (A.empty()) return;
  Values work(A.size());
  Values row_sums(A.size());
  Values column_sums(A.size());
  for (const Index i : minimum_degree_order(A)) {
    for (const auto& [j, entry] : A[i]) {
      work[j] = scales_[i] * entry * scales_[j];
      row_sums[i] += abs(work[j]);
      column_sums[j] += abs(work[j]);
    }
    eliminate(i, work);
  }
  const Real kappa = sqrt(std::ranges::max(row_sums) * std::ranges::max(column_sums)) * inverse_norm();
  if (100 * kappa * epsilon() > 1) refuse_singular_system();
  condition_number_ = static_cast<double>(kappa);
}

// Takes the row in `work`, and leaves zeros there.
void SparseLu::eliminate(Index row, Values& work) {
  Step step{row, row, 0, {}, {}};
  Real product;  // reused, since allocating it would take most of the time
  for (Index k = 0; k < std::ssize(steps_); ++k) {
    const Step& earlier = steps_[k];
    if (work[earlier.column].is_zero()) continue;
    const Real factor = work[earlier.column] / earlier.pivot;
    work[earlier.column] = 0;
    for (const auto& [j, entry] : earlier.U) {
      mpfr_mul(product.backend().data(), factor.backend().data(), entry.backend().data(), MPFR_RNDN);
      mpfr_sub(work[j].backend().data(), work[j].backend().data(), product.backend().data(), MPFR_RNDN);
    }
    step.L.emplace_back(k, factor);
  }
  Index largest = row;
  for (Index j = 0; j < std::ssize(work); ++j) {
    if (!work[j].is_zero() && abs(work[j]) > abs(work[largest])) largest = j;
  }
  if (work[largest].is_zero()) refuse_singular_system();
  if (abs(work[largest]) > 100 * abs(work[row])) step.column = largest;
  step.pivot = std::exchange(work[step.column], Real(0));
  for (Index j = 0; j < std::ssize(work); ++j) {
    if (!work[j].is_zero()) step.U.emplace_back(j, std::exchange(work[j], Real(0)));
  }
  steps_.push_back(std::move(step));
}

Values SparseLu::solve_scaled(const Values& b) const {
  Values y;
  for (const Step& step : steps_) {
    y.push_back(b[step.row]);
    for (const auto& [k, entry] : step.L) y.back() -= entry * y[k];
  }
  Values x(b.size());
  for (std::size_t k = steps_.size(); k-- > 0;) {
    for (const auto& [j, entry] : steps_[k].U) y[k] -= entry * x[j];
    x[steps_[k].column] = y[k] / steps_[k].pivot;
  }
  return x;
}

Values SparseLu::solve_scaled_transposed(Values b) const {
  Values y;
  for (const Step& step : steps_) {
    y.push_back(b[step.column] / step.pivot);
    for (const auto& [j, entry] : step.U) b[j] -= entry * y.back();
  }
  Values x(b.size());
  for (std::size_t k = steps_.size(); k-- > 0;) {
    x[steps_[k].row] = y[k];
    for (const auto& [j, entry] : steps_[k].L) y[j] -= entry * y[k];
  }
  return x;
}

Values SparseLu::solve(const Values& b) const {
  const auto scale = [&](Values x) {
    for (std::size_t i = 0; i < x.size(); ++i) x[i] *= scales_[i];
    return x;
  };
  return scale(solve_scaled(scale(b)));
}

Real SparseLu::inverse_norm() const {
  std::minstd_rand random;
  Values x(steps_.size());
  for (Real& entry : x) entry = random();
  for (int k = 0; k < 2; ++k) x = solve_scaled_transposed(solve_scaled(scaled(1 / sqrt(dot(x, x)), x)));
  return sqrt(sqrt(dot(x, x)));
}

}  // namespace infsup::reference::detail
