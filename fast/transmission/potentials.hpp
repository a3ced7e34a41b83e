// The potentials of one panel T in closed form, at four points x:
//   single = int_T G(x - y) dy,  its gradient,  and  dipole_j = int_T d/dn(y) G(x - y) lambda_j(y) dy.
// They lose about log10(distance / size) digits, so distant panels are left to Gauss rules.
#pragma once

#include "fast/transmission/surface.hpp"

namespace infsup::fast::detail {

struct Potentials {
  Double4 single;
  Vec3x4 gradient;
  Double4 dipole[3];
};

// With the height h of x above T, the angle theta = int h / r^2 and Lambda = log(r_1 / r_0), times 2 pi:
//   single = |T| - [s log r] - h theta,  gradient = Lambda tangent - theta n,
//   dipole_j = lambda_j(x) theta + h Lambda d lambda_j / ds.
inline Potentials segment_potentials(const Panel& T, const Vec3& origin, const Vec3x4& x) {
  constexpr double factor = 1 / (2 * std::numbers::pi);
  const Vec3 tangent{-T.normal.y, T.normal.x, 0};
  const Vec3x4 a = (T.corners[0] - origin) - x;
  const Vec3x4 b = (T.corners[1] - origin) - x;
  const Double4 aa = inner(a, a);
  const Double4 bb = inner(b, b);
  const Double4 h = aa < bb ? -inner(a, T.normal) : -inner(b, T.normal);
  const Double4 s_a = inner(a, tangent);
  const Double4 s_b = inner(b, tangent);
  const Double4 log_a = 0.5 * lanes::log(aa + 1e-300);
  const Double4 log_b = 0.5 * lanes::log(bb + 1e-300);
  const Double4 theta = lanes::atan2(h * T.measure, inner(a, b));
  const Double4 Lambda = log_b - log_a;
  return {factor * (T.measure - s_b * log_b + s_a * log_a - h * theta),
          (factor * Lambda) * tangent - (factor * theta) * T.normal,
          {factor / T.measure * (s_b * theta - h * Lambda), factor / T.measure * (h * Lambda - s_a * theta)}};
}

// With the solid angle Omega = int h / r^3, and for each edge its conormal m_i, its distance t_i from the
// foot of x, and L_i = int_edge 1 / r, times 4 pi:
//   single = sum t_i L_i - h Omega,  gradient = -sum m_i L_i - Omega n,
//   dipole_j = lambda_j(x) Omega - h grad lambda_j . sum m_i L_i.
inline Potentials triangle_potentials(const Panel& T, const Vec3& origin, const Vec3x4& x) {
  constexpr double factor = 1 / (4 * std::numbers::pi);
  Vec3x4 a[3];
  Double4 r[3];
#pragma GCC unroll 3
  for (int i = 0; i < 3; ++i) {
    a[i] = (T.corners[i] - origin) - x;
    r[i] = lanes::sqrt(inner(a[i], a[i]));
  }
  const Double4 h = -inner(a[0], T.normal);
  Double4 denominator = r[0] * r[1] * r[2];
  Double4 t[3];
  Double4 sum_tL{};
  Vec3x4 sum_mL;
#pragma GCC unroll 3
  for (int i = 0; i < 3; ++i) {
    const int j = (i + 1) % 3;
    const int k = (i + 2) % 3;
    const double l = T.lengths[i];
    const Double4 product = inner(a[j], a[k]);
    denominator += product * r[i];
    t[i] = inner(a[j], T.conormals[i]);
    // L = log(1 + l (r_j + r_k + l) / (r_j r_k + a_j . a_k)). Next to the edge the last sum cancels, and
    // equals |a_j x a_k|^2 / (r_j r_k - a_j . a_k).
    const Double4 above = product < 0 ? r[j] * r[k] - product : lanes::all(l * l);
    const Double4 below = product < 0 ? t[i] * t[i] + h * h : r[j] * r[k] + product;
    const Double4 L = lanes::log1p((r[j] + r[k] + l) * above / (l * (below + 1e-40 * l * l)));
    sum_tL += t[i] * L;
    sum_mL = sum_mL + L * T.conormals[i];
  }
  const Double4 Omega = 2 * lanes::atan2(2 * T.measure * h, denominator);
  Potentials result{factor * (sum_tL - h * Omega), -factor * (sum_mL + Omega * T.normal), {}};
#pragma GCC unroll 3
  for (int j = 0; j < 3; ++j) {
    const Double4 lambda = t[j] * (T.lengths[j] / (2 * T.measure));
    result.dipole[j] = factor * (lambda * Omega - h * inner(sum_mL, T.gradients[j]));
  }
  return result;
}

// The points are origin + x.
template <int d>
Potentials panel_potentials(const Panel& T, const Vec3& origin, const Vec3x4& x) {
  return d == 2 ? segment_potentials(T, origin, x) : triangle_potentials(T, origin, x);
}

}  // namespace infsup::fast::detail
