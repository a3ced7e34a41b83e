// The fast multipole method on a cluster tree: from the moments of the leaves to their local expansions.
#pragma once

#include <memory>
#include <vector>

#include "fast/transmission/harmonics.hpp"

namespace infsup::fast::detail {

// Coefficients stand cluster by cluster, harmonics().size for each.
class Multipole {
 public:
  // Keeps a reference to the tree.
  Multipole(int dimension, const ClusterTree& tree, std::vector<std::vector<Index>> far, double accuracy);

  // The largest convergence ratio at which expansions pay.
  static double max_ratio(int dimension, double accuracy);

  const Harmonics& harmonics() const { return *harmonics_; }
  std::size_t coefficient_count() const { return tree_.clusters.size() * harmonics_->size; }
  std::size_t translation_count() const;
  int order_for(double ratio) const;

  // The moments in `cluster` of the density 1 on T, and of the dipole densities lambda_j: d + 1 rows.
  void panel_moments(const Panel& T, const Cluster& cluster, double* rows) const;
  // Adds the moments of the leaves up the tree.
  void gather(std::vector<double>& moments) const;
  // The local expansions of the far field, from gathered moments.
  std::vector<double> spread(const std::vector<double>& moments) const;

 private:
  int dimension_;
  double accuracy_;
  const ClusterTree& tree_;
  std::unique_ptr<Harmonics> harmonics_;
  std::vector<std::vector<Index>> far_;            // by falling order
  std::vector<std::vector<std::uint8_t>> orders_;  // of those
};

}  // namespace infsup::fast::detail
