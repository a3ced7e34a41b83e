// Restarted GMRES on B T A in the scalar product of B^-1. A new vector z = B w comes with its image w, so
// w . z_i is its scalar product with the basis: a step applies B once, and only the z_i are stored.
#include <array>
#include <cmath>
#include <utility>

#include "fast/linalg/krylov.hpp"
#include "fast/linalg/vectors.hpp"

namespace infsup::fast::detail {
namespace {

// Classical Gram-Schmidt loses orthogonality like the rounding unit over the square of the reduction.
constexpr double trusted_cycle_reduction = 1e-6;

// The Hessenberg matrix as Givens rotations and a triangle, and the rotated right-hand side g.
struct LeastSquares {
  std::vector<std::vector<double>> columns;
  std::vector<std::array<double, 2>> rotations;
  std::vector<double> g;

  // Returns false if the column depends on the earlier ones.
  bool append(std::vector<double> h) {
    const std::size_t j = columns.size();
    for (std::size_t i = 0; i < j; ++i) {
      const auto [c, s] = rotations[i];
      const double above = h[i], below = h[i + 1];
      h[i] = c * above + s * below;
      h[i + 1] = c * below - s * above;
    }
    const double length = std::hypot(h[j], h[j + 1]);
    if (!(length > 0)) return false;
    const double c = h[j] / length, s = h[j + 1] / length;
    h[j] = length;
    g.push_back(-s * g[j]);
    g[j] *= c;
    rotations.push_back({c, s});
    columns.push_back(std::move(h));
    return true;
  }

  std::vector<double> solution() const {
    std::vector<double> y(g.begin(), g.end() - 1);
    for (std::size_t j = y.size(); j-- > 0;) {
      y[j] /= columns[j][j];
      for (std::size_t i = 0; i < j; ++i) y[i] -= columns[j][i] * y[j];
    }
    return y;
  }
};

// The basis and the small problem of one cycle.
template <class Number>
class Cycle {
 public:
  Cycle(const LinearMapIn<Number>& A, const ResidualMapIn<Number>& B, Buffer<Number> r)
      : A_(A), B_(B), w_(std::move(r)) {
    small_.g = extend();
  }

  double residual() const { return std::abs(small_.g.back()); }

  // Returns the number of steps that it took.
  int reduce_to(double target, int most_steps) {
    int steps = 0;
    for (; steps < most_steps && residual() > target; ++steps) {
      A_(basis_.back().data(), w_.data());
      if (!small_.append(extend())) break;
    }
    return steps;
  }

  // x += scale times the correction
  void add_correction(double scale, double* x) {
    const std::vector<double> y = small_.solution();
    for_pieces(static_cast<Index>(w_.size()), piece, [&](Index begin, Index end) {
      std::fill(&w_[begin], w_.data() + end, 0);
      combine(y, begin, end, 1, w_.data());
      for_entries(end - begin,
                  [scale, to = x + begin, from = &w_[begin]](Index i) { to[i] += scale * from[i]; });
    });
  }

 private:
  // Passes over the basis take a piece at a time, so that the other vector stays in the cache.
  static constexpr Index piece = 1 << 12;

  // y = scale y + sum_j factors[j] basis[j]
  void combine(const std::vector<double>& factors, Index begin, Index end, Number scale, Number* y) const {
    for_entries(end - begin, [scale, out = y + begin](Index i) { out[i] *= scale; });
    for (std::size_t j = 0; j < factors.size(); ++j) {
      for_entries(end - begin, [out = y + begin, in = &basis_[j][begin],
                                s = static_cast<Number>(factors[j])](Index i) { out[i] += s * in[i]; });
    }
  }

  std::vector<double> inner_products() const {
    const std::size_t count = basis_.size();
    std::vector<double> parts(count * (w_.size() / piece + 1)), sums(count);
    for_pieces(static_cast<Index>(w_.size()), piece, [&](Index begin, Index end) {
      for (std::size_t j = 0; j < count; ++j)
        parts[begin / piece * count + j] = short_inner(&w_[begin], &basis_[j][begin], end - begin);
    });
    for (std::size_t k = 0; k < parts.size(); ++k) sums[k % count] += parts[k];
    return sums;
  }

  // Adds the part of B T w that is new to the basis, and returns the coefficients of B T w.
  std::vector<double> extend() {
    Number* z = basis_.emplace_back(w_.size()).data();
    B_(w_.data(), z);
    std::vector<double> h = inner_products(), factors(h.size() - 1);
    for (std::size_t i = 0; i < factors.size(); ++i) h.back() -= h[i] * h[i];
    const double length = h.back() = std::sqrt(std::abs(h.back()));
    if (length == 0) return h;  // and so is the residual
    for (std::size_t i = 0; i < factors.size(); ++i) factors[i] = -h[i] / length;
    for_pieces(static_cast<Index>(w_.size()), piece,
               [&](Index begin, Index end) { combine(factors, begin, end, 1 / length, z); });
    return h;
  }

  const LinearMapIn<Number>& A_;
  const ResidualMapIn<Number>& B_;
  Buffer<Number> w_;
  std::vector<Buffer<Number>> basis_;
  LeastSquares small_;
};

}  // namespace

KrylovResult gmres(const LinearMap& A, const ResidualMap& B, Buffer<double> r, double* x,
                   const KrylovGoal& goal, int restart, double least_gain) {
  KrylovResult result;
  for (double target = 0;;) {
    Cycle<double> cycle(A, B, converted<double>(1, r));
    const double start = cycle.residual(), trusted = trusted_cycle_reduction * start;
    if (result.iterations == 0) target = goal(result.first_residual = start);
    result.iterations += cycle.reduce_to(std::max(target, trusted), restart);
    result.residual = std::max(cycle.residual(), trusted);
    cycle.add_correction(1, x);

    if (result.residual <= target) return result;
    result.stalled = !(result.residual < start / least_gain);
    if (result.stalled) return result;
    Buffer<double> correction = zeros(r.size()), image(r.size());
    cycle.add_correction(1, correction.data());
    A(correction.data(), image.data());
    add_multiple(-1, image, r.data());
  }
}

KrylovResult gmres_cycle(const SinglePrecision& maps, Buffer<double> r, double* x, const KrylovGoal& goal,
                         int steps) {
  // Users' data need not be within the range of float.
  const double scale = std::sqrt(inner(r, r));
  if (!std::isnormal(scale)) return {.stalled = true};
  Buffer<float> scaled_residual = converted<float>(1 / scale, r);
  r = Buffer<double>();
  Cycle<float> cycle(maps.A, maps.B, std::move(scaled_residual));

  KrylovResult result{scale * cycle.residual()};
  const double trusted = single_reduction * result.first_residual;
  const double target = std::max(goal(result.first_residual), trusted);
  result.iterations = cycle.reduce_to(target / scale, steps);
  result.residual = std::max(scale * cycle.residual(), trusted);
  result.stalled = !(cycle.residual() <= target / scale);
  if (std::isfinite(result.residual)) cycle.add_correction(scale, x);
  return result;
}

}  // namespace infsup::fast::detail
