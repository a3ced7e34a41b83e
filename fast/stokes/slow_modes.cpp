#include "fast/stokes/slow_modes.hpp"

#include "fast/linalg/vectors.hpp"

namespace infsup::fast::detail {
namespace {

// The smallest eigenvalue of the Schur complement against the mass matrix, roughly: two steps of inverse
// iteration from a linear pressure.
template <int D>
double squared_inf_sup(const TaylorHood<D>& spaces, StokesSystem<D>& system) {
  const Index offset = spaces.pressure_offset(), n = spaces.pressure.size();
  Buffer<double> x = zeros(spaces.size());
  for (Index i = 0; i < n; ++i) {
    const Point<D> p = plus(spaces.mesh.points[spaces.pressure.far_ends[i]], -1, spaces.mesh.points[0]);
    for (int axis = 0; axis < D; ++axis) x[offset + i] += p[axis] / std::sqrt(axis + 1.0);
  }
  const auto mass_times = [&](Buffer<double>& pressure) {
    system.normalize(pressure);
    Buffer<double> product = zeros(pressure.size());
    system.template blocks<double>().matrix().subtract_mass(&pressure[offset], &product[offset]);
    return converted<double>(-1, product);
  };
  double ratio = 1;
  for (int step = 0; step < 2; ++step) {
    Buffer<double> load = mass_times(x);
    const double before = inner(load, x);
    x = zeros(x.size());
    minres([&](const double* in, double* out) { system.apply(in, out); },
           [&](const double* in, double* out) { system.precondition(in, out); }, std::move(load), x.data(),
           [](double start) { return start / 100; });
    const Buffer<double> product = mass_times(x);
    ratio = std::sqrt(before / inner(product, x));
  }
  return ratio;
}

}  // namespace

template <int D>
SlowModes<D>::SlowModes(const TaylorHood<D>& spaces, StokesSystem<D>& system) {
  // The stopping rule is made for domains like the L-shape, which has about this value.
  constexpr double compact = 0.09;
  amplification_ = std::max(1.0, compact / squared_inf_sup(spaces, system));
  matter_ = amplification_ >= 2;
  if (!matter_ || system.dofs() > (D == 2 ? 300'000 : 30'000)) return;

  std::vector<Index> positions(spaces.pressure.size());
  for (Index v = 0; v < std::ssize(positions); ++v) {
    positions[v] = spaces.pressure_offset() + spaces.pressure.ordering->ranks[v];
  }
  const std::vector<Index> redundant = system.redundant();
  positions.insert(positions.end(), redundant.begin(), redundant.end());
  model::LinearSystem matrix = system.exported(zeros(spaces.size()), positions);

  // A diagonal entry removes each free constant, and changes no solution for a load of mean zero.
  const Buffer<double> all_weights = system.weights();
  for (std::size_t k = spaces.pressure.size(); k < positions.size(); ++k) {
    matrix.rows.push_back(matrix.element_dofs[k]);
    matrix.columns.push_back(matrix.element_dofs[k]);
    matrix.values.push_back(-all_weights[positions[k]]);
  }
  std::vector<double> weights(all_weights.begin(), all_weights.end());
  std::erase(weights, 0.0);
  lu_ = std::make_unique<SparseLu>(matrix, weights);
  unknowns_.assign(matrix.element_dofs.begin(), matrix.element_dofs.begin() + spaces.pressure.size());
  unknown_count_ = weights.size();
  // The residual's norm now weighs a slow mode by the inf-sup constant, and no longer by its square.
  amplification_ = std::sqrt(amplification_);
}

template <int D>
void SlowModes<D>::correct(const TaylorHood<D>& spaces, const double* r, double* z) const {
  if (!lu_) return;
  const auto& parents = spaces.mesh.vertex_parents;
  const Buffer<Index>& ranks = spaces.pressure.ordering->ranks;
  const Index initial = static_cast<Index>(unknowns_.size()), n = spaces.mesh.vertex_count();
  Buffer<double> values(n);
  for (Index v = 0; v < n; ++v) values[v] = r[ranks[v]];
  for (Index v = n - 1; v >= initial; --v) {
    for (const Index parent : parents[v]) values[parent] += values[v] / 2;
  }
  std::vector<double> x(unknown_count_);
  for (Index v = 0; v < initial; ++v) x[unknowns_[v]] = -values[v];
  x = lu_->solve(std::move(x));
  for (Index v = 0; v < n; ++v) {
    values[v] = v < initial ? x[unknowns_[v]] : (values[parents[v][0]] + values[parents[v][1]]) / 2;
    z[ranks[v]] += values[v];
  }
}

template class SlowModes<2>;
template class SlowModes<3>;

}  // namespace infsup::fast::detail
