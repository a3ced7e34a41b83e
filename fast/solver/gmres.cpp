// Restarted GMRES on A B in the scalar product of B. With z_j = B v_j kept beside the Arnoldi vectors v_j, a
// step applies B once.
#include <array>
#include <cmath>
#include <utility>

#include "fast/solver/krylov.hpp"
#include "fast/solver/vectors.hpp"

namespace infsup::fast::detail {
namespace {

constexpr int restart_length = 50;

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

struct Arnoldi {
  std::vector<Buffer<double>> v, z;

  // Adds w, scaled to length 1, and returns the length that it had.
  double append(Buffer<double> w, const LinearMap& B) {
    Buffer<double> Bw(w.size());
    B(w.data(), Bw.data());
    const double length = std::sqrt(std::abs(inner(w, Bw)));
    for_entries(w.size(), [a = w.data(), b = Bw.data(), s = length > 0 ? 1 / length : 0](Index i) {
      a[i] *= s;
      b[i] *= s;
    });
    v.push_back(std::move(w));
    z.push_back(std::move(Bw));
    return length;
  }

  // Returns the next column of the Hessenberg matrix.
  std::vector<double> extend(const LinearMap& A, const LinearMap& B) {
    Buffer<double> w(z.back().size());
    A(z.back().data(), w.data());
    std::vector<double> h;
    for (std::size_t i = 0; i < v.size(); ++i) {
      h.push_back(inner(w, z[i]));
      add_multiple(-h.back(), v[i], w.data());
    }
    h.push_back(append(std::move(w), B));
    return h;
  }
};

}  // namespace

KrylovResult gmres(const LinearMap& A, const LinearMap& B, Buffer<double> r, double* x,
                   const KrylovGoal& goal) {
  KrylovResult result;
  for (double target = 0;;) {
    Arnoldi basis;
    const double start = result.residual = basis.append(r, B);
    if (result.iterations == 0) target = goal(result.first_residual = start);

    LeastSquares small{{}, {}, {start}};
    for (int j = 0; j < restart_length && result.residual > target && small.append(basis.extend(A, B)); ++j) {
      result.residual = std::abs(small.g.back());
      ++result.iterations;
    }
    const std::vector<double> y = small.solution();
    Buffer<double> correction = zeros(r.size());
    for (std::size_t j = 0; j < y.size(); ++j) add_multiple(y[j], basis.z[j], correction.data());
    add_multiple(1, correction, x);

    if (result.residual <= target) return result;
    result.stalled = !(result.residual < start / 4);
    if (result.stalled) return result;
    A(correction.data(), basis.v[0].data());
    add_multiple(-1, basis.v[0], r.data());
  }
}

}  // namespace infsup::fast::detail
