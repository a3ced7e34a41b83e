#include "fast/fem/multigrid.hpp"

#include <utility>

namespace infsup::fast::detail {

template <int D>
Multigrid::Rows Multigrid::assemble_rows(const Mesh<D>& mesh, std::span<const CellWeights<D>> weights,
                                         std::span<const char> fixed, std::span<const Index> vertices) {
  thread_local std::vector<double> sums;  // zero between rows
  thread_local std::vector<char> seen;
  sums.resize(mesh.vertex_count());
  seen.resize(mesh.vertex_count());
  // Euler's formula counts the neighbours of an interior vertex.
  std::size_t expected = 0;
  for (const Index v : vertices) expected += D == 2 ? mesh.star(v).size() + 1 : mesh.star(v).size() / 2 + 3;
  Rows rows;
  rows.columns.reserve(expected);
  rows.values.reserve(expected);
  std::vector<Index> around;
  for (const Index v : vertices) {
    around.resize(D * mesh.star(v).size() + 1);
    std::size_t count = 0;
    double diagonal = 0;
    for (const Index at : mesh.star(v)) {
      diagonal += weights[cell_of(at)].mass;
      for (int k = 0; k < D; ++k) {
        const int other = facet_vertex(place_of(at), k);
        const Index w = mesh.cells[cell_of(at)].vertices[other];
        const double weight = weights[cell_of(at)].edges[edge_between[place_of(at)][other]];
        diagonal -= weight;
        sums[w] += weight;
        around[count] = w;
        count += 1 - seen[w];
        seen[w] = 1;
      }
    }
    rows.columns.push_back(v);
    rows.values.push_back(diagonal);
    for (const Index w : std::span(around).first(count)) {
      const double sum = std::exchange(sums[w], 0);
      seen[w] = 0;
      if (fixed[w] != 0) continue;
      rows.columns.push_back(w);
      rows.values.push_back(sum);
    }
    rows.starts.push_back(static_cast<Index>(rows.columns.size()));
  }
  return rows;
}

template <int D>
void Multigrid::add_level(const Mesh<D>& mesh, std::span<const CellWeights<D>> weights,
                          std::span<const char> fixed, const Dissection& schedule,
                          std::span<const Index> stars, std::span<const double> diffusions) {
  constexpr Index coarse_size = 300;
  const auto first_new = static_cast<Index>(parents_.size());
  const bool coarsest = first_new == 0 || mesh.vertex_count() <= coarse_size;
  parents_.insert(parents_.end(), mesh.vertex_parents.begin() + first_new, mesh.vertex_parents.end());

  std::vector<char> changed(mesh.vertex_count(), coarsest ? 1 : 0);
  for (Index v = first_new; v < mesh.vertex_count() && !coarsest; ++v) {
    changed[v] = changed[parents_[v][0]] = changed[parents_[v][1]] = 1;
  }
  const auto rows_of = [&](Index begin, Index end) {
    std::vector<Index> vertices;
    for (const Index v : stars.subspan(begin, end - begin)) {
      if (changed[v] != 0 && fixed[v] == 0) vertices.push_back(v);
    }
    return assemble_rows(mesh, weights, fixed, vertices);
  };

  if (coarsest) {
    const Rows rows = rows_of(0, mesh.vertex_count());
    return diffusions.empty() ? factor_coarse(rows) : factor_bodies(mesh, weights, rows, diffusions);
  }
  Level level{first_new,
              mesh.vertex_count(),
              {schedule.depth, {row_count_}},
              std::vector<Rows>(schedule.segment_count())};
  run_tasks(schedule.segment_count(),
            [&](Index s) { level.segments[s] = rows_of(schedule.starts[s], schedule.starts[s + 1]); });
  for (const Rows& rows : level.segments) level.schedule.starts.push_back(row_count_ += rows.size());
  for (Index v = first_new; v < mesh.vertex_count(); ++v) {
    if (parents_[v][1] >= first_new) level.grandchildren.push_back(v);
  }
  levels_.push_back(std::move(level));
  smoothed_ = Buffer<double>();
}

// Returns the unknown of each free vertex.
std::vector<Index> Multigrid::number_coarse(const Rows& rows) {
  std::vector<Index> unknown(parents_.size());
  coarse_vertices_.resize(rows.size());
  for (Index i = 0; i < rows.size(); ++i) unknown[coarse_vertices_[i] = rows.vertex(i)] = i;
  return unknown;
}

void Multigrid::factor_coarse(const Rows& rows) {
  const std::vector<Index> unknown = number_coarse(rows);
  std::vector<Index> columns;
  bodies_.reset();
  for (const Index vertex : rows.columns) columns.push_back(unknown[vertex]);
  coarse_ =
      std::make_unique<SparseCholesky>(rows.size(), rows.starts.data(), columns.data(), rows.values.data());
}

template <int D>
void Multigrid::factor_bodies(const Mesh<D>& mesh, std::span<const CellWeights<D>> weights, const Rows& rows,
                              std::span<const double> diffusions) {
  std::vector<double> diagonal(mesh.vertex_count()), row_sums(mesh.vertex_count());
  for (Index i = 0; i < rows.size(); ++i) diagonal[rows.vertex(i)] = rows.values[rows.starts[i]];
  // The rows omit the edges to fixed vertices, which therefore count as reactions.
  std::vector<Index> vertices;
  for (Index cell = 0; cell < mesh.cell_count(); ++cell) {
    const auto& v = mesh.cells[cell].vertices;
    for (int a = 0; a <= D; ++a) {
      vertices.push_back(v[a]);
      row_sums[v[a]] += weights[cell].mass;
      for (int b = 0; b <= D; ++b) {
        if (b != a && diagonal[v[b]] == 0) row_sums[v[a]] -= weights[cell].edges[edge_between[a][b]];
      }
    }
  }
  const Bodies& bodies = bodies_.emplace(vertices, diffusions, diagonal);
  const std::vector<Index> unknown = number_coarse(rows);
  Triplets entries;
  const Bodies::Entry entry = [&](Index v, Index w, double value) {
    if (unknown[w] <= unknown[v]) entries.emplace_back(unknown[v], unknown[w], value);
  };
  for (Index i = 0; i < rows.size(); ++i) {
    const Index v = rows.vertex(i);
    bodies.visit_row_sum(v, row_sums[v], entry);
    for (Index k = rows.starts[i] + 1; k < rows.starts[i + 1]; ++k) {
      if (rows.columns[k] < v) bodies.visit_edge(v, rows.columns[k], rows.values[k], rows.values[k], entry);
    }
  }
  const Sparse A = assembled(rows.size(), rows.size(), entries);
  coarse_ = std::make_unique<SparseCholesky>(rows.size(), A.outerIndexPtr(), A.innerIndexPtr(), A.valuePtr());
}

template <int W>
void Multigrid::solve_coarse(double* r, double* x) {
  if (W == 1 && bodies_) bodies_->gather(r);
  const std::size_t n = coarse_vertices_.size();
  std::vector<double> columns(W * n);
  for (std::size_t i = 0; i < W * n; ++i) columns[i] = r[W * coarse_vertices_[i % n] + i / n];
  coarse_->solve(columns.data(), W);
  std::fill_n(x, W * (levels_.empty() ? parents_.size() : levels_.front().first_new), 0.0);
  for (std::size_t i = 0; i < W * n; ++i) x[W * coarse_vertices_[i % n] + i / n] = columns[i];
  if (W == 1 && bodies_) bodies_->spread(x);
}

// Gauss-Seidel by columns keeps the residual current, which is then restricted in place.
template <int W>
void Multigrid::descend(const Level& level, Lanes<W>* residual) {
  level.schedule.segments_upward([&](int s) {
    vectorized(
        [residual, &rows = level.segments[s], x = as_lanes<W>(smoothed_.data()) + level.schedule.starts[s]] {
          const Index *starts = rows.starts.data(), *columns = rows.columns.data();
          const double* values = rows.values.data();
          for (Index i = 0, count = rows.size(); i < count; ++i) {
            const Index first = starts[i], end = starts[i + 1];
            const Lanes<W> own = x[i] = (1 / values[first]) * residual[columns[first]];
            for (Index k = first; k < end; ++k) residual[columns[k]] -= values[k] * own;
          }
        });
  });
  vectorized([residual, parents = parents_.data(), first = level.first_new, end = level.vertex_count] {
    for (Index v = end - 1; v >= first; --v) {
      const Lanes<W> half = 0.5 * residual[v];
      for (const Index parent : parents[v]) residual[parent] += half;
    }
  });
}

// The sweep down solved (D + L) x = r. So the opposite sweep from x + c, where c is the interpolated
// correction, gives z = D^-1 (r - L (x + c) - U z) = x - D^-1 (L c + U z), which needs no r.
template <int W>
void Multigrid::ascend(const Level& level, Lanes<W>* z) {
  const auto interpolate = [z, parents = parents_.data()](Index v) {
    z[v] = 0.5 * (z[parents[v][0]] + z[parents[v][1]]);
  };
  for_pieces(level.vertex_count - level.first_new, 4096, [&](Index begin, Index end) {
    vectorized([=, first = level.first_new, parents = parents_.data()] {
      for (Index v = first + begin; v < first + end; ++v) {
        if (parents[v][1] < first) interpolate(v);
      }
    });
  });
  for (const Index v : level.grandchildren) interpolate(v);
  level.schedule.segments_downward([&](int s) {
    vectorized([z, &rows = level.segments[s], x = as_lanes<W>(smoothed_.data()) + level.schedule.starts[s]] {
      const Index *starts = rows.starts.data(), *columns = rows.columns.data();
      const double* values = rows.values.data();
      for (Index i = rows.size() - 1; i >= 0; --i) {
        const Index first = starts[i], end = starts[i + 1];
        Lanes<W> sum{};
        for (Index k = first + 1; k < end; ++k) sum += values[k] * z[columns[k]];
        z[columns[first]] = x[i] - (1 / values[first]) * sum;
      }
    });
  });
}

template <int W>
void Multigrid::cycle(double* r, double* x) {
  smoothed_.resize(std::size_t{W} * row_count_);
  for (auto level = levels_.rbegin(); level != levels_.rend(); ++level) descend<W>(*level, as_lanes<W>(r));
  solve_coarse<W>(r, x);
  for (const Level& level : levels_) ascend<W>(level, as_lanes<W>(x));
}

template void Multigrid::add_level(const Mesh<2>&, std::span<const CellWeights<2>>, std::span<const char>,
                                   const Dissection&, std::span<const Index>, std::span<const double>);
template void Multigrid::add_level(const Mesh<3>&, std::span<const CellWeights<3>>, std::span<const char>,
                                   const Dissection&, std::span<const Index>, std::span<const double>);
template void Multigrid::cycle<1>(double*, double*);
template void Multigrid::cycle<2>(double*, double*);
template void Multigrid::cycle<4>(double*, double*);

}  // namespace infsup::fast::detail
