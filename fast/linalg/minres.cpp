// MINRES for a symmetric A: Lanczos' recurrence in the scalar product of B, with Givens rotations. The
// Lanczos vectors v and z = B v are kept at the length gamma, which saves two passes over them.
#include <cmath>
#include <utility>

#include "fast/linalg/krylov.hpp"
#include "fast/linalg/vectors.hpp"

namespace infsup::fast::detail {

KrylovResult minres(const LinearMap& A, const LinearMap& B, Buffer<double> r, double* x,
                    const KrylovGoal& goal) {
  // Long channels have a small inf-sup constant, and show plateaus of a few hundred steps.
  constexpr int patience = 400;
  const std::size_t n = r.size();
  Buffer<double> v = std::move(r), z(n);
  B(v.data(), z.data());
  double gamma = std::sqrt(std::abs(inner(v, z)));
  KrylovResult result{gamma, gamma};
  const double target = goal(gamma);
  if (gamma <= target) return result;

  Buffer<double> q(n), v_old = zeros(n), w = zeros(n), w_old = zeros(n);
  double gamma_old = 1, eta = gamma, c = 1, c_old = 1, s = 0, s_old = 0, milestone = gamma;
  for (int last_halving = 0; !(result.residual <= target);) {
    result.stalled = result.iterations >= last_halving + patience || !std::isfinite(result.residual);
    if (result.stalled) break;

    A(z.data(), q.data());
    const double delta = inner(q, z) / gamma / gamma;
    for_entries(n, [next = v_old.data(), Az = q.data(), now = v.data(), a = 1 / gamma, b = delta / gamma,
                    d = gamma / gamma_old](Index i) { next[i] = a * Az[i] - b * now[i] - d * next[i]; });
    v.swap(v_old);
    B(v.data(), q.data());
    const double gamma_new = std::sqrt(std::abs(inner(v, q)));

    const double alpha_0 = c * delta - c_old * s * gamma, alpha_1 = std::hypot(alpha_0, gamma_new);
    const double alpha_2 = s * delta + c_old * c * gamma, alpha_3 = s_old * gamma;
    result.stalled = !(alpha_1 > 0);
    if (result.stalled) break;
    c_old = std::exchange(c, alpha_0 / alpha_1);
    s_old = std::exchange(s, gamma_new / alpha_1);
    for_entries(n, [x, next = w_old.data(), now = w.data(), Bv = z.data(), a = 1 / gamma / alpha_1,
                    b = alpha_2 / alpha_1, d = alpha_3 / alpha_1, step = c * eta](Index i) {
      next[i] = a * Bv[i] - b * now[i] - d * next[i];
      x[i] += step * next[i];
    });
    w.swap(w_old);
    z.swap(q);
    gamma_old = std::exchange(gamma, gamma_new);
    eta *= -s;

    result.residual = std::abs(eta);
    ++result.iterations;
    if (result.residual <= milestone / 2) {
      milestone = result.residual;
      last_halving = result.iterations;
    }
  }
  return result;
}

}  // namespace infsup::fast::detail
