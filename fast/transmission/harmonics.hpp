// Expansions in real harmonic polynomials Y_i of (x - centre) / radius, sorted by degree.
//   Moments of a density sigma in a ball:  M_i = int Y_i sigma.
//   Local expansion of a potential in a ball:  sum L_i Y_i.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "fast/transmission/cluster_tree.hpp"

namespace infsup::fast::detail {

enum class Shift { moments_to_parent, moments_to_local, local_to_child };

class Harmonics {
 public:
  struct Source {
    const Cluster* ball;
    const double* coefficients;
    int order;  // the highest degree that matters
  };
  // d Y_from / d xi_axis holds factor * Y_to.
  struct DerivativeTerm {
    int from, to, axis;
    double factor;
  };

  virtual ~Harmonics() = default;

  // Writes size values.
  virtual void evaluate(const Vec3x4& xi, lanes::Stored* Y) const = 0;
  // Adds to the coefficients of `target`, whose radius is 0 for the value at a point. Sources should come by
  // falling order.
  virtual void translate(Shift shift, std::span<const Source> sources, const Cluster& target,
                         double* coefficients) const = 0;

  int order = 0;
  int size = 0;
  std::vector<DerivativeTerm> derivative;
};

inline constexpr int max_expansion_order = 36;

// Real and imaginary parts of (x + i y)^n.
std::unique_ptr<Harmonics> circular_harmonics(int order);
// Solid harmonics in Schmidt's normalization, on which rotations act as orthogonal matrices.
std::unique_ptr<Harmonics> solid_harmonics(int order);

}  // namespace infsup::fast::detail
