#include "fast/transmission/boundary_operators.hpp"

#include <algorithm>

#include "fast/linalg/threads.hpp"
#include "fast/transmission/potentials.hpp"

namespace infsup::fast::detail {
namespace {

// Large leaves share few vertices, so the dense K has hardly more columns than the surface has vertices.
Index leaf_size_for(const BoundaryOperators::Options& options) { return options.compress ? 24 : 512; }

double row_times(const double* row, const double* x, Index count) {
  Double4 even{};
  Double4 odd{};
  Index i = 0;
  for (; i + 8 <= count; i += 8) {
    even += lanes::load(row + i) * lanes::load(x + i);
    odd += lanes::load(row + i + 4) * lanes::load(x + i + 4);
  }
  double sum = lanes::sum(even + odd);
  for (; i < count; ++i) sum += row[i] * x[i];
  return sum;
}

}  // namespace

BoundaryOperators::BoundaryOperators(Surface surface, const Options& options, KeptIntegrals* kept)
    : surface_(std::move(surface)),
      options_(options),
      tree_(surface_, leaf_size_for(options)),
      interactions_(tree_, options.compress ? Multipole::max_ratio(surface_.dimension, options.accuracy) : 0),
      multipole_(surface_.dimension, tree_, std::move(interactions_.far), options.accuracy),
      has_far_field_(multipole_.translation_count() > 0),
      leaves_(tree_.clusters.size()) {
  lay_out();
  run_tasks(static_cast<Index>(tree_.leaves.size()), [&](Index k) { compute_moments(tree_.leaves[k]); });
  assemble_near_field(kept);
  defects_ = apply(std::vector<double>(surface_.size()), std::vector<double>(surface_.vertex_count, 1));
  for (Index i = 0; i < surface_.size(); ++i) defects_[i] += surface_.panels[i].measure / 2;
}

std::vector<double> BoundaryOperators::leaf_columns(Values phi, Values w) const {
  std::vector<double> columns;
  columns.reserve(column_count_);
  for (const Index c : tree_.leaves) {
    for (const Index panel : tree_.panels(c)) columns.push_back(phi[panel]);
    for (const Index vertex : leaves_[c].vertices) columns.push_back(w[vertex]);
  }
  return columns;
}

std::vector<double> BoundaryOperators::gathered_moments(const std::vector<double>& columns) const {
  const std::size_t size = multipole_.harmonics().size;
  std::vector<double> moments(multipole_.coefficient_count());
  run_tasks(static_cast<Index>(tree_.leaves.size()), [&](Index k) {
    const Leaf& leaf = leaves_[tree_.leaves[k]];
    double* sum = &moments[tree_.leaves[k] * size];
    vectorized([&] {
      for (Index j = 0; j < leaf.columns; ++j) {
        const double x = columns[leaf.first_column + j];
        if (x == 0) continue;
        const double* column = &leaf.moments[j * size];
#pragma omp simd
        for (std::size_t i = 0; i < size; ++i) sum[i] += x * column[i];
      }
    });
  });
  multipole_.gather(moments);
  return moments;
}

std::vector<double> BoundaryOperators::apply(Values phi, Values w) const {
  const std::vector<double> columns = leaf_columns(phi, w);
  const std::vector<double> locals =
      has_far_field_ ? multipole_.spread(gathered_moments(columns)) : std::vector<double>();
  const std::size_t size = multipole_.harmonics().size;
  std::vector<double> result(surface_.size());
  run_tasks(static_cast<Index>(tree_.leaves.size()), [&](Index k) {
    const Index a = tree_.leaves[k];
    const Leaf& leaf = leaves_[a];
    std::vector<double> x;
    x.reserve(leaf.offsets.back());
    for (const Index b : interactions_.near[a]) {
      const auto first = columns.begin() + leaves_[b].first_column;
      x.insert(x.end(), first, first + leaves_[b].columns);
    }
    const std::span<const Index> rows = tree_.panels(a);
    vectorized([&] {
      for (std::size_t i = 0; i < rows.size(); ++i) {
        result[rows[i]] = row_times(&leaf.near[i * x.size()], x.data(), leaf.offsets.back());
        // The moments of a panel's charge are also the integrals of the harmonics over it.
        if (has_far_field_) result[rows[i]] += row_times(&leaf.moments[i * size], &locals[a * size], size);
      }
    });
  });
  return result;
}

std::vector<double> BoundaryOperators::interior_trace(Values phi, Values w) const {
  std::vector<double> result = apply(phi, w);
  for (Index i = 0; i < surface_.size(); ++i) {
    result[i] -= (surface_.panels[i].measure / 2 + defects_[i]) * surface_.mean_of(w, i);
  }
  return result;
}

std::vector<double> BoundaryOperators::potential(Values phi, Values w, std::span<const Vec3> points) const {
  const std::vector<double> moments = gathered_moments(leaf_columns(phi, w));
  const Harmonics& harmonics = multipole_.harmonics();
  const double max_ratio = Multipole::max_ratio(surface_.dimension, options_.accuracy) * 0.7;
  const auto of_panel = [&](Index i, const Vec3& x) {
    const Panel& T = surface_.panels[i];
    const Potentials at =
        surface_.dimension == 2 ? segment_potentials(T, x, {}) : triangle_potentials(T, x, {});
    double sum = phi[i] * at.single[0];
    for (int j = 0; j < surface_.dimension; ++j) sum += w[T.vertices[j]] * at.dipole[j][0];
    return sum;
  };
  std::vector<double> values(points.size());
  for_pieces(static_cast<Index>(points.size()), 16, [&](Index begin, Index end) {
    std::vector<Harmonics::Source> sources;
    std::vector<Index> open;
    for (Index p = begin; p < end; ++p) {
      const Cluster target{.centre = points[p]};
      std::vector<double> local(harmonics.size);
      sources.clear();
      for (open = {0}; !open.empty();) {
        const Index c = open.back();
        open.pop_back();
        const Cluster& cluster = tree_.clusters[c];
        if (convergence_ratio(cluster, target) < max_ratio) {
          sources.push_back(
              {&cluster, &moments[static_cast<std::size_t>(c) * harmonics.size], harmonics.order});
        } else if (cluster.is_leaf()) {
          vectorized([&] {
            for (const Index i : tree_.panels(c)) values[p] += of_panel(i, points[p]);
          });
        } else {
          open.insert(open.end(), {cluster.child, cluster.child + 1});
        }
      }
      harmonics.translate(Shift::moments_to_local, sources, target, local.data());
      values[p] += local[0];
    }
  });
  return values;
}

}  // namespace infsup::fast::detail
