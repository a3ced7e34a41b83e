#include "fast/solver/vectors.hpp"
#include "fast/stokes/assembly.hpp"
#include "fast/stokes/slow_modes.hpp"

namespace infsup::fast::detail {

// B = -(q, div v). With g_i = grad l_i, and u_ki the value between vertices k and i (u_kk at vertex k):
//   div u is affine, and at vertex k it is  d_k = sum_i g_i . (4 u_ki - u_ii);
//   (l_k, div u) = c (d_k + sum d)  and  (l_k, p) = c m_k = c (p_k + sum p),  c = |T| / ((D + 1) (D + 2));
//   (p, grad phi) is  c g_i (4 m_i - sum m)  at vertex i, and  4 c (m_i g_j + m_j g_i)  at edge ij.
template <int D>
void StokesSystem<D>::Coupling::unpack(Velocity* g) const {
  g[0] = Velocity{};
#pragma GCC unroll 3
  for (int i = 1; i <= D; ++i) g[0] -= g[i] = TaylorHood<D>::in_lanes(gradients[i - 1]);
}

template <int D>
void StokesSystem<D>::Coupling::add_divergence(const Velocity* u, double* q) const {
  Velocity g[D + 1], own[D + 1], common{}, sum{};
  unpack(g);
#pragma GCC unroll 4
  for (int k = 0; k <= D; ++k) {
    common += own[k] = g[k] * u[nodes[k]];
#pragma GCC unroll 4
    for (int i = 0; i <= D; ++i) {
      if (i != k) own[k] += g[i] * u[nodes[Lagrange<D, 2>::node_between(k, i)]];
    }
    sum += own[k];
  }
  sum = 4 * sum - (D + 2) * common;
#pragma GCC unroll 4
  for (int k = 0; k <= D; ++k) q[pressures[k]] -= lane_sum(4 * own[k] + sum);
}

template <int D>
void StokesSystem<D>::Coupling::add_gradient(const double* p, Velocity* v) const {
  Velocity g[D + 1];
  unpack(g);
  double m[D + 1], p_sum = 0;
#pragma GCC unroll 4
  for (int k = 0; k <= D; ++k) p_sum += m[k] = p[pressures[k]];
#pragma GCC unroll 4
  for (int k = 0; k <= D; ++k) {
    m[k] = 4 * (m[k] + p_sum);
    v[nodes[k]] -= (m[k] - (D + 2) * p_sum) * g[k];
  }
#pragma GCC unroll 6
  for (int e = 0; e < edge_count<D>; ++e) {
    const int i = edge_ends[e][0], j = edge_ends[e][1];
    v[nodes[D + 1 + e]] -= m[i] * g[j] + m[j] * g[i];
  }
}

template <int D>
void StokesSystem<D>::clear_fixed(double* y) const {
  for (const Index node : fixed_nodes_) std::fill_n(y + W * node, W, 0.0);
}

template <int D>
void StokesSystem<D>::apply(const double* x, double* y) const {
  const Index offset = spaces_.pressure_offset();
  multiply<W>(stiffness_, x, y);
  std::fill(y + offset, y + spaces_.size(), 0.0);
  spaces_.velocity.ordering->cell_segments.upward([&](Index begin, Index end) {
    vectorized([=, cells = couplings_.data()] {
      for (Index k = begin; k < end; ++k) {
        cells[k].add_divergence(as_lanes<W>(x), y + offset);
        cells[k].add_gradient(x + offset, as_lanes<W>(y));
      }
    });
  });
  clear_fixed(y);
}

template <int D>
Buffer<double> StokesSystem<D>::residual(const Buffer<double>& x) const {
  Buffer<double> r(x.size());
  apply(x.data(), r.data());
  for_entries(load_.size(), [f = load_.data(), y = r.data()](Index i) { y[i] = f[i] - y[i]; });
  clear_fixed(r.data());

  // Testing with mean-zero pressures alone spreads the net flux of the interpolated data over its piece.
  double* q = &r[spaces_.pressure_offset()];
  std::vector<double> flux(setting_.enclosed.size());
  for (Index i = 0; i < mass_.size(); ++i) flux[pressure_pieces_[i]] += q[i];
  for (Index i = 0; i < mass_.size(); ++i) q[i] = flux[pressure_pieces_[i]] * pressure_shares_[i] - q[i];
  return r;
}

// The Schur complement's spectrum lies between the squared inf-sup constant and 1 times the mass matrix's.
// Half the mass matrix sits within it, and weighs the slow pressure modes more in the residual.
template <int D>
void StokesSystem<D>::precondition_pressure(const double* r, double* z) {
  work_.resize(mass_.size());
  sweep_forward<1>(mass_, r, z, work_.data());
  std::ranges::fill(work_, 0.0);
  sweep_backward<1>(mass_, r, z, work_.data());
  for_entries(mass_.size(), [z](Index i) { z[i] *= 2; });
  if (slow_modes_ != nullptr) slow_modes_->correct(spaces_, r, z);
}

template <int D>
void StokesSystem<D>::precondition(const double* r, double* z) {
  v_cycle_.template apply<W>(spaces_.velocity, stiffness_, r, z);
  precondition_pressure(r + spaces_.pressure_offset(), z + spaces_.pressure_offset());
}

// Block elimination with the V-cycle for K^-1: the pressure's residual becomes B K^-1 r_u - r_p.
template <int D>
ResidualMap StokesSystem<D>::triangular_preconditioner() {
  return [this](double* r, double* z) {
    v_cycle_.template apply<W>(spaces_.velocity, stiffness_, r, z);
    double* q = r + spaces_.pressure_offset();
    for_entries(mass_.size(), [q](Index i) { q[i] = -q[i]; });
    spaces_.velocity.ordering->cell_segments.upward([&](Index begin, Index end) {
      vectorized([=, cells = couplings_.data()] {
        for (Index k = begin; k < end; ++k) cells[k].add_divergence(as_lanes<W>(z), q);
      });
    });
    precondition_pressure(q, z + spaces_.pressure_offset());
  };
}

template <int D>
Buffer<double> StokesSystem<D>::weights() const {
  Buffer<double> result(spaces_.size());
  for_pieces(stiffness_.size(), vector_grain, [&](Index begin, Index end) {
    for (Index i = W * begin; i < W * end; ++i) result[i] = i % W < D ? stiffness_.diagonal[i / W] : 0;
  });
  std::ranges::copy(mass_.diagonal, &result[spaces_.pressure_offset()]);
  return result;
}

template <int D>
void StokesSystem<D>::visit_entries(const std::function<void(Index, Index, double)>& entry) const {
  stiffness_.for_entries([&](Index i, Index j, double value) {
    for (int c = 0; c < D; ++c) entry(W * i + c, W * j + c, value);
  });
  // The columns of B^T come from the kernel itself, applied to one cell's unit pressures.
  constexpr int N = Lagrange<D, 2>::size;
  for (const Coupling& cell : couplings_) {
    Coupling alone = cell;
    std::iota(alone.nodes.begin(), alone.nodes.end(), 0);
    std::iota(alone.pressures.begin(), alone.pressures.end(), 0);
    for (int k = 0; k <= D; ++k) {
      Velocity column[N] = {};
      std::array<double, D + 1> p{};
      p[k] = 1;
      alone.add_gradient(p.data(), column);
      for (int i = 0; i < N * D; ++i) {
        const Index row = W * cell.nodes[i / D] + i % D,
                    pressure = spaces_.pressure_offset() + cell.pressures[k];
        entry(row, pressure, column[i / D][i % D]);
        entry(pressure, row, column[i / D][i % D]);
      }
    }
  }
}

// Fixing the pressure where the cells are largest keeps the reduced matrix well conditioned.
template <int D>
std::vector<Index> StokesSystem<D>::redundant() const {
  std::vector<Index> largest(setting_.enclosed.size(), -1);
  for (Index i = 0; i < mass_.size(); ++i) {
    Index& best = largest[pressure_pieces_[i]];
    if (pressure_shares_[i] > (best < 0 ? 0 : pressure_shares_[best])) best = i;
  }
  std::erase(largest, -1);
  for (Index& i : largest) i += spaces_.pressure_offset();
  return largest;
}

template <int D>
void StokesSystem<D>::normalize(Buffer<double>& x) const {
  double* p = &x[spaces_.pressure_offset()];
  std::vector<double> means(setting_.enclosed.size());
  for (Index i = 0; i < mass_.size(); ++i) means[pressure_pieces_[i]] += pressure_shares_[i] * p[i];
  for (Index i = 0; i < mass_.size(); ++i) p[i] -= means[pressure_pieces_[i]];
}

template class StokesSystem<2>;
template class StokesSystem<3>;

}  // namespace infsup::fast::detail
