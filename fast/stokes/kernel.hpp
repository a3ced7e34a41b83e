// The Stokes form on a few cells at once, without a matrix. Let l_i be the barycentric coordinates, g_i their
// gradients, u_ki the value between vertices k and i (u_kk at vertex k), and c = |T| / ((D + 1) (D + 2)).
// With i and j from 1 to D, and k from 0 to D:
//   (1)  t_ki = u_ki - u_k0 - (u_ii - u_00) / 4     at vertex k, grad u = 4 sum_i t_ki g_i
//   (2)  m_ki = t_ki + sum_k t_ki                   (l_k, grad u) = 4 c sum_i m_ki g_i
//   (3)  f_ki = sum_j (16 c g_i . g_j) m_kj         (grad u, grad v) = sum_ki f_ki . t_ki(v)
//   (4)  f_ki -= (p_k + sum p) (4 c g_i)            - (p, div v)
//   (5)  q_k  = - sum_i (4 c g_i) . m_ki            - (l_k, div u)
//   (6)  the transpose of (1) takes f to the nodes.
// Only differences of u enter, so a constant gives zero in any precision. entries.cpp has the plain formulas.
#pragma once

#include <atomic>

#include "fast/linalg/packs.hpp"
#include "fast/stokes/spaces.hpp"

namespace infsup::fast::detail {

template <int D>
inline constexpr int velocity_lanes = TaylorHood<D>::W;
// The cells whose nodes fill a cache line in single precision.
template <int D>
inline constexpr int batch_size = 16 / velocity_lanes<D>;

// Nodes are given by their first entry in a vector. The smoother reads only the first of these two structs.
template <int D, class T>
struct alignas(16) LaplaceBatch {
  std::uint32_t nodes[Lagrange<D, 2>::size][batch_size<D>];
  T metric[2][batch_size<D>][velocity_lanes<D>];  // 16 c g_i . g_j, in the order of metric_place
};

template <int D, class T>
struct alignas(16) DivergenceBatch {
  std::uint32_t pressures[D + 1][batch_size<D>];
  T unit[batch_size<D>];                             // c
  T gradients[D][batch_size<D>][velocity_lanes<D>];  // 4 c g_i
};

// For i and j counted from 0.
constexpr int metric_place(int i, int j) { return i > j ? i * (i + 1) / 2 + j : j * (j + 1) / 2 + i; }

// On C cells of a batch, from its cell `first` on. A pressure has the same value in all lanes of its node,
// and a divergence is the sum of the lanes.
template <int D, class T, int C>
class StokesKernel {
  using Element = Lagrange<D, 2>;
  using P = Packs<T, velocity_lanes<D>, C>;
  using Pack = typename P::Pack;

 public:
  StokesKernel(const LaplaceBatch<D, T>& cells, int first, const T* velocity) : cells_(cells), first_(first) {
    Pack u[Element::size];
    unrolled<Element::size>([&](int a) { u[a] = P::gather(velocity, &cells.nodes[a][first]); });
    unrolled<D>([&](int i) {
      Pack sum = T(-(D + 2) / 4.0) * (u[i + 1] - u[0]);
      unrolled<D + 1>([&](int k) {
        sum += m_[k][i] = u[Element::node_between(k, i + 1)] - u[Element::node_between(k, 0)];  // (1)
      });
      unrolled<D + 1>([&](int k) { m_[k][i] += sum; });  // (2)
    });
  }

  // (5)
  void add_divergence(const DivergenceBatch<D, T>& cells, T* q) const {
    unrolled<D + 1>([&](int k) {
      Pack sum{};
      unrolled<D>([&](int i) { sum -= P::load(cells.gradients[i][first_]) * m_[k][i]; });
      P::scatter(sum, q, &cells.pressures[k][first_]);
    });
  }

  // (3), which replaces m by f.
  void turn_into_fluxes() {
    const auto metric = spread_metric(std::make_integer_sequence<int, edge_count<D>>{});
    unrolled<D + 1>([&](int k) {
      Pack f[D];
      unrolled<D>([&](int i) {
        f[i] = metric[metric_place(i, 0)] * m_[k][0];
        unrolled<D - 1>([&](int j) { f[i] += metric[metric_place(i, j + 1)] * m_[k][j + 1]; });
      });
      unrolled<D>([&](int i) { m_[k][i] = f[i]; });
    });
  }

  // (4)
  void subtract_pressure(const DivergenceBatch<D, T>& cells, const T* pressure) {
    Pack p[D + 1], sum{};
    unrolled<D + 1>([&](int k) { sum += p[k] = P::gather(pressure, &cells.pressures[k][first_]); });
    unrolled<D + 1>([&](int k) {
      unrolled<D>([&](int i) { m_[k][i] -= (p[k] + sum) * P::load(cells.gradients[i][first_]); });
    });
  }

  // (6), added to y or subtracted from it.
  template <int Sign = 1>
  void add_fluxes(T* y) const {
    // The compiler would keep the nodes' addresses, for which it has no registers, instead of reading them
    // again.
    std::atomic_signal_fence(std::memory_order_seq_cst);
    Pack f[D + 1][D + 1];  // with f_k0 = - sum_i f_ki
    unrolled<D + 1>([&](int k) {
      f[k][0] = -(f[k][1] = m_[k][0]);
      unrolled<D - 1>([&](int i) { f[k][0] -= f[k][i + 2] = m_[k][i + 1]; });
    });
    unrolled<D + 1>([&](int i) {
      Pack sum = f[0][i];
      unrolled<D>([&](int k) { sum += f[k + 1][i]; });
      P::template scatter<Sign>(f[i][i] - T(0.25) * sum, y, &cells_.nodes[i][first_]);
    });
    unrolled<edge_count<D>>([&](int e) {
      const int i = edge_ends[e][0], j = edge_ends[e][1];
      P::template scatter<Sign>(f[i][j] + f[j][i], y, &cells_.nodes[D + 1 + e][first_]);
    });
  }

 private:
  template <int... E>
  auto spread_metric(std::integer_sequence<int, E...> /*entries*/) const {
    constexpr int W = velocity_lanes<D>;
    return std::array{P::template spread<E % W>(P::load(cells_.metric[E / W][first_]))...};
  }

  const LaplaceBatch<D, T>& cells_;
  int first_;
  Pack m_[D + 1][D];
};

}  // namespace infsup::fast::detail
