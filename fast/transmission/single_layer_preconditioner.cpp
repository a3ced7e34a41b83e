#include "fast/transmission/single_layer_preconditioner.hpp"

#include <algorithm>
#include <tuple>

namespace infsup::fast::detail {
namespace {

// A vertex (2D) or an edge (3D) of a panel.
struct Ridge {
  std::pair<Index, Index> ends;
  Index cluster;
  double measure;
};

std::vector<Ridge> sorted_ridges(const Surface& surface, const ClusterTree& tree) {
  std::vector<Ridge> ridges;
  for (const Index c : tree.leaves) {
    const Panel& T = surface.panels[tree.panels(c)[0]];
    for (int i = 0; i < surface.dimension; ++i) {
      if (surface.dimension == 2) {
        ridges.push_back({{T.vertices[i], 0}, c, 1});
      } else {
        ridges.push_back({std::minmax(T.vertices[(i + 1) % 3], T.vertices[(i + 2) % 3]), c, T.lengths[i]});
      }
    }
  }
  std::ranges::sort(ridges, {}, [](const Ridge& ridge) { return std::pair(ridge.ends, ridge.cluster); });
  return ridges;
}

}  // namespace

SingleLayerPreconditioner::SingleLayerPreconditioner(const Surface& surface)
    : tree_(surface, 1), mean_weight_(surface.dimension == 2 ? 4 : 4 * surface.extent) {
  const std::vector<Cluster>& clusters = tree_.clusters;
  std::vector<double> measures(clusters.size());
  for (const Index c : tree_.leaves) measures[c] = surface.panels[tree_.panels(c)[0]].measure;
  for (auto c = std::ssize(clusters) - 1; c > 0; --c) measures[clusters[c].parent] += measures[c];
  std::vector<double> log_sizes;
  for (const double measure : measures) {
    inverse_measures_.push_back(1 / measure);
    log_sizes.push_back(std::log(measure) / (surface.dimension - 1));
  }

  // A ridge separates two patches at every scale until its panels share one. Each pair of patches counts for
  // the scales between its own size and that of the next larger pair. The factors balance the spectrum on a
  // cube.
  std::vector<Link> links;
  const std::vector<Ridge> ridges = sorted_ridges(surface, tree_);
  for (std::size_t k = 1; k < ridges.size(); ++k) {
    if (ridges[k].ends != ridges[k - 1].ends) continue;
    Index a = ridges[k - 1].cluster;
    Index b = ridges[k].cluster;
    links.push_back({a, b, ridges[k].measure});  // all scales below that of the panels
    for (double scale = std::max(log_sizes[a], log_sizes[b]); a != b;) {
      const auto parent_key = [&](Index c) {
        return std::pair(log_sizes[clusters[c].parent], -clusters[c].parent);
      };
      if (parent_key(b) < parent_key(a)) std::swap(a, b);
      const double next = log_sizes[clusters[a].parent];
      if (next > scale)
        links.push_back({std::min(a, b), std::max(a, b), 0.8 * ridges[k].measure * (next - scale)});
      scale = std::max(scale, next);
      if (clusters[a].parent == clusters[b].parent) break;
      a = clusters[a].parent;
    }
  }
  // Siblings need not meet, as on separate components. The weight follows the capacity of the smaller one.
  for (const Cluster& cluster : clusters) {
    if (cluster.is_leaf()) continue;
    const double size = std::exp(std::min(log_sizes[cluster.child], log_sizes[cluster.child + 1]));
    links.push_back({cluster.child, cluster.child + 1, 0.1 * (surface.dimension == 2 ? 1 : size)});
  }

  std::ranges::stable_sort(links, {}, [](const Link& link) { return std::pair(link.a, link.b); });
  for (const Link& link : links) {
    if (!links_.empty() && links_.back().a == link.a && links_.back().b == link.b) {
      links_.back().weight += link.weight;
    } else {
      links_.push_back(link);
    }
  }
}

void SingleLayerPreconditioner::apply(std::span<const double> integrals, std::span<double> density) const {
  const std::vector<Cluster>& clusters = tree_.clusters;
  std::vector<double> means(clusters.size());
  for (const Index c : tree_.leaves) means[c] = integrals[tree_.panels(c)[0]];
  for (auto c = std::ssize(clusters) - 1; c >= 0; --c) {
    if (c > 0) means[clusters[c].parent] += means[c];
    means[c] *= inverse_measures_[c];
  }
  std::vector<double> charges(clusters.size());
  charges[0] = mean_weight_ * means[0];
  for (const auto [a, b, weight] : links_) {
    charges[a] += weight * (means[a] - means[b]);
    charges[b] -= weight * (means[a] - means[b]);
  }
  // From here on each entry is the density that the cluster and its ancestors put on it.
  for (std::size_t c = 0; c < clusters.size(); ++c) {
    charges[c] = charges[c] * inverse_measures_[c] + (c > 0 ? charges[clusters[c].parent] : 0);
  }
  for (const Index c : tree_.leaves) density[tree_.panels(c)[0]] = charges[c];
}

}  // namespace infsup::fast::detail
