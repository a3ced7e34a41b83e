// A multilevel approximation of the inverse of V, from the surface alone. V^-1 is the square of the H^(1/2)
// norm, which sums the jumps of local means over all scales H:
//   <V^-1 g, g> ~ int dH / H  sum over neighbouring patches a, b of size H of |a meets b| (mean_a g - mean_b
//   g)^2.
// The patches are the clusters of a tree. It is symmetric and positive definite, and costs O(1) per panel.
#pragma once

#include <span>
#include <vector>

#include "fast/transmission/cluster_tree.hpp"

namespace infsup::fast::detail {

// In 2D the kernel -log(r / unit) / (2 pi) makes V positive definite, and this approximates that V.
inline double logarithmic_unit(const Surface& surface) { return 2 * surface.extent; }

class SingleLayerPreconditioner {
 public:
  explicit SingleLayerPreconditioner(const Surface& surface);

  // From the integrals of g over the panels to a density.
  void apply(std::span<const double> integrals, std::span<double> density) const;

 private:
  struct Link {
    Index a, b;
    double weight;
  };

  ClusterTree tree_;
  std::vector<double> inverse_measures_;  // per cluster
  std::vector<Link> links_;
  double mean_weight_;
};

}  // namespace infsup::fast::detail
