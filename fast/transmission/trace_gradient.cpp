// The fourth term of the estimator. On a closed surface the gradient of the double-layer potential of w is
// the field of the current j = n x grad w, so that on Gamma
//   grad_Gamma (V phi + (K - 1/2) w) = tangential part of sum_T (phi_T g_T + g_T x j_T) - grad w / 2
// with g_T = grad (V 1_T). Far panels act through expansions, near ones through the closed form of g_T.
#include <algorithm>
#include <numeric>

#include "fast/linalg/threads.hpp"
#include "fast/transmission/boundary_operators.hpp"
#include "fast/transmission/potentials.hpp"

namespace infsup::fast::detail {
namespace {

// A rule on triangles, with the map from values at the 7 points of degree 5 to those of the nearest
// quadratic.
struct ResolvingRule {
  PanelRule rule;
  std::vector<std::array<lanes::Stored, 7>> from_coarse;  // per pack

  explicit ResolvingRule(int order) : rule(edge_graded_rule(order)), from_coarse(rule.packs.size()) {
    // The reproducing kernel of the quadratics, sum_k p_k(x) p_k(y), by Gram and Schmidt on all points at
    // once.
    std::vector<PanelRule::Pack> points = panel_rule(3, 3).packs;
    points.insert(points.end(), rule.packs.begin(), rule.packs.end());
    const auto product = [&](const auto& f, const auto& g) {
      return lanes::sum(points[0].weight * f[0].value * g[0].value +
                        points[1].weight * f[1].value * g[1].value);
    };
    std::vector<std::vector<lanes::Stored>> basis;
    for (int k = 0; k < 6; ++k) {
      std::vector<lanes::Stored> p;
      for (const auto& [x, y, weight] : points) {
        const Double4 monomials[6] = {lanes::all(1), x, y, x * x, x * y, y * y};
        p.push_back({monomials[k]});
      }
      for (const auto& q : basis) {
        const double share = product(p, q) / product(q, q);
        for (std::size_t i = 0; i < p.size(); ++i) p[i].value -= share * q[i].value;
      }
      for (int c = 0; c < 7; ++c) {
        const double share = points[c / 4].weight[c % 4] * p[c / 4].value[c % 4] / product(p, p);
        for (std::size_t i = 0; i < from_coarse.size(); ++i)
          from_coarse[i][c].value += share * p[i + 2].value;
      }
      basis.push_back(std::move(p));
    }
  }
};

}  // namespace

class TraceGradient {
 public:
  TraceGradient(const BoundaryOperators& operators, std::span<const double> phi, std::span<const double> w)
      : operators_(operators), surface_(operators.surface_), phi_(phi), w_(w) {
    for (const Panel& T : surface_.panels) currents_.push_back(cross(T.normal, T.gradient_of(w)));
    if (operators.has_far_field_) expand_far_field();
  }

  // The integrand grows like log^2 at the edges. A segment gets a rule for its singularities; triangles share
  // one rule, which is `resolving`.
  std::vector<double> squared_norms(const ResolvingRule* resolving) const {
    const ClusterTree& tree = operators_.tree_;
    std::vector<double> norms(surface_.size());
    run_tasks(static_cast<Index>(tree.leaves.size()), [&](Index k) {
      const Index a = tree.leaves[k];
      Scratch scratch;
      for (const Index b : operators_.interactions_.near[a]) {
        scratch.near.insert(scratch.near.end(), tree.panels(b).begin(), tree.panels(b).end());
      }
      for (const Index i : tree.panels(a)) {
        const PanelRule& rule =
            resolving != nullptr ? near_triangles(i, *resolving, scratch) : near_segments(i, scratch);
        if (operators_.has_far_field_) add_far_field(surface_.panels[i], a, rule, scratch);
        norms[i] = integrate_square(surface_.panels[i], rule, scratch.field);
      }
    });
    return norms;
  }

 private:
  struct Scratch {
    std::vector<Index> near, close, middle, distant;
    std::vector<Singularity> singularities;
    std::vector<LineNode> line;
    PanelRule rule;
    std::vector<Vec3x4> field, coarse;
    std::vector<lanes::Stored> Y;
  };

  // The three components of grad V phi + curl V j are harmonic, so each has a local expansion.
  void expand_far_field() {
    const Harmonics& harmonics = operators_.multipole_.harmonics();
    const std::vector<double> no_dipoles(surface_.vertex_count);
    far_.resize(operators_.multipole_.coefficient_count());
    const Vec3 unit[3] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    for (int k = surface_.dimension == 2 ? 2 : 0; k <= 3; ++k) {  // the components of j, then phi
      std::vector<double> density(phi_.begin(), phi_.end());
      for (Index i = 0; i < surface_.size() && k < 3; ++i) density[i] = inner(currents_[i], unit[k]);
      const std::vector<double> locals = operators_.multipole_.spread(
          operators_.gathered_moments(operators_.leaf_columns(density, no_dipoles)));
      Vec3 directions[3];
      for (int axis = 0; axis < 3; ++axis)
        directions[axis] = k == 3 ? unit[axis] : cross(unit[axis], unit[k]);
      run_tasks(static_cast<Index>(operators_.tree_.leaves.size()), [&](Index leaf) {
        const Index c = operators_.tree_.leaves[leaf];
        const std::size_t first = static_cast<std::size_t>(c) * harmonics.size;
        const double scale = 1 / operators_.tree_.clusters[c].radius;
        for (const auto [from, to, axis, factor] : harmonics.derivative) {
          far_[first + to] = far_[first + to] + (factor * scale * locals[first + from]) * directions[axis];
        }
      });
    }
  }

  void add_far_field(const Panel& S, Index leaf, const PanelRule& rule, Scratch& scratch) const {
    const Harmonics& harmonics = operators_.multipole_.harmonics();
    const Cluster& cluster = operators_.tree_.clusters[leaf];
    const Vec3* coefficients = &far_[static_cast<std::size_t>(leaf) * harmonics.size];
    scratch.Y.resize(harmonics.size);
    for (std::size_t p = 0; p < rule.packs.size(); ++p) {
      const Vec3x4 x =
          (S.corners[0] - cluster.centre) + S.offset(rule.packs[p].lambda_1, rule.packs[p].lambda_2);
      harmonics.evaluate((1 / cluster.radius) * x, scratch.Y.data());
      vectorized([&] {
        Vec3x4 sum = scratch.field[p];
        for (int i = 0; i < harmonics.size; ++i) sum = sum + scratch.Y[i].value * coefficients[i];
        scratch.field[p] = sum;
      });
    }
  }

  template <int d>
  void add_closed_forms(Index i, const std::vector<Index>& sources, const PanelRule& rule,
                        std::vector<Vec3x4>& field) const {
    const Panel& S = surface_.panels[i];
    vectorized([&] {
      for (const Index j : sources) {
        for (std::size_t p = 0; p < rule.packs.size(); ++p) {
          const Vec3x4 x = S.offset(rule.packs[p].lambda_1, rule.packs[p].lambda_2);
          Vec3x4 g = panel_potentials<d>(surface_.panels[j], S.corners[0], x).gradient;
          if (j == i) g = g - inner(g, S.normal) * S.normal;  // the principal value
          field[p] = field[p] + phi_[j] * g + cross(g, currents_[j]);
        }
      }
    });
  }

  // g_T by the rule of degree 3 on T.
  void add_point_sources(const Panel& S, const std::vector<Index>& sources,
                         std::vector<Vec3x4>& field) const {
    const PanelRule::Pack& on_T = panel_rule(3, 2).packs[0];
    const PanelRule& on_S = panel_rule(3, 3);
    vectorized([&] {
      const Vec3x4 x[2] = {S.offset(on_S.packs[0].lambda_1, on_S.packs[0].lambda_2),
                           S.offset(on_S.packs[1].lambda_1, on_S.packs[1].lambda_2)};
      for (const Index j : sources) {
        const Panel& T = surface_.panels[j];
        const Vec3x4 y = (T.corners[0] - S.corners[0]) + T.offset(on_T.lambda_1, on_T.lambda_2);
        const Double4 weights = T.measure / (4 * std::numbers::pi) * on_T.weight;
        for (int p = 0; p < 2; ++p) {
          Vec3x4 g;
#pragma GCC unroll 4
          for (int q = 0; q < 4; ++q) {
            const Vec3x4 z = Vec3{y.x[q], y.y[q], y.z[q]} - x[p];
            const Double4 r2 = inner(z, z);
            g = g + (weights[q] / (r2 * lanes::sqrt(r2))) * z;
          }
          field[p] = field[p] + phi_[j] * g + cross(g, currents_[j]);
        }
      }
    });
  }

  const PanelRule& near_segments(Index i, Scratch& scratch) const {
    const Panel& S = surface_.panels[i];
    scratch.singularities.clear();
    for (const Index j : scratch.near) {
      const Panel& T = surface_.panels[j];
      if (length(T.centre - S.centre) > T.radius + 4 * S.radius) continue;
      add_singularities(2, T, S.corners[0], {}, S.corners[1] - S.corners[0], scratch.singularities);
    }
    graded_line_rule(scratch.singularities, operators_.options_.accuracy, scratch.line);
    scratch.rule.clear();
    for (const auto [t, weight] : scratch.line) scratch.rule.add(t, 0, weight);
    scratch.field.assign(scratch.rule.packs.size(), Vec3x4());
    add_closed_forms<2>(i, scratch.near, scratch.rule, scratch.field);
    return scratch.rule;
  }

  // Only close panels need all points. The field of the others is nearly quadratic on S.
  const PanelRule& near_triangles(Index i, const ResolvingRule& resolving, Scratch& scratch) const {
    const Panel& S = surface_.panels[i];
    const double accuracy = operators_.options_.accuracy;
    const double close_radii = std::clamp(0.027 / std::cbrt(accuracy), 1.25, 8.0);
    const double distant_radii = std::max(3.0, 0.15 / std::sqrt(std::sqrt(accuracy)));
    scratch.close.clear();
    scratch.middle.clear();
    scratch.distant.clear();
    for (const Index j : scratch.near) {
      const Panel& T = surface_.panels[j];
      const double distance = length(T.centre - S.centre);
      (distance < close_radii * S.radius + T.radius     ? scratch.close
       : distance < distant_radii * T.radius + S.radius ? scratch.middle
                                                        : scratch.distant)
          .push_back(j);
    }
    scratch.coarse.assign(2, Vec3x4());
    add_closed_forms<3>(i, scratch.middle, panel_rule(3, 3), scratch.coarse);
    add_point_sources(S, scratch.distant, scratch.coarse);
    scratch.field.assign(resolving.rule.packs.size(), Vec3x4());
    vectorized([&] {
      for (int c = 0; c < 7; ++c) {
        const Vec3x4& pack = scratch.coarse[c / 4];
        const Vec3 value{pack.x[c % 4], pack.y[c % 4], pack.z[c % 4]};
        for (std::size_t p = 0; p < scratch.field.size(); ++p) {
          scratch.field[p] = scratch.field[p] + resolving.from_coarse[p][c].value * value;
        }
      }
    });
    add_closed_forms<3>(i, scratch.close, resolving.rule, scratch.field);
    return resolving.rule;
  }

  double integrate_square(const Panel& S, const PanelRule& rule, const std::vector<Vec3x4>& field) const {
    const Vec3 jump = 0.5 * S.gradient_of(w_);
    Double4 sum{};
    for (std::size_t p = 0; p < field.size(); ++p) {
      const Vec3x4 gradient = field[p] - inner(field[p], S.normal) * S.normal - jump;
      sum += rule.packs[p].weight * inner(gradient, gradient);
    }
    return S.measure * lanes::sum(sum);
  }

  const BoundaryOperators& operators_;
  const Surface& surface_;
  std::span<const double> phi_, w_;
  std::vector<Vec3> currents_;
  std::vector<Vec3> far_;  // the local expansions of the leaves
};

BoundaryOperators::GradientNorms BoundaryOperators::trace_gradient_norms(Values phi, Values w) const {
  const TraceGradient gradient(*this, phi, w);
  // Cutting off log^2 at the distance eps leaves eps log^2 eps.
  if (surface_.dimension == 2) return {gradient.squared_norms(nullptr), 1e3 * options_.accuracy};
  if (options_.accuracy > 1e-8) {
    static const ResolvingRule quick(4);
    return {gradient.squared_norms(&quick), 0.03};
  }
  GradientNorms result{};
  for (const int order : {6, 9, 13, max_panel_order}) {
    const ResolvingRule rule(order);
    std::vector<double> norms = gradient.squared_norms(&rule);
    double change = 0;
    for (std::size_t i = 0; i < result.squared.size(); ++i)
      change = std::max(change, std::abs(norms[i] - result.squared[i]));
    const double accuracy = result.squared.empty() ? 1 : change / (std::ranges::max(norms) + 1e-300);
    result = {std::move(norms), accuracy};
    if (accuracy < 1e-3) break;
  }
  return result;
}

}  // namespace infsup::fast::detail
