// The matrices and the load of the elliptic problem on one cell.
#pragma once

#include <limits>
#include <utility>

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

// Symmetric elimination, whose pivots are all positive exactly then.
template <int D>
bool is_positive_definite(Tensor<D> a) {
  for (int k = 0; k < D; ++k) {
    if (!(a[k][k] > 0)) return false;
    for (int i = k + 1; i < D; ++i) a[i] = plus(a[i], -a[i][k] / a[k][k], a[k]);
  }
  return true;
}

// The sum of the inverse eigenvalues of a positive definite tensor, by Gauss-Jordan elimination in place.
template <int D>
double trace_of_inverse(Tensor<D> a) {
  unrolled<D>([&](int k) {
    const double inverse_pivot = 1 / std::exchange(a[k][k], 1);
    a[k] = scaled(inverse_pivot, a[k]);
    unrolled<D>([&](int i) {
      if (i == k) return;
      const double factor = std::exchange(a[i][k], 0);
      a[i] = plus(a[i], -factor, a[k]);
    });
  });
  double trace = 0;
  unrolled<D>([&](int i) { trace += a[i][i]; });
  return trace;
}

template <int D, int P>
struct LocalForms {
  using Element = Lagrange<D, P>;
  static constexpr int N = Element::size;

  typename Assembler<D, P>::LocalMatrix positive{};  // (sym(a) grad u, grad v) + (|c| u, v)
  typename Assembler<D, P>::LocalMatrix general{};   // (a grad u, grad v) + (b . grad u + c u, v)
  typename Element::Coefficients load{};
  std::array<typename Element::Coefficients, 2> row_sums{};  // of `general` and `positive`: from c alone
  CellWeights<D> weights{};
  double mean_diffusion = 0;
  double least_diffusion = std::numeric_limits<double>::infinity();  // among the samples
  double anisotropy = 1;  // about the ratio of the eigenvalues of `a`
  bool negative_reaction = false;
  int indefinite_at = -1;  // a point of the rule

  // A `rough` cell gets the mean of its diffusion; rough_diffusion.hpp says why.
  LocalForms(const Corners<D>& corners, const EllipticSetting<D, P>& setting, const Rule<D>& rule,
             const Samples& data, bool rough) {
    const Simplex<D> simplex(corners);
    Tensor<D> a{}, integral{};
    for (int q = 0; q < rule.size(); ++q) {
      if (q == 0 || !setting.constant_diffusion) {
        unrolled<D * D>([&](int k) { a[k / D][k % D] = setting.a.entry(data, q, k / D, k % D); });
        if (!(setting.a.entries == 1 ? a[0][0] > 0 : is_positive_definite<D>(symmetrized<D>(a)))) {
          indefinite_at = q;
          return;
        }
        least_diffusion = std::min(least_diffusion, (a[0][0] + a[1][1] + (D == 3 ? a[D - 1][D - 1] : 0)) / D);
      }
      const double w = simplex.volume * rule.weights[q];
      unrolled<D>([&](int i) { integral[i] = plus(integral[i], w, a[i]); });
      const auto gradients = Element::gradients(simplex, rule.points[q]);
      if (P == 2 && !rough) add_diffusion(w, a, gradients, setting.positive);
      add_lower_order(w, Element::values(rule.points[q]), gradients, setting, data, q);
    }
    // The gradients of P1 are constant, so they meet the diffusion's integral.
    if (P == 1) add_diffusion(1, integral, Element::gradients(simplex, {}), setting.positive);
    for (int q = 0; P == 2 && rough && q < setting.form_rule.size(); ++q) {
      add_diffusion(setting.form_rule.weights[q], integral,
                    Element::gradients(simplex, setting.form_rule.points[q]), setting.positive);
    }

    const Tensor<D> sym = symmetrized<D>(integral);
    unrolled<edge_count<D>>([&](int e) {
      weights.edges[e] =
          dot(apply_tensor<D>(sym, simplex.gradients[edge_ends[e][0]]), simplex.gradients[edge_ends[e][1]]);
    });
    unrolled<D>([&](int i) { mean_diffusion += sym[i][i] / (D * simplex.volume); });
    if (setting.a.entries > 1) anisotropy = mean_diffusion * simplex.volume * trace_of_inverse<D>(sym);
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
    if (c != 0) {
      unrolled<N>([&](int test) { positive[test] = plus(positive[test], std::abs(c) * phi[test], phi); });
      row_sums = {plus(row_sums[0], c, phi), plus(row_sums[1], std::abs(c), phi)};
    }
    if (setting.positive) return;
    const Point<D> b = scaled(w, data.vector<D>(setting.b(), q));
    typename Element::Coefficients terms;
    unrolled<N>([&](int trial) { terms[trial] = dot(b, gradients[trial]) + c * phi[trial]; });
    unrolled<N>([&](int test) { general[test] = plus(general[test], phi[test], terms); });
  }
};

}  // namespace infsup::fast::detail
