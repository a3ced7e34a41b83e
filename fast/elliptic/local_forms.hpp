// The matrices and the load of the elliptic problem on one cell.
#pragma once

#include "fast/elliptic/elliptic.hpp"
#include "fast/fem/assembly.hpp"

namespace infsup::fast::detail {

template <int D>
using Tensor = std::array<Point<D>, D>;

template <int D>
Point<D> apply_tensor(const Tensor<D>& a, const Point<D>& v) {
  Point<D> product;
  for (int i = 0; i < D; ++i) product[i] = dot(a[i], v);
  return product;
}

template <int D>
Tensor<D> symmetrized(const Tensor<D>& a) {
  Tensor<D> sym;
  unrolled<D * D>([&](int k) { sym[k / D][k % D] = (a[k / D][k % D] + a[k % D][k / D]) / 2; });
  return sym;
}

// The least pivot of symmetric elimination. It is positive exactly if `a` is positive definite, and then
// within a modest factor of the least eigenvalue.
template <int D>
double least_pivot(Tensor<D> a) {
  double least = a[0][0];
  for (int k = 0; k < D; ++k) {
    if (!(a[k][k] > 0)) return 0;
    least = std::min(least, a[k][k]);
    for (int i = k + 1; i < D; ++i) a[i] = plus(a[i], -a[i][k] / a[k][k], a[k]);
  }
  return least;
}

template <int D, int P>
struct LocalForms {
  using Element = Lagrange<D, P>;
  static constexpr int N = Element::size;

  typename Assembler<D, P>::LocalMatrix positive{};  // (sym(a) grad u, grad v) + (|c| u, v)
  typename Assembler<D, P>::LocalMatrix general{};   // (a grad u, grad v) + (b . grad u + c u, v)
  typename Element::Coefficients load{};
  CellWeights<D> weights{};
  double mean_diffusion = 0;
  double anisotropy = 1;  // about the ratio of the eigenvalues of `a`
  bool negative_reaction = false;
  int indefinite_at = -1;  // a point of the rule

  LocalForms(const Corners<D>& corners, const EllipticSetting<D, P>& setting, const Samples& data) {
    const Simplex<D> simplex(corners);
    const Rule<D>& rule = setting.form_rule;
    Tensor<D> a{}, integral{};
    for (int q = 0; q < rule.size(); ++q) {
      if (q == 0 || !setting.constant_diffusion) {
        unrolled<D * D>([&](int k) { a[k / D][k % D] = setting.a.entry(data, q, k / D, k % D); });
        if (!((setting.a.entries == 1 ? a[0][0] : least_pivot<D>(symmetrized<D>(a))) > 0)) {
          indefinite_at = q;
          return;
        }
      }
      const double w = simplex.volume * rule.weights[q];
      unrolled<D>([&](int i) { integral[i] = plus(integral[i], w, a[i]); });
      const auto gradients = Element::gradients(simplex, rule.points[q]);
      if (P == 2) add_diffusion(w, a, gradients, setting.positive);
      add_lower_order(w, Element::values(rule.points[q]), gradients, setting, data, q);
    }
    // The gradients of P1 are constant, so they meet the diffusion's integral.
    if (P == 1) add_diffusion(1, integral, Element::gradients(simplex, {}), setting.positive);

    const Tensor<D> sym = symmetrized<D>(integral);
    unrolled<edge_count<D>>([&](int e) {
      weights.edges[e] =
          dot(apply_tensor<D>(sym, simplex.gradients[edge_ends[e][0]]), simplex.gradients[edge_ends[e][1]]);
    });
    unrolled<D>([&](int i) { mean_diffusion += sym[i][i] / (D * simplex.volume); });
    if (setting.a.entries > 1) anisotropy = mean_diffusion * simplex.volume / least_pivot<D>(sym);
  }

 private:
  using Gradients = std::array<Point<D>, N>;

  void add_diffusion(double w, const Tensor<D>& a, const Gradients& gradients, bool positive_alone) {
    const auto add = [&](const Tensor<D>& tensor, typename Assembler<D, P>::LocalMatrix& matrix) {
      Gradients fluxes;
      unrolled<N>([&](int trial) { fluxes[trial] = scaled(w, apply_tensor<D>(tensor, gradients[trial])); });
      for (int test = 0; test < N; ++test)
        unrolled<N>([&](int trial) { matrix[test][trial] += dot(fluxes[trial], gradients[test]); });
    };
    add(symmetrized<D>(a), positive);
    if (!positive_alone) add(a, general);
  }

  void add_lower_order(double w, const typename Element::Coefficients& phi, const Gradients& gradients,
                       const EllipticSetting<D, P>& setting, const Samples& data, int q) {
    const double c = w * data(setting.c(), q);
    load = plus(load, w * data(setting.f(), q), phi);
    weights.mass += std::abs(c) * (1.0 / (D + 1));
    negative_reaction |= c < 0;
    if (c != 0)
      unrolled<N>([&](int test) { positive[test] = plus(positive[test], std::abs(c) * phi[test], phi); });
    if (setting.positive) return;
    const Point<D> b = scaled(w, data.vector<D>(setting.b(), q));
    typename Element::Coefficients terms;
    unrolled<N>([&](int trial) { terms[trial] = dot(b, gradients[trial]) + c * phi[trial]; });
    unrolled<N>([&](int test) { general[test] = plus(general[test], phi[test], terms); });
  }
};

}  // namespace infsup::fast::detail
