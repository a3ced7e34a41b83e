// Quadrature on panels: Gauss rules, and rules graded towards the singularities of another panel's
// potentials.
#pragma once

#include <vector>

#include "fast/transmission/surface.hpp"

namespace infsup::fast::detail {

// Points in barycentric coordinates, four to a pack. The weights add up to 1; spare lanes have weight 0.
struct PanelRule {
  struct Pack {
    Double4 lambda_1, lambda_2, weight;
  };
  std::vector<Pack> packs;
  int count = 0;

  void add(double lambda_1, double lambda_2, double weight);
  void clear() {
    packs.clear();
    count = 0;
  }
};

inline constexpr int max_panel_order = 20;

// Exact to the degree 2 order - 1.
const PanelRule& panel_rule(int dimension, int order);

// For functions that grow like log^2 at the edges of a triangle: 3 order^2 points.
PanelRule edge_graded_rule(int order);

// A place t + i gap in the complex plane where a function on [0, 1] stops being analytic.
struct Singularity {
  double t, gap;
};

// Appends those of the potentials of T along the line start + t direction, all seen from `origin`.
void add_singularities(int dimension, const Panel& T, const Vec3& origin, const Vec3& start,
                       const Vec3& direction, std::vector<Singularity>& singularities);

struct LineNode {
  double t, weight;
};

std::vector<LineNode> gauss_line_rule(int order);

// A composite Gauss rule on [0, 1] with an error of about `accuracy` for at most logarithmic singularities.
void graded_line_rule(std::span<const Singularity> singularities, double accuracy,
                      std::vector<LineNode>& rule);

}  // namespace infsup::fast::detail
