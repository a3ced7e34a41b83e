// Let h be the height of x above T and r = |x - y|. All potentials follow from
//   angle = int_T h / r^d,  and  side = int_T (y - x) / r^d projected along T,
// since  sphere * gradient = side - angle n  and  sphere * dipole_j = lambda_j(x) angle + h grad lambda_j .
// side. On a triangle the divergence theorem turns them into sums over the edges.
#include "reference/transmission/panel.hpp"

#include <algorithm>
#include <cmath>

namespace infsup::reference::detail {
namespace {

using std::abs, std::atan2, std::log, std::sqrt;

template <class Scalar>
struct PanelIntegrals {
  Scalar single = 0, angle = 0;
  Arrow<Scalar> side;
};

template <class Scalar>
PanelIntegrals<Scalar> over_segment(const Panel<Scalar>& T, const Arrow<Scalar>& x, const Scalar& h) {
  const Arrow<Scalar> a = T.corners[0] - x;
  const Arrow<Scalar> b = T.corners[1] - x;
  const Arrow<Scalar>& tangent = T.tangents[0];
  const Scalar log_a = log(a.dot(a)) / 2;
  const Scalar log_b = log(b.dot(b)) / 2;
  const Scalar angle = h == 0 ? h : atan2(h * T.measure, a.dot(b));
  return {T.measure - b.dot(tangent) * log_b + a.dot(tangent) * log_a - h * angle, angle,
          tangent * (log_b - log_a)};
}

// An edge runs from s_0 to s_1, at the distance t from the foot of x, and c^2 = t^2 + h^2. It adds
//   L = int 1 / r = [log(r + s)]  and  beta = [atan(t s / (c^2 + |h| r))],  its part of |angle|.
template <class Scalar>
PanelIntegrals<Scalar> over_triangle(const Panel<Scalar>& T, const Arrow<Scalar>& x, const Scalar& h) {
  PanelIntegrals<Scalar> sums;
  for (int i = 0; i < 3; ++i) {
    const Arrow<Scalar> outward = T.tangents[i].cross(T.normal);
    const Scalar t = (T.corners[i] - x).dot(outward);
    const Scalar s_0 = (T.corners[i] - x).dot(T.tangents[i]);
    const Scalar s_1 = (T.corners[(i + 1) % 3] - x).dot(T.tangents[i]);
    const Scalar c2 = t * t + h * h;
    const Scalar r_0 = sqrt(c2 + s_0 * s_0);
    const Scalar r_1 = sqrt(c2 + s_1 * s_1);
    // (r + s)(r - s) = c^2 avoids the cancellation at negative s.
    const Scalar L = log(s_0 >= 0   ? (r_1 + s_1) / (r_0 + s_0)
                         : s_1 <= 0 ? (r_0 - s_0) / (r_1 - s_1)
                                    : (r_1 + s_1) * (r_0 - s_0) / c2);
    sums.single += t * L;
    sums.side = sums.side - outward * L;
    if (h == 0) continue;
    const Scalar q_0 = c2 + abs(h) * r_0;
    const Scalar q_1 = c2 + abs(h) * r_1;
    const Scalar beta = atan2(t * (s_1 * q_0 - s_0 * q_1), q_0 * q_1 + t * t * s_0 * s_1);
    sums.angle += h > 0 ? beta : -beta;
  }
  sums.single -= h * sums.angle;
  return sums;
}

}  // namespace

template <class Scalar>
Panel<Scalar>::Panel(const Corners& exact, const Arrow<Real>& origin)
    : d(static_cast<int>(exact.size())), sphere(8 * (d - 1) * atan2(Scalar(1), Scalar(1))) {
  const auto rounded = [](const Arrow<Real>& v) {
    return Arrow<Scalar>{static_cast<Scalar>(v.x), static_cast<Scalar>(v.y), static_cast<Scalar>(v.z)};
  };
  std::array<Arrow<Scalar>, 3> edges;
  for (int i = 0; i < d; ++i) {
    corners[i] = rounded(exact[i] - origin);
    edges[i] = rounded(exact[(i + 1) % d] - exact[i]);
    tangents[i] = edges[i] * (1 / edges[i].length());
    diameter = std::max(diameter, edges[i].length());
  }
  const Arrow<Scalar> area = edges[0].cross(d == 2 ? Arrow<Scalar>{0, 0, 1} : edges[1]);
  measure = area.length() / (d - 1);
  normal = area * (1 / area.length());
  for (int j = 0; j < d; ++j) {
    const Arrow<Scalar>& next = edges[(j + 1) % d];
    gradients[j] = d == 2 ? next * (1 / next.dot(next)) : normal.cross(next) * (1 / area.length());
  }
}

template <class Scalar>
typename Panel<Scalar>::Potentials Panel<Scalar>::potentials(const Arrow<Scalar>& x, bool inside) const {
  const Scalar h = inside ? Scalar(0) : (x - corners[0]).dot(normal);
  const auto [single, angle, side] = d == 2 ? over_segment(*this, x, h) : over_triangle(*this, x, h);
  Potentials result{single / sphere, (side - normal * angle) * (1 / sphere)};
  for (int j = 0; j < d; ++j) {
    const Scalar lambda = (x - corners[(j + 1) % d]).dot(gradients[j]);
    result.dipole[j] = (lambda * angle + h * gradients[j].dot(side)) / sphere;
  }
  return result;
}

template <class Scalar>
Arrow<Scalar> Panel<Scalar>::point(const std::array<Scalar, 3>& lambda) const {
  return corners[0] * lambda[0] + corners[1] * lambda[1] + corners[2] * lambda[2];
}

template struct Panel<Machine>;
template struct Panel<Real>;

}  // namespace infsup::reference::detail
