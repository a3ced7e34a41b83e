// (B x)_0 = M x_0 and (B x)_(i+1) = (M + k_i/2 A) x_(i+1) - (M - k_i/2 A) x_i.
#include "fast/parabolic/space_time.hpp"

#include <algorithm>

#include "fast/linalg/lanczos.hpp"

namespace infsup::fast::detail::parabolic {
namespace {

// a x + b y
Values blend(double a, std::span<const double> x, double b, std::span<const double> y) {
  Values z(x.size());
  for (std::size_t i = 0; i < z.size(); ++i) z[i] = a * x[i] + b * y[i];
  return z;
}

}  // namespace

SpaceTime::SpaceTime(Scheme& scheme, Partition partition)
    : scheme_(scheme),
      partition_(std::move(partition)),
      n_(scheme.size()),
      M_(scheme.evolution().M),
      A_(scheme.evolution().A),
      H_(scheme.evolution().H),
      A_transposed_(transposed(A_)) {}

Values SpaceTime::load() const {
  Values b(size());
  add(block(b, 0), 1, M_ * block(scheme_.initial_value(partition_), 0));
  for (Index i = 0; i < partition_.size(); ++i) {
    const Values& mean = scheme_.source().on(partition_, i).mean;
    if (!mean.empty()) add(block(b, i + 1), partition_.step(i), block(mean, 0));
  }
  return b;
}

Values SpaceTime::apply(const Values& x) const {
  Values y(size());
  add(block(y, 0), 1, M_ * block(x, 0));
  for (Index i = 0; i < partition_.size(); ++i) {
    add(block(y, i + 1), 1, M_ * blend(1, block(x, i + 1), -1, block(x, i)));
    add(block(y, i + 1), partition_.step(i), A_ * blend(0.5, block(x, i + 1), 0.5, block(x, i)));
  }
  return y;
}

Values SpaceTime::apply_transposed(const Values& y) const {
  Values x(size());
  add(block(x, 0), 1, M_ * block(y, 0));
  for (Index i = 0; i < partition_.size(); ++i) {
    const Values My = M_ * block(y, i + 1), Ay = A_transposed_ * block(y, i + 1);
    add(block(x, i), 1, blend(-1, My, partition_.step(i) / 2, Ay));
    add(block(x, i + 1), 1, blend(1, My, partition_.step(i) / 2, Ay));
  }
  return x;
}

Values SpaceTime::solve(Values b) const {
  Values work;
  scheme_.stepper(0).solve(block(b, 0), block(b, 0), work);
  for (Index i = 0; i < partition_.size(); ++i) {
    const std::span<double> next = block(b, i + 1);
    add(next, -partition_.step(i), A_ * block(b, i));
    scheme_.stepper(partition_.step(i)).solve(next, next, work);
    add(next, 1, block(b, i));
  }
  return b;
}

Values SpaceTime::solve_transposed(Values b) const {
  Values work;
  for (Index i = partition_.size() - 1; i >= 0; --i) {
    const std::span<double> y = block(b, i + 1);
    scheme_.stepper(partition_.step(i), true).solve(y, y, work);
    add(block(b, i), 1, blend(1, M_ * y, -partition_.step(i) / 2, A_transposed_ * y));
  }
  scheme_.stepper(0).solve(block(b, 0), block(b, 0), work);
  return b;
}

Values SpaceTime::trial_gram(const Values& x) const {
  Values y(size());
  for (Index i = 0; i < partition_.size(); ++i) {
    const double k = partition_.step(i);
    // The square is k |middle|^2_V + k/12 |rise|^2_V + |M rise|^2_V* / k.
    const Values rise = blend(1, block(x, i + 1), -1, block(x, i));
    const Values even = H_ * blend(k / 4, block(x, i + 1), k / 4, block(x, i));
    const Values odd = blend(k / 12, H_ * rise, 1 / k, M_ * scheme_.riesz().solve(M_ * rise));
    add(block(y, i), 1, blend(1, even, -1, odd));
    add(block(y, i + 1), 1, blend(1, even, 1, odd));
  }
  return y;
}

Values SpaceTime::test_gram(const Values& y) const {
  Values x(size());
  add(block(x, 0), 1, M_ * block(y, 0));
  for (Index i = 0; i < partition_.size(); ++i)
    add(block(x, i + 1), partition_.step(i), H_ * block(y, i + 1));
  return x;
}

Values SpaceTime::prolong_trial(const Partition& coarse, const Values& x) const {
  Values fine(size());
  add(block(fine, 0), 1, block(x, 0));
  for (Index i = 0, j = 0; j < partition_.size(); ++j) {
    const double s = partition_[j].end_in(coarse[i]);
    add(block(fine, j + 1), 1, blend(1 - s, block(x, i), s, block(x, i + 1)));
    if (partition_[j].ends_with(coarse[i])) ++i;
  }
  return fine;
}

Values SpaceTime::prolong_test(const Partition& coarse, const Values& y) const {
  Values fine(size());
  add(block(fine, 0), 1, block(y, 0));
  for (Index i = 0, j = 0; j < partition_.size(); ++j) {
    add(block(fine, j + 1), 1, block(y, i + 1));
    if (partition_[j].ends_with(coarse[i])) ++i;
  }
  return fine;
}

// gamma^-2 is the largest ratio of |B^-1 b|^2_X to b^T G_Y^-1 b.
double SpaceTime::inf_sup(double tolerance) const {
  return 1 / std::sqrt(settled_eigenvalue(
                 size(), [&](const Values& b) { return solve_transposed(trial_gram(solve(b))); },
                 [&](const Values& y) { return test_gram(y); }, tolerance));
}

}  // namespace infsup::fast::detail::parabolic
