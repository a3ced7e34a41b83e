#include "fast/fem/differences.hpp"

#include <cmath>
#include <limits>

#include "fast/linalg/direct.hpp"
#include "fast/linalg/vectors.hpp"

namespace infsup::fast::detail {
namespace {

constexpr double rounding_unit = std::numeric_limits<double>::epsilon();

}  // namespace

Differences::Differences(Form form, const Form& positive, const Buffer<double>& load, Bodies bodies)
    : form_(std::move(form)),
      positive_(positive.matrix),
      load_(load),
      bodies_(std::move(bodies)),
      energies_(zeros(load.size())),
      low_(energies_) {
  visit_entries(positive, [&](Index i, Index j, double value) { energies_[i] += i == j ? value : 0; });
  Buffer<double> moduli = load;
  for (double& entry : moduli) entry = std::abs(entry);
  bodies_.gather(moduli.data());
  for (Index i = 0; i < positive_.size(); ++i) {
    if (bodies_.is_head(i)) uncancelled_shift_ = std::max(uncancelled_shift_, moduli[i] / energies_[i]);
  }
}

void Differences::visit_entries(const Form& form, const Bodies::Entry& entry) const {
  form.matrix.for_edges(
      [&](Index i, Index j, double a_ij, double a_ji) { bodies_.visit_edge(i, j, a_ij, a_ji, entry); });
  for (Index i = 0; i < form.matrix.size(); ++i) bodies_.visit_row_sum(i, form.row_sums[i], entry);
}

template <class Difference>
void Differences::apply_to(const double* x, const Difference& difference, double* y) const {
  const SplitMatrix& A = form_.matrix;
  const Index *starts = A.pattern->starts.data(), *columns = A.pattern->columns.data();
  const double *lower = A.lower.data(), *upper = A.upper.empty() ? lower : A.upper.data();
  A.pattern->rows.upward([=, &difference, s = form_.row_sums.data()](Index begin, Index end) {
    for (Index i = begin; i < end; ++i) {
      double sum = s[i] * x[i];
      for (Index k = starts[i]; k < starts[i + 1]; ++k) {
        const double d = difference(i, columns[k]);
        sum += lower[k] * d;
        y[columns[k]] -= upper[k] * d;
      }
      y[i] = sum;
    }
  });
  for_entries(A.size(), [y, w = positive_.diagonal.data()](Index i) { y[i] = w[i] == 0 ? 0 : y[i]; });
}

void Differences::apply(const double* x, double* y) const {
  apply_to(
      x, [x](Index i, Index j) { return x[j] - x[i]; }, y);
}

Buffer<double> Differences::residual(const Buffer<double>& x) const {
  Buffer<double> r(x.size());
  apply_to(
      x.data(), [&](Index i, Index j) { return step(x, i, j); }, r.data());
  for_entries(r.size(), [f = load_.data(), y = r.data()](Index i) { y[i] = f[i] - y[i]; });
  return r;
}

void Differences::add(const Buffer<double>& correction, Buffer<double>& x) {
  // Knuth's sum and its rounding error.
  const auto two_sum = [](double a, double b) {
    const double sum = a + b, from_b = sum - a;
    return std::pair(sum, (a - (sum - from_b)) + (b - from_b));
  };
  for (std::size_t i = 0; i < x.size(); ++i) {
    const auto [sum, error] = two_sum(x[i], correction[i]);
    std::tie(x[i], low_[i]) = two_sum(sum, error + low_[i]);
  }
}

void Differences::correct_bodies(const double* r, double* z) const {
  Buffer<double> y(r, r + low_.size());
  bodies_.gather(y.data());
  for (Index i = 0; i < positive_.size(); ++i) y[i] = bodies_.is_head(i) ? y[i] / energies_[i] : 0;
  bodies_.spread(y.data());
  add_multiple(1, y, z);
}

LinearMap Differences::factorize() const {
  const Index n = positive_.size();
  model::LinearSystem system;
  system.load.resize(n);
  const Bodies::Entry entry = [&](Index i, Index j, double value) {
    system.rows.push_back(i);
    system.columns.push_back(j);
    system.values.push_back(value);
  };
  visit_entries(form_, entry);
  std::vector<double> weights(energies_.begin(), energies_.end());
  for (Index i = 0; i < n; ++i) {
    if (positive_.diagonal[i] == 0) entry(i, i, weights[i] = 1);
  }
  return [this, n, lu = std::make_shared<SparseLu>(system, weights)](const double* r, double* z) {
    std::vector<double> y(r, r + n);
    bodies_.gather(y.data());
    std::ranges::copy(lu->solve(std::move(y)), z);
    bodies_.spread(z);
  };
}

double Differences::rounding_floor(const Buffer<double>& x) const {
  double energy = 0;
  positive_.for_edges([&](Index i, Index j, double a_ij, double /*a_ji*/) {
    energy += std::abs(a_ij) * std::pow(step(x, i, j), 2);
  });
  for (Index i = 0; i < positive_.size(); ++i)
    energy +=
        (std::abs(form_.row_sums[i]) + rounding_unit * rounding_unit * positive_.diagonal[i]) * x[i] * x[i];
  return 4 * rounding_unit * std::sqrt(energy);
}

bool Differences::is_resolved(const Buffer<double>& x, const Buffer<double>& r,
                              const Buffer<double>& z) const {
  constexpr double tolerance = 1e-7;
  const auto [least, greatest] = std::ranges::minmax(x);
  const double size = std::max(-least, greatest);
  const double loads = inner(load_, load_);
  double fluxes = loads, weakest = std::numeric_limits<double>::infinity();
  form_.matrix.for_edges(
      [&](Index i, Index j, double a_ij, double /*a_ji*/) { fluxes += std::pow(a_ij * step(x, i, j), 2); });
  for (const double entry : positive_.diagonal) weakest = entry > 0 ? std::min(weakest, entry) : weakest;
  // The second terms serve where the solution is constant, or rests on a load that cancels.
  const double in_flux = tolerance * std::sqrt(fluxes) + (loads == 0 ? rounding_unit * weakest * size : 0);
  const double in_value = tolerance * (greatest - least) + 100 * rounding_unit * (size + uncancelled_shift_);
  return std::sqrt(inner(r, r)) <= in_flux &&
         std::ranges::all_of(z, [&](double e) { return std::abs(e) <= in_value; });
}

}  // namespace infsup::fast::detail
