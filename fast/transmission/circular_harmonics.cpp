// Coefficients 2n and 2n + 1 belong to Re z^n and Im z^n. Moments are then m_n = int z^n sigma, and a local
// expansion is Re sum l_n z^n with l_n = L_2n - i L_(2n+1).
#include <array>
#include <complex>

#include "fast/transmission/harmonics.hpp"

namespace infsup::fast::detail {
namespace {

class CircularHarmonics : public Harmonics {
  using Complex = std::complex<double>;
  using Series = std::array<Complex, max_expansion_order + 1>;

 public:
  explicit CircularHarmonics(int p) : binomials_(2 * p + 1, std::vector<double>(2 * p + 2)) {
    order = p;
    size = 2 * p + 2;
    for (int n = 0; n <= 2 * p; ++n) {
      binomials_[n][0] = 1;
      for (int k = 1; k <= n; ++k) binomials_[n][k] = binomials_[n - 1][k - 1] + binomials_[n - 1][k];
    }
    for (int n = 1; n <= p; ++n) {
      derivative.insert(derivative.end(), {{2 * n, 2 * n - 2, 0, 1.0 * n},
                                           {2 * n, 2 * n - 1, 1, -1.0 * n},
                                           {2 * n + 1, 2 * n - 1, 0, 1.0 * n},
                                           {2 * n + 1, 2 * n - 2, 1, 1.0 * n}});
    }
  }

  void evaluate(const Vec3x4& xi, lanes::Stored* Y) const override {
    vectorized([&] {
      Y[0].value = lanes::all(1);
      Y[1].value = lanes::all(0);
      for (int i = 2; i < size; i += 2) {
        Y[i].value = Y[i - 2].value * xi.x - Y[i - 1].value * xi.y;
        Y[i + 1].value = Y[i - 2].value * xi.y + Y[i - 1].value * xi.x;
      }
    });
  }

  void translate(Shift shift, std::span<const Source> sources, const Cluster& target,
                 double* coefficients) const override {
    for (const auto& [ball, values, p] : sources) {
      const double read_sign = shift == Shift::local_to_child ? -1 : 1;
      const double write_sign = shift == Shift::moments_to_parent ? 1 : -1;
      Series in;
      for (int n = 0; n <= p; ++n) in[n] = {values[2 * n], read_sign * values[2 * n + 1]};
      const Series out = shift == Shift::moments_to_local    ? to_local(in, p, *ball, target)
                         : shift == Shift::moments_to_parent ? to_parent(in, p, *ball, target)
                                                             : to_child(in, p, *ball, target);
      for (int n = 0; n <= p; ++n) {
        coefficients[2 * n] += out[n].real();
        coefficients[2 * n + 1] += write_sign * out[n].imag();
      }
    }
  }

 private:
  static Complex between(const Cluster& from, const Cluster& to) {
    return {to.centre.x - from.centre.x, to.centre.y - from.centre.y};
  }
  static void scale_by_powers(Series& series, int p, Complex base, Complex factor = 1) {
    for (int n = 0; n <= p; ++n, factor *= base) series[n] *= factor;
  }

  // Both shifts are the binomial theorem, as repeated steps of Horner's scheme.
  static Series to_parent(Series m, int p, const Cluster& child, const Cluster& parent) {
    const Complex t = between(parent, child) / parent.radius;
    scale_by_powers(m, p, child.radius / parent.radius);
    for (int k = 1; k <= p; ++k) {
      for (int n = p; n >= k; --n) m[n] += t * m[n - 1];
    }
    return m;
  }
  static Series to_child(Series l, int p, const Cluster& parent, const Cluster& child) {
    const Complex t = between(parent, child) / parent.radius;
    for (int k = 0; k < p; ++k) {
      for (int n = p - 1; n >= k; --n) l[n] += t * l[n + 1];
    }
    scale_by_powers(l, p, child.radius / parent.radius);
    return l;
  }

  // -log(D + x - y) = -log D + sum over (n, k) != (0, 0) of (n + k - 1)! / (n! k!) y^n (-x)^k / D^(n + k).
  Series to_local(Series m, int p, const Cluster& source, const Cluster& target) const {
    const Complex D = between(source, target);
    scale_by_powers(m, p, source.radius / D);
    Series l;
    l[0] = -std::log(std::abs(D)) * m[0];
    for (int n = 1; n <= p; ++n) l[0] += m[n] / static_cast<double>(n);
    for (int k = 1; k <= p; ++k) {
      for (int n = 0; n <= p; ++n) l[k] += binomials_[n + k - 1][n] * m[n];
      l[k] /= k;
    }
    scale_by_powers(l, p, -target.radius / D, 1 / (2 * std::numbers::pi));
    return l;
  }

  std::vector<std::vector<double>> binomials_;
};

}  // namespace

std::unique_ptr<Harmonics> circular_harmonics(int order) {
  return std::make_unique<CircularHarmonics>(order);
}

}  // namespace infsup::fast::detail
