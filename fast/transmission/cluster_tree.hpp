// Panels sorted into a binary tree of balls, by halving bounding boxes.
#pragma once

#include <span>
#include <vector>

#include "fast/transmission/surface.hpp"

namespace infsup::fast::detail {

struct Cluster {
  Index begin = 0, end = 0;  // in ClusterTree::order
  Index parent = -1;
  Index child = -1;  // the first of two, which follow each other
  Vec3 centre;
  double radius = 0;

  bool is_leaf() const { return child < 0; }
  Index size() const { return end - begin; }
};

struct ClusterTree {
  ClusterTree(const Surface& surface, Index leaf_size);

  std::vector<Index> order;       // the panels, cluster by cluster
  std::vector<Cluster> clusters;  // by depth, the root first
  std::vector<Index> depths;      // where each depth starts in `clusters`, and where the last ends
  std::vector<Index> leaves;      // from left to right

  std::span<const Index> panels(Index cluster) const {
    return std::span(order).subspan(clusters[cluster].begin, clusters[cluster].size());
  }
};

// The factor by which an expansion between two balls gains per order; at least 1 if they meet.
double convergence_ratio(const Cluster& a, const Cluster& b);

// Covers all pairs of panels once, symmetrically. Per cluster: the clusters whose ratio to it is below
// `max_ratio`, and for leaves the other leaves.
struct Interactions {
  Interactions(const ClusterTree& tree, double max_ratio);

  std::vector<std::vector<Index>> far, near;
};

}  // namespace infsup::fast::detail
