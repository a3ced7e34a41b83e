#include "fast/transmission/cluster_tree.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "fast/linalg/threads.hpp"

namespace infsup::fast::detail {
namespace {

// Sets the ball, and returns where the second half starts.
Index bound_and_split(const Surface& surface, std::span<Index> panels, Index leaf_size, Cluster& cluster) {
  BoundingBox corners;
  BoundingBox centres;
  for (const Index i : panels) {
    for (const Vec3& corner : surface.panels[i].corners) corners.include(corner);
    centres.include(surface.panels[i].centre);
  }
  cluster.centre = 0.5 * (corners.low + corners.high);
  double squared = 0;
  for (const Index i : panels) {
    for (const Vec3& corner : surface.panels[i].corners) {
      squared = std::max(squared, inner(corner - cluster.centre, corner - cluster.centre));
    }
  }
  cluster.radius = std::sqrt(squared);
  if (cluster.size() <= leaf_size) return cluster.end;

  const Vec3 width = centres.high - centres.low;
  const auto axis = width.x >= std::max(width.y, width.z) ? &Vec3::x
                    : width.y >= width.z                  ? &Vec3::y
                                                          : &Vec3::z;
  const double middle = centres.low.*axis + width.*axis / 2;
  const auto second = std::partition(panels.begin(), panels.end(),
                                     [&](Index i) { return surface.panels[i].centre.*axis < middle; });
  return cluster.begin + std::clamp<Index>(second - panels.begin(), 1, cluster.size() - 1);
}

}  // namespace

ClusterTree::ClusterTree(const Surface& surface, Index leaf_size) : order(surface.size()), depths{0} {
  std::iota(order.begin(), order.end(), 0);
  clusters.emplace_back().end = surface.size();
  while (depths.back() < std::ssize(clusters)) {
    const Index first = depths.back();
    depths.push_back(static_cast<Index>(clusters.size()));
    std::vector<Index> middles(depths.back() - first);
    run_tasks(depths.back() - first, [&](Index k) {
      Cluster& cluster = clusters[first + k];
      middles[k] = bound_and_split(surface, std::span(order).subspan(cluster.begin, cluster.size()),
                                   leaf_size, cluster);
    });
    for (Index c = first; c < depths.back(); ++c) {
      const Index middle = middles[c - first];
      if (middle == clusters[c].end) {
        leaves.push_back(c);
        continue;
      }
      clusters[c].child = static_cast<Index>(clusters.size());
      clusters.push_back({clusters[c].begin, middle, c, -1, {}, 0});
      clusters.push_back({middle, clusters[c].end, c, -1, {}, 0});
    }
  }
  std::ranges::sort(leaves, {}, [&](Index c) { return clusters[c].begin; });
}

double convergence_ratio(const Cluster& a, const Cluster& b) {
  const auto [small, large] = std::minmax(a.radius, b.radius);
  return large / std::max(length(a.centre - b.centre) - small, large);
}

Interactions::Interactions(const ClusterTree& tree, double max_ratio)
    : far(tree.clusters.size()), near(tree.clusters.size()) {
  std::vector<std::pair<Index, Index>> open{{0, 0}};
  while (!open.empty()) {
    const auto [a, b] = open.back();
    open.pop_back();
    const Cluster& A = tree.clusters[a];
    const Cluster& B = tree.clusters[b];
    if (convergence_ratio(A, B) < max_ratio) {
      far[a].push_back(b);
      far[b].push_back(a);
    } else if (A.is_leaf() && B.is_leaf()) {
      near[a].push_back(b);
      if (a != b) near[b].push_back(a);
    } else if (a == b) {
      open.insert(open.end(), {{A.child, A.child}, {A.child, A.child + 1}, {A.child + 1, A.child + 1}});
    } else if (B.is_leaf() || (!A.is_leaf() && A.radius >= B.radius)) {
      open.insert(open.end(), {{A.child, b}, {A.child + 1, b}});
    } else {
      open.insert(open.end(), {{a, B.child}, {a, B.child + 1}});
    }
  }
  for (auto& leaves : near) std::ranges::sort(leaves, {}, [&](Index c) { return tree.clusters[c].begin; });
}

}  // namespace infsup::fast::detail
