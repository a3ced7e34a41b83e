#include "fast/linalg/vectors.hpp"
#include "fast/stokes/assembly.hpp"
#include "fast/stokes/slow_modes.hpp"

namespace infsup::fast::detail {

template <int D>
template <class T>
void StokesSystem<D>::clear_fixed(T* y) const {
  for (const Index node : fixed_nodes_) as_lanes<W>(y)[node] = Lanes<W, T>{};
}

template <int D>
template <class T>
void StokesSystem<D>::apply_in(const T* x, T* y) const {
  blocks<T>().matrix().apply(x, y);
  clear_fixed(y);
}

template <int D>
void StokesSystem<D>::apply(const double* x, double* y) const {
  apply_in(x, y);
}

template <int D>
Buffer<double> StokesSystem<D>::residual(const Buffer<double>& x) const {
  Buffer<double> r(x.size());
  StokesOperator<D, double>::apply_once(spaces_, x.data(), r.data());
  for_entries(load_.size(), [f = load_.data(), y = r.data()](Index i) { y[i] = f[i] - y[i]; });
  clear_fixed(r.data());

  // Testing with mean-zero pressures alone spreads the net flux of the interpolated data over its piece.
  double* q = &r[spaces_.pressure_offset()];
  const std::vector<double> flux = sum_by_piece([q](Index i) { return q[i]; });
  for_entries(spaces_.pressure.size(),
              [&](Index i) { q[i] = flux[pressure_pieces_[i]] * pressure_shares_[i] - q[i]; });
  return r;
}

template <int D>
template <class T>
void StokesSystem<D>::precondition_pressure(const T* r, T* z) {
  blocks<T>().solve_pressure(r, z);
  if constexpr (std::is_same_v<T, double>) {
    if (slow_modes_ != nullptr) slow_modes_->correct(spaces_, r, z);
  }
}

template <int D>
void StokesSystem<D>::precondition(const double* r, double* z) {
  blocks<double>().solve_velocity(r, z);
  precondition_pressure(r + spaces_.pressure_offset(), z + spaces_.pressure_offset());
}

// Block elimination with the V-cycle for K^-1: the pressure's residual becomes B K^-1 r_u - r_p.
template <int D>
template <class T>
void StokesSystem<D>::eliminate(T* r, T* z) {
  blocks<T>().solve_velocity(r, z);
  T* q = r + spaces_.pressure_offset();
  for_entries(mass_diagonal_.size(), [q](Index i) { q[i] = -q[i]; });
  blocks<T>().matrix().add_divergence(z, q);
  precondition_pressure(q, z + spaces_.pressure_offset());
}

template <int D>
ResidualMap StokesSystem<D>::triangular_preconditioner() {
  return [this](double* r, double* z) { eliminate(r, z); };
}

template <int D>
std::optional<SinglePrecision> StokesSystem<D>::in_single_precision() {
  if (!suits_single_ || slow_modes_ == nullptr || slow_modes_->matter()) return {};
  return SinglePrecision{[this](const float* x, float* y) { apply_in(x, y); },
                         [this](float* r, float* z) { eliminate(r, z); }};
}

template <int D>
Buffer<double> StokesSystem<D>::weights() const {
  Buffer<double> result(spaces_.size());
  for_pieces(spaces_.velocity.size(), vector_grain, [&](Index begin, Index end) {
    for (Index i = W * begin; i < W * end; ++i) result[i] = i % W < D ? stiffness_diagonal_[i / W] : 0;
  });
  std::ranges::copy(mass_diagonal_, &result[spaces_.pressure_offset()]);
  return result;
}

// Fixing the pressure where the cells are largest keeps the reduced matrix well conditioned.
template <int D>
std::vector<Index> StokesSystem<D>::redundant() const {
  std::vector<Index> largest(setting_.enclosed.size(), -1);
  for (Index i = 0; i < spaces_.pressure.size(); ++i) {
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
  const std::vector<double> means = sum_by_piece([&](Index i) { return pressure_shares_[i] * p[i]; });
  for_entries(spaces_.pressure.size(), [&](Index i) { p[i] -= means[pressure_pieces_[i]]; });
}

template class StokesSystem<2>;
template class StokesSystem<3>;

}  // namespace infsup::fast::detail
