// With R_nm = r^n P_n^m(cos theta) e^(i m phi) / (n + m)! and N_nm = sqrt((n + m)! (n - m)!), the basis is
// N_nm Re R_nm at the index n^2 + m and N_nm Im R_nm at n^2 + n + m, both times sqrt 2 if m > 0.
// A translation turns its direction into the z axis, shifts along that, and turns back: O(p^3) operations,
// for four translations at once. Turns about the y axis are turns about the z axis between two swaps of x and
// z.
#include <algorithm>
#include <array>

#include "fast/transmission/harmonics.hpp"
#include "fast/transmission/panel_rules.hpp"

namespace infsup::fast::detail {
namespace {

constexpr int max_solid_size = (max_expansion_order + 1) * (max_expansion_order + 1);
constexpr int cosine_index(int n, int m) { return n * n + m; }
constexpr int sine_index(int n, int m) { return n * n + n + m; }

double factorial(int n) { return std::tgamma(n + 1.0); }
double schmidt_norm(int n, int m) { return std::sqrt(factorial(n + m) * factorial(n - m)); }
double basis_factor(int n, int m) { return schmidt_norm(n, m) * (m > 0 ? std::numbers::sqrt2 : 1); }

// cos(m angle) and sin(m angle).
struct Turn {
  Double4 cos[max_expansion_order + 1], sin[max_expansion_order + 1];

  // Of the direction (x, y) with the length r. Any angle serves if that is 0.
  Turn(int p, const Double4& x, const Double4& y, const Double4& r) {
    const Double4 inverse = 1 / lanes::max(r, lanes::all(1e-150));
    const Double4 c = r > 1e-150 ? x * inverse : lanes::all(1);
    const Double4 s = r > 1e-150 ? y * inverse : lanes::all(0);
    cos[0] = lanes::all(1);
    sin[0] = lanes::all(0);
    for (int m = 1; m <= p; ++m) {
      cos[m] = cos[m - 1] * c - sin[m - 1] * s;
      sin[m] = cos[m - 1] * s + sin[m - 1] * c;
    }
  }

  // On the 2n + 1 coefficients of one degree.
  void apply(int n, double sign, Double4* a) const {
#pragma GCC unroll 8
    for (int m = 1; m <= n; ++m) {
      const Double4 c = a[m];
      const Double4 s = sign * sin[m];
      a[m] = c * cos[m] - a[n + m] * s;
      a[n + m] = c * s + a[n + m] * cos[m];
    }
  }
};

// The swap keeps the parity in y and exchanges those in x and z, which leaves a quarter of its matrix.
template <class Visit>
void for_swap_entries(int n, const Visit& visit) {
#pragma GCC unroll 9
  for (int m = 0; m <= n; ++m) {
#pragma GCC unroll 5
    for (int k = (n + m) % 2; k <= n; k += 2) visit(m, k);
  }
#pragma GCC unroll 8
  for (int m = 1; m <= n; ++m) {
#pragma GCC unroll 4
    for (int k = 1 + (n + m) % 2; k <= n; k += 2) visit(n + m, n + k);
  }
}

// a = swap turn swap a. The local arrays cannot alias the matrix, so they stay in registers.
void tilt(int n, const double* swap, const Turn& turn, double sign, Double4* a) {
  Double4 b[2 * max_expansion_order + 1];
  Double4 c[2 * max_expansion_order + 1];
#pragma GCC unroll 17
  for (int i = 0; i <= 2 * n; ++i) b[i] = c[i] = Double4{};
  const double* entry = swap;
  for_swap_entries(n, [&](int row, int column) { b[row] += *entry++ * a[column]; });
  turn.apply(n, sign, b);
  entry = swap;
  for_swap_entries(n, [&](int row, int column) { c[row] += *entry++ * b[column]; });
#pragma GCC unroll 17
  for (int i = 0; i <= 2 * n; ++i) a[i] = c[i];
}

class SolidHarmonics : public Harmonics {
 public:
  explicit SolidHarmonics(int p) {
    order = p;
    size = (p + 1) * (p + 1);
    for (int m = 0; m <= p; ++m) {
      for (int n = m; n <= p; ++n) {
        const double norm = std::sqrt((n + m) * (n - m));
        recurrence_.push_back(
            n > m    ? std::array{(2 * n - 1) / norm, std::sqrt((n + m - 1.0) * (n - m - 1)) / norm}
            : m == 0 ? std::array{1.0, 0.0}
                     : std::array{basis_factor(m, m) / basis_factor(m - 1, m - 1) / (2 * m), 0.0});
        add_derivatives(n, m);
      }
    }
    to_local_.resize((p + 1) * size);
    to_parent_.resize((p + 1) * size);
    for (int m = 0; m <= p; ++m) {
      for (int k = m; k <= p; ++k) {
        for (int n = m; n <= p; ++n) {
          to_local_[axial_index(m, k, n)] =
              ((k + m) % 2 == 0 ? 1 : -1) * factorial(n + k) / (schmidt_norm(n, m) * schmidt_norm(k, m));
          if (n <= k)
            to_parent_[axial_index(m, k, n)] = schmidt_norm(k, m) / schmidt_norm(n, m) / factorial(k - n);
        }
      }
    }
    project_swaps();
  }

  void evaluate(const Vec3x4& xi, lanes::Stored* Y) const override {
    vectorized([&] {
      const Double4 r2 = inner(xi, xi);
      const auto* factors = recurrence_.data();
      Double4 diagonal_c = lanes::all(1);
      Double4 diagonal_s{};
      for (int m = 0; m <= order; ++m) {
        Double4 value = lanes::all(1);  // of Y_nm / Y_mm
        Double4 before{};
        for (int n = m; n <= order; ++n, ++factors) {
          if (n > m) {
            const Double4 next = (*factors)[0] * xi.z * value - (*factors)[1] * r2 * before;
            before = value;
            value = next;
          } else if (m > 0) {
            const Double4 c = (*factors)[0] * (diagonal_c * xi.x - diagonal_s * xi.y);
            diagonal_s = (*factors)[0] * (diagonal_c * xi.y + diagonal_s * xi.x);
            diagonal_c = c;
          }
          Y[cosine_index(n, m)].value = value * diagonal_c;
          if (m > 0) Y[sine_index(n, m)].value = value * diagonal_s;
        }
      }
    });
  }

  void translate(Shift shift, std::span<const Source> sources, const Cluster& target,
                 double* coefficients) const override {
    vectorized([&] {
      Double4 sums[max_solid_size];
      std::fill_n(sums, size, Double4{});
      for (std::size_t first = 0; first < sources.size(); first += 4) {
        translate_four(shift, sources.subspan(first, std::min<std::size_t>(4, sources.size() - first)),
                       target, sums);
      }
      for (int i = 0; i < size; ++i) coefficients[i] += lanes::sum(sums[i]);
    });
  }

 private:
  int axial_index(int m, int row, int column) const { return m * size + row * (order + 1) + column; }

  // d/dz R_nm = R_(n-1)m, and (d/dx -+ i d/dy) R_nm = +-R_(n-1)(m-+1).
  void add_derivatives(int n, int m) {
    const auto add = [&](bool from_sine, bool to_sine, int k, int axis, double factor) {
      if (k < 0 || k >= n || (from_sine && m == 0) || (to_sine && k == 0)) return;
      derivative.push_back({from_sine ? sine_index(n, m) : cosine_index(n, m),
                            to_sine ? sine_index(n - 1, k) : cosine_index(n - 1, k), axis,
                            factor * basis_factor(n, m) / basis_factor(n - 1, k)});
    };
    const double half = m == 0 ? 1 : 0.5;
    for (const bool sine : {false, true}) {
      add(sine, sine, m - 1, 0, half);
      add(sine, sine, m + 1, 0, -half);
      add(sine, !sine, m - 1, 1, sine ? half : -half);
      add(sine, !sine, m + 1, 1, sine ? half : -half);
      add(sine, sine, m, 2, 1);
    }
  }

  // Y(z, y, x) = swap Y(x, y, z) follows from the orthogonality of the Y on the sphere.
  void project_swaps() {
    swaps_.resize(order + 1);
    for (int n = 0; n <= order; ++n) for_swap_entries(n, [&](int, int) { swaps_[n].push_back(0); });
    std::vector<lanes::Stored> Y(size);
    const int meridians = 2 * order + 1;
    for (const LineNode& node : gauss_line_rule(order + 1)) {
      for (int j = 0; j < meridians; ++j) {
        const double z = 2 * node.t - 1;
        const double x = std::sqrt(1 - z * z) * std::cos(2 * std::numbers::pi * j / meridians);
        const double y = std::sqrt(1 - z * z) * std::sin(2 * std::numbers::pi * j / meridians);
        SolidHarmonics::evaluate({Double4{x, z}, Double4{y, y}, Double4{z, x}}, Y.data());
        for (int n = 0; n <= order; ++n) {
          double* entry = swaps_[n].data();
          for_swap_entries(n, [&](int row, int column) {
            *entry++ +=
                (2 * n + 1) * node.weight / meridians * Y[n * n + row].value[1] * Y[n * n + column].value[0];
          });
        }
      }
    }
  }

  // Into the frame of the direction (sign 1), or back (sign -1).
  void turn_degrees(int p, const Turn& azimuth, const Turn& polar, double sign, Double4* a) const {
    const auto turn_degree = [&](int n) {
      if (n > p) return;
      if (sign > 0) azimuth.apply(n, 1, a + n * n);
      tilt(n, swaps_[n].data(), polar, sign, a + n * n);
      if (sign < 0) azimuth.apply(n, -1, a + n * n);
    };
    // With a constant degree the compiler unrolls every loop.
    [&]<int... n>(std::integer_sequence<int, n...>) { (turn_degree(n + 1), ...); }
    (std::make_integer_sequence<int, 7>());
    for (int n = 8; n <= p; ++n) turn_degree(n);
  }

  void translate_four(Shift shift, std::span<const Source> sources, const Cluster& target,
                      Double4* sums) const {
    Vec3x4 D;
    Double4 radius{};
    Double4 used{};
    Double4 orders{};  // each lane stops at its own, which keeps the compressed V symmetric
    const double* from[4];
    int p = 0;
    for (std::size_t lane = 0; lane < 4; ++lane) {
      const Source& source = sources[std::min(lane, sources.size() - 1)];
      const Vec3 direction =
          (shift == Shift::moments_to_parent ? -1.0 : 1.0) * (target.centre - source.ball->centre);
      D.x[lane] = direction.x;
      D.y[lane] = direction.y;
      D.z[lane] = direction.z;
      radius[lane] = source.ball->radius;
      used[lane] = lane < sources.size() ? 1 : 0;
      orders[lane] = source.order;
      from[lane] = source.coefficients;
      p = std::max(p, source.order);
    }
    const Double4 rho = lanes::sqrt(D.x * D.x + D.y * D.y);
    const Double4 distance = lanes::sqrt(inner(D, D));
    const Turn azimuth(p, D.y, D.x, rho);
    const Turn polar(p, D.z, -rho, distance);

    // Degree n is scaled by in^n before the shift, and by out^n after it.
    Double4 in = lanes::all(1);
    Double4 out = lanes::all(1);
    Double4 step{};
    if (shift == Shift::moments_to_local) {
      in = radius / distance;
      out = target.radius / distance;
      used /= 4 * std::numbers::pi * distance;
    } else if (shift == Shift::moments_to_parent) {
      in = radius / target.radius;
      step = distance / target.radius;
    } else {
      out = target.radius / radius;
      step = distance / radius;
    }

    Double4 a[max_solid_size];
    Double4 b[max_solid_size];
    for (int n = 0, i = 0; n <= p; ++n, used *= in) {
      used = orders < lanes::all(n) ? Double4{} : used;
      for (; i < (n + 1) * (n + 1); ++i)
        a[i] = used * Double4{from[0][i], from[1][i], from[2][i], from[3][i]};
    }
#pragma GCC unroll 1
    for (const double sign : {1.0, -1.0}) {
      turn_degrees(p, azimuth, polar, sign, sign > 0 ? a : b);
      if (sign > 0) shift_along_z(shift, p, step, a, b);
    }
    Double4 power = lanes::all(1);
    for (int n = 0, i = 0; n <= p; ++n, power *= out) {
      power = orders < lanes::all(n) ? Double4{} : power;
      for (; i < (n + 1) * (n + 1); ++i) sums[i] += power * b[i];
    }
  }

  // Moments to local: b_km = (-1)^(k+m) sum_n (n + k)! / (N_nm N_km) a_nm. Moments to the parent:
  // b_km = sum_(n <= k) N_km / (N_nm (k - n)!) step^(k - n) a_nm. Local to the child: the transpose of that.
  void shift_along_z(Shift shift, int p, const Double4& step, const Double4* a, Double4* b) const {
    for (int m = 0; m <= p; ++m) {
      for (int k = m; k <= p; ++k) {
        Double4 c{};
        Double4 s{};
        const auto add = [&](const auto& factor, int n) {
          c += factor * a[cosine_index(n, m)];
          s += factor * a[sine_index(n, m)];
        };
        Double4 power = lanes::all(1);
        if (shift == Shift::moments_to_local) {
          const double* row = &to_local_[axial_index(m, k, 0)];
          for (int n = m; n <= p; ++n) add(row[n], n);
        } else if (shift == Shift::moments_to_parent) {
          for (int n = k; n >= m; --n, power *= step) add(to_parent_[axial_index(m, k, n)] * power, n);
        } else {
          for (int n = k; n <= p; ++n, power *= step) add(to_parent_[axial_index(m, n, k)] * power, n);
        }
        b[cosine_index(k, m)] = c;
        if (m > 0) b[sine_index(k, m)] = s;
      }
    }
  }

  std::vector<std::array<double, 2>> recurrence_;
  std::vector<std::vector<double>> swaps_;
  std::vector<double> to_local_, to_parent_;
};

}  // namespace

std::unique_ptr<Harmonics> solid_harmonics(int order) { return std::make_unique<SolidHarmonics>(order); }

}  // namespace infsup::fast::detail
