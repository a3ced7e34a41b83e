// Restarted GMRES on B T A in the scalar product of B^-1. A new vector z = B w comes with its image w, so
// w . z_i is its scalar product with the basis: a step applies B once, and only the z_i are stored.
#include <array>
#include <cmath>
#include <utility>

#include "fast/solver/krylov.hpp"
#include "fast/solver/vectors.hpp"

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

using Basis = std::vector<Buffer<double>>;

// y += sum_j factors[j] basis[j], a piece at a time so that y stays in the cache.
void add_combination(const Basis& basis, const std::vector<double>& factors, double* y) {
  if (factors.empty()) return;
  for_pieces(static_cast<Index>(basis[0].size()), vector_grain, [&](Index begin, Index end) {
    for (std::size_t j = 0; j < factors.size(); ++j) {
      for_entries(end - begin,
                  [out = y + begin, in = &basis[j][begin], s = factors[j]](Index i) { out[i] += s * in[i]; });
    }
  });
}

std::vector<double> inner_products(const Basis& basis, const Buffer<double>& w) {
  const std::size_t count = basis.size();
  std::vector<double> parts(count * (w.size() / vector_grain + 1)), sums(count);
  for_pieces(static_cast<Index>(w.size()), vector_grain, [&](Index begin, Index end) {
    for (std::size_t j = 0; j < count; ++j) {
      parts[begin / vector_grain * count + j] =
          sum_entries(end - begin, [a = &w[begin], b = &basis[j][begin]](Index i) { return a[i] * b[i]; });
    }
  });
  for (std::size_t k = 0; k < parts.size(); ++k) sums[k % count] += parts[k];
  return sums;
}

// The vectors keep their lengths, which saves a pass over each.
struct Arnoldi {
  Basis basis;
  std::vector<double> lengths;

  // Adds the part of B T w that is new, and returns the coefficients of B T w in the normalized basis.
  std::vector<double> extend(const ResidualMap& B, Buffer<double>& w) {
    basis.emplace_back(w.size());
    B(w.data(), basis.back().data());
    std::vector<double> h = inner_products(basis, w), factors;
    for (std::size_t i = 0; i < lengths.size(); ++i) {
      h[i] /= lengths[i];
      h.back() -= h[i] * h[i];
      factors.push_back(-h[i] / lengths[i]);
    }
    add_combination(basis, factors, basis.back().data());
    h.back() = std::sqrt(std::abs(h.back()));
    lengths.push_back(h.back());
    return h;
  }
};

}  // namespace

KrylovResult gmres(const LinearMap& A, const ResidualMap& B, Buffer<double> r, double* x,
                   const KrylovGoal& goal, int restart, double least_gain) {
  KrylovResult result;
  Buffer<double> w(r.size());
  for (double target = 0;;) {
    Arnoldi arnoldi;
    for_entries(r.size(), [to = w.data(), from = r.data()](Index i) { to[i] = from[i]; });
    const double start = result.residual = arnoldi.extend(B, w)[0];
    if (result.iterations == 0) target = goal(result.first_residual = start);

    const double trusted = trusted_cycle_reduction * start;
    LeastSquares small{{}, {}, {start}};
    for (int j = 0; j < restart && result.residual > std::max(target, trusted); ++j) {
      A(arnoldi.basis[j].data(), w.data());
      std::vector<double> h = arnoldi.extend(B, w);
      for (double& entry : h) entry /= arnoldi.lengths[j];
      if (!small.append(std::move(h))) break;
      result.residual = std::max(std::abs(small.g.back()), trusted);
      ++result.iterations;
      // The lengths multiply up; far from 1 they would leave the range of double.
      if (!(std::abs(std::log2(arnoldi.lengths.back() / start)) < 300)) break;
    }
    std::vector<double> y = small.solution();
    for (std::size_t j = 0; j < y.size(); ++j) y[j] /= arnoldi.lengths[j];
    add_combination(arnoldi.basis, y, x);

    if (result.residual <= target) return result;
    result.stalled = !(result.residual < start / least_gain);
    if (result.stalled) return result;
    Buffer<double> correction = zeros(r.size());
    add_combination(arnoldi.basis, y, correction.data());
    A(correction.data(), w.data());
    add_multiple(-1, w, r.data());
  }
}

}  // namespace infsup::fast::detail
