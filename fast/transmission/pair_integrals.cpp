// Distant pairs take Gauss rules on both panels. Otherwise the larger panel is integrated in closed form, and
// the smaller by a rule that knows where that closed form is singular.
#include "fast/transmission/pair_integrals.hpp"

#include <algorithm>

#include "fast/transmission/potentials.hpp"

namespace infsup::fast::detail {
namespace {

constexpr int max_distant_packs = 8;

template <int d>
PairIntegrals by_gauss_rules(const Panel& S, const Panel& T, const PanelRule& on_S, const PanelRule& on_T) {
  const Vec3 shift = T.corners[0] - S.corners[0];
  Vec3x4 y[max_distant_packs];
  Double4 weighted_height[max_distant_packs];
  for (std::size_t p = 0; p < on_T.packs.size(); ++p) {
    y[p] = shift + T.offset(on_T.packs[p].lambda_1, on_T.packs[p].lambda_2);
    weighted_height[p] = on_T.packs[p].weight * inner(y[p], S.normal);
  }
  Double4 single{};
  Double4 from_T[3]{};
  Double4 from_S[3]{};
  for (const PanelRule::Pack& pack : on_S.packs) {
    const Vec3x4 x = S.offset(pack.lambda_1, pack.lambda_2);
    Double4 G{};
    Double4 moments[3]{};  // of r^-d, against 1, lambda_1 and lambda_2
    Double4 reverse{};
    for (int q = 0; q < on_T.count; ++q) {
      const int p = q / 4;
      const int lane = q % 4;
      const Vec3x4 z = x - Vec3{y[p].x[lane], y[p].y[lane], y[p].z[lane]};
      const Double4 r2 = inner(z, z);
      Double4 power = 1 / r2;
      const Double4 kernel = d == 2 ? -0.5 * lanes::log(r2) : lanes::sqrt(power);
      if (d == 3) power *= kernel;
      const double weight = on_T.packs[p].weight[lane];
      G += weight * kernel;
      reverse += weighted_height[p][lane] * power;
      power *= weight;
      moments[0] += power;
      moments[1] += on_T.packs[p].lambda_1[lane] * power;
      moments[2] += on_T.packs[p].lambda_2[lane] * power;
    }
    single += pack.weight * G;
    const Double4 height = pack.weight * inner(x - shift, T.normal);
    from_T[0] += height * (moments[0] - moments[1] - moments[2]);
    from_T[1] += height * moments[1];
    from_T[2] += height * moments[2];
    reverse *= pack.weight;
    from_S[0] += reverse * (1 - pack.lambda_1 - pack.lambda_2);
    from_S[1] += reverse * pack.lambda_1;
    from_S[2] += reverse * pack.lambda_2;
  }
  const double factor = S.measure * T.measure * (1 / (2 * (d - 1) * std::numbers::pi));
  const auto total = [&](const Double4& values) { return factor * lanes::sum(values); };
  return {total(single),
          {total(from_T[0]), total(from_T[1]), total(from_T[2])},
          {total(from_S[0]), total(from_S[1]), total(from_S[2])}};
}

// By the symmetry of G, <K lambda_j^S, 1_T> = int_S lambda_j n_S . grad (V 1_T).
template <int d>
PairIntegrals by_closed_form(const Panel& S, const Panel& T, const PanelRule& on_S) {
  Double4 single{};
  Double4 from_T[3]{};
  Double4 from_S[3]{};
  for (const PanelRule::Pack& pack : on_S.packs) {
    const Potentials at = panel_potentials<d>(T, S.corners[0], S.offset(pack.lambda_1, pack.lambda_2));
    single += pack.weight * at.single;
    for (int j = 0; j < d; ++j) from_T[j] += pack.weight * at.dipole[j];
    const Double4 flux = pack.weight * inner(at.gradient, S.normal);
    from_S[0] += flux * (1 - pack.lambda_1 - pack.lambda_2);
    from_S[1] += flux * pack.lambda_1;
    from_S[2] += flux * pack.lambda_2;
  }
  const auto total = [&](const Double4& values) { return S.measure * lanes::sum(values); };
  return {total(single),
          {total(from_T[0]), total(from_T[1]), total(from_T[2])},
          {total(from_S[0]), total(from_S[1]), total(from_S[2])}};
}

PairIntegrals integrate_potentials(int dimension, const Panel& S, const Panel& T, const PanelRule& on_S) {
  if (dimension == 2) return vectorized([&] { return by_closed_form<2>(S, T, on_S); });
  return vectorized([&] { return by_closed_form<3>(S, T, on_S); });
}

// K vanishes on a flat panel.
PairIntegrals with_itself(int dimension, const Panel& T) {
  const double squared = T.measure * T.measure;
  if (dimension == 2) return {squared * (1.5 - std::log(T.measure)) / (2 * std::numbers::pi)};
  const double perimeter = T.lengths[0] + T.lengths[1] + T.lengths[2];
  double sum = 0;
  for (int i = 0; i < 3; ++i) {
    // The sum of the other two sides minus this one, without cancellation in a flat triangle.
    const Vec3 a = T.corners[(i + 1) % 3] - T.corners[i];
    const Vec3 b = T.corners[(i + 2) % 3] - T.corners[i];
    const double product = length(a) * length(b);
    const double excess =
        2 / perimeter * (inner(a, b) > 0 ? product + inner(a, b) : 4 * squared / (product - inner(a, b)));
    sum += std::log1p(2 * T.lengths[i] / excess) / T.lengths[i];
  }
  return {squared * sum / (3 * std::numbers::pi)};
}

// The barycentric coordinates (lambda_1, lambda_2) of the corners.
constexpr double corner_lambda[3][2] = {{0, 0}, {1, 0}, {0, 1}};

}  // namespace

// A Gauss rule of order n has an error of about rho^(-2n) if the nearest singularity lies on the ellipse rho.
PairIntegrator::PairIntegrator(int dimension, double accuracy)
    : dimension_(dimension), accuracy_(accuracy), distant_order_(dimension == 2 ? 8 : 4) {
  const double constant = dimension == 2 ? 10 : 0.3;
  for (int n = 2; n <= max_panel_order; ++n) {
    const double rho = std::pow(constant / accuracy, 0.5 / n);
    reach_[n] = 2 / (rho + 1 / rho);
  }
}

int PairIntegrator::gauss_order(double radius, double distance) const {
  int n = 2;
  while (n <= max_panel_order && radius > reach_[n] * distance) ++n;
  return n;
}

PairIntegrals PairIntegrator::operator()(const Panel& S, const Panel& T) {
  if (&S == &T) return with_itself(dimension_, S);
  const bool in_order = S.radius != T.radius ? S.radius < T.radius : S.centre < T.centre;
  return in_order ? ordered(S, T) : ordered(T, S).swapped();
}

PairIntegrals PairIntegrator::ordered(const Panel& S, const Panel& T) {
  const double distance = length(S.centre - T.centre);
  if (const int n = gauss_order(T.radius, distance - S.radius / 2); n <= distant_order_) {
    const PanelRule& on_S = panel_rule(dimension_, gauss_order(S.radius, distance - T.radius / 2));
    const PanelRule& on_T = panel_rule(dimension_, n);
    if (dimension_ == 2) return vectorized([&] { return by_gauss_rules<2>(S, T, on_S, on_T); });
    return vectorized([&] { return by_gauss_rules<3>(S, T, on_S, on_T); });
  }
  if (dimension_ == 2) return along_line(S, T, 0, 1);
  // The reduction for touching panels evaluates the closed form of the smaller one across the larger.
  for (int i = 0; i < 3 && T.radius < 16 * S.radius; ++i) {
    for (int j = 0; j < 3; ++j) {
      if (S.corners[i] == T.corners[j]) return touching(S, T, i, j);
    }
  }
  const int n = gauss_order(S.radius, T.distance_to(S.centre));
  return n <= 10 ? integrate_potentials(3, S, T, panel_rule(3, n)) : nested(S, T);
}

// |S| times the means over the line between two corners of S.
PairIntegrals PairIntegrator::along_line(const Panel& S, const Panel& T, int from, int to) {
  singularities_.clear();
  add_singularities(dimension_, T, S.corners[from], {}, S.corners[to] - S.corners[from], singularities_);
  graded_line_rule(singularities_, accuracy_, inner_);
  rule_.clear();
  for (const auto [t, weight] : inner_) {
    rule_.add((1 - t) * corner_lambda[from][0] + t * corner_lambda[to][0],
              (1 - t) * corner_lambda[from][1] + t * corner_lambda[to][1], weight);
  }
  return integrate_potentials(dimension_, S, T, rule_);
}

// If f is homogeneous of degree q about a common corner, the divergence theorem for (x, y) f gives
//   (4 + q) int_S int_T f = 2 |S| mean_{x on e_S} int_T f + 2 |T| mean_{y on e_T} int_S f,
// where e_S and e_T lie opposite that corner. G has q = -1, its normal derivative -2, and the hat functions
// of the other corners add 1.
PairIntegrals PairIntegrator::touching(const Panel& S, const Panel& T, int apex_S, int apex_T) {
  const PairIntegrals a = along_line(S, T, (apex_S + 1) % 3, (apex_S + 2) % 3);
  const PairIntegrals b = along_line(T, S, (apex_T + 1) % 3, (apex_T + 2) % 3).swapped();
  const auto combine = [](const std::array<double, 3>& first, const std::array<double, 3>& second, int apex) {
    std::array<double, 3> result{};
    for (int j = 0; j < 3; ++j) {
      const double both = first[j] + second[j];
      result[j] += 2.0 / 3 * both;
      result[apex] += both / 3;
    }
    return result;
  };
  return {2.0 / 3 * (a.single + b.single), combine(a.from_T, b.from_T, apex_T),
          combine(a.from_S, b.from_S, apex_S)};
}

// Sweeps S with lines parallel to its shortest edge. The integral over such a line is singular where one of
// its ends meets an edge of T, or where it passes a corner of T. The cost grows like log^2 (size / gap).
PairIntegrals PairIntegrator::nested(const Panel& S, const Panel& T) {
  const int apex = static_cast<int>(std::ranges::min_element(S.lengths) - S.lengths.begin());
  const int left = (apex + 1) % 3;
  const int right = (apex + 2) % 3;
  const Vec3& origin = S.corners[apex];
  const Vec3 side = S.corners[left] - origin;
  const Vec3 base = S.corners[right] - S.corners[left];
  singularities_.clear();
  add_singularities(3, T, origin, {}, side, singularities_);
  add_singularities(3, T, origin, {}, side + base, singularities_);
  for (const Vec3& corner : T.corners) {
    const Vec3 p = corner - origin;
    if (inner(p, S.gradients[left]) * inner(p, S.gradients[right]) < 0) continue;
    singularities_.push_back(
        {-inner(p, S.gradients[apex]), std::abs(inner(p, S.normal)) * length(S.gradients[apex])});
  }
  graded_line_rule(singularities_, accuracy_, outer_);

  rule_.clear();
  for (const auto [s, s_weight] : outer_) {
    singularities_.clear();
    add_singularities(3, T, origin, s * side, s * base, singularities_);
    graded_line_rule(singularities_, std::min(1e-2, accuracy_ / (s * s_weight * outer_.size())), inner_);
    for (const auto [t, weight] : inner_) {
      std::array<double, 3> lambda{};
      lambda[apex] = 1 - s;
      lambda[left] = s * (1 - t);
      lambda[right] = s * t;
      rule_.add(lambda[1], lambda[2], 2 * s * s_weight * weight);
    }
  }
  return integrate_potentials(3, S, T, rule_);
}

}  // namespace infsup::fast::detail
