#include "fast/solver/vectors.hpp"
#include "fast/stokes/stokes.hpp"

namespace infsup::fast::detail {

// B = -(q, div v). With g_i = grad l_i, and u_ki the value between vertices k and i (u_kk at vertex k):
//   div u is affine, and at vertex k it is  d_k = sum_i g_i . (4 u_ki - u_ii);
//   (l_k, div u) = c (d_k + sum d)  and  (l_k, p) = c m_k = c (p_k + sum p),  c = |T| / ((D + 1) (D + 2));
//   (p, grad phi) is  c g_i (4 m_i - sum m)  at vertex i, and  4 c (m_i g_j + m_j g_i)  at edge ij.
template <int D>
void StokesSystem<D>::Coupling::apply(const Velocity* u, const double* p, Velocity* v, double* q) const {
  using Element = Lagrange<D, 2>;
  Velocity g[D + 1] = {}, local[Element::size];
  for (int i = 1; i <= D; ++i) {
    g[i] = TaylorHood<D>::in_lanes(gradients[i - 1]);
    g[0] -= g[i];
  }
  for (int a = 0; a < Element::size; ++a) local[a] = u[nodes[a]];

  Velocity common{};
  for (int i = 0; i <= D; ++i) common += g[i] * local[i];
  std::array<double, D + 1> d, m;
  double d_sum = 0, p_sum = 0;
  for (int k = 0; k <= D; ++k) {
    Velocity terms = g[0] * local[Element::node_between(k, 0)];
    for (int i = 1; i <= D; ++i) terms += g[i] * local[Element::node_between(k, i)];
    d_sum += d[k] = lane_sum(4 * terms - common);
    p_sum += m[k] = p[pressures[k]];
  }
  for (int k = 0; k <= D; ++k) {
    q[pressures[k]] -= d[k] + d_sum;
    m[k] = 4 * (m[k] + p_sum);
    v[nodes[k]] -= (m[k] - (D + 2) * p_sum) * g[k];
  }
  for (int a = D + 1; a < Element::size; ++a) {
    const auto [i, j] = Element::ends(a);
    v[nodes[a]] -= m[i] * g[j] + m[j] * g[i];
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
      for (Index k = begin; k < end; ++k)
        cells[k].apply(as_lanes<W>(x), x + offset, as_lanes<W>(y), y + offset);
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

template <int D>
void StokesSystem<D>::precondition(const double* r, double* z) {
  v_cycle_.template apply<W>(spaces_.velocity, stiffness_, r, z);
  const Index offset = spaces_.pressure_offset();
  work_.resize(mass_.size());
  sweep_forward<1>(mass_, r + offset, z + offset, work_.data());
  std::ranges::fill(work_, 0.0);
  sweep_backward<1>(mass_, r + offset, z + offset, work_.data());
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
      Velocity u[N] = {}, column[N] = {};
      std::array<double, D + 1> p{}, unused{};
      p[k] = 1;
      alone.apply(u, p.data(), column, unused.data());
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
