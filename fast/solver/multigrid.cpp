#include "fast/solver/multigrid.hpp"

#include <utility>

#include "fast/support/simd.hpp"
#include "fast/support/threads.hpp"

namespace infsup::fast::detail {

template <int D>
Multigrid::Rows Multigrid::assemble_rows(const Mesh<D>& mesh, std::span<const CellWeights<D>> weights,
                                         std::span<const char> fixed, std::span<const Index> vertices) {
  thread_local std::vector<double> sums;  // zero between rows
  thread_local std::vector<char> seen;
  sums.resize(mesh.vertex_count());
  seen.resize(mesh.vertex_count());
  Rows rows;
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
  rows.columns.shrink_to_fit();
  rows.values.shrink_to_fit();
  return rows;
}

template <int D>
void Multigrid::add_level(const Mesh<D>& mesh, std::span<const CellWeights<D>> weights,
                          std::span<const char> fixed) {
  constexpr Index coarse_size = 300;
  const auto first_new = static_cast<Index>(parents_.size());
  const bool coarsest = first_new == 0 || mesh.vertex_count() <= coarse_size;
  parents_.insert(parents_.end(), mesh.vertex_parents.begin() + first_new, mesh.vertex_parents.end());

  std::vector<char> changed(mesh.vertex_count(), coarsest ? 1 : 0);
  for (Index v = first_new; v < mesh.vertex_count() && !coarsest; ++v) {
    changed[v] = changed[parents_[v][0]] = changed[parents_[v][1]] = 1;
  }
  // In the order of the cells, which keeps neighbours close in a sweep.
  std::vector<Index> vertices;
  for (const Cell<D>& cell : mesh.cells) {
    for (const Index v : cell.vertices) {
      if (changed[v] == 0) continue;
      changed[v] = 0;
      if (fixed[v] == 0) vertices.push_back(v);
    }
  }

  if (coarsest) {
    Rows rows = assemble_rows(mesh, weights, fixed, vertices);
    std::vector<Index> unknown(mesh.vertex_count());
    for (Index i = 0; i < rows.size(); ++i) unknown[vertices[i]] = i;
    for (Index& column : rows.columns) column = unknown[column];
    coarse_ = std::make_unique<SparseCholesky>(rows.starts, rows.columns, rows.values);
    coarse_vertices_ = std::move(vertices);
    return;
  }
  constexpr Index grain = 4096;
  const auto count = static_cast<Index>(vertices.size());
  Level level{first_new, mesh.vertex_count(), std::vector<Rows>((count + grain - 1) / grain), row_count_};
  for_pieces(count, grain, [&](Index begin, Index end) {
    level.pieces[begin / grain] =
        assemble_rows(mesh, weights, fixed, std::span(vertices).subspan(begin, end - begin));
  });
  levels_.push_back(std::move(level));
  row_count_ += count;
}

template <int W>
void Multigrid::solve_coarse(const double* r, double* x) {
  const std::size_t n = coarse_vertices_.size();
  std::vector<double> columns(W * n);
  for (std::size_t i = 0; i < W * n; ++i) columns[i] = r[W * coarse_vertices_[i % n] + i / n];
  coarse_->solve(columns.data(), W);
  std::fill_n(x, W * (levels_.empty() ? parents_.size() : levels_.front().first_new), 0.0);
  for (std::size_t i = 0; i < W * n; ++i) x[W * coarse_vertices_[i % n] + i / n] = columns[i];
}

template <int W>
void Multigrid::cycle(double* r, double* x) {
  saved_.resize(2 * W * row_count_);
  const std::array<Index, 2>* parents = parents_.data();

  // Down: Gauss-Seidel by columns keeps the residual current, which is then restricted in place.
  for (auto level = levels_.rbegin(); level != levels_.rend(); ++level) {
    vectorized([&] {
      Lanes<W>*residual = as_lanes<W>(r), *saved = as_lanes<W>(saved_.data()) + 2 * level->first_row;
      Lanes<W>* next = saved;
      for (const Rows& rows : level->pieces) {
        for (Index i = 0; i < rows.size(); ++i, next += 2) *next = residual[rows.columns[rows.starts[i]]];
      }
      for (const Rows& rows : level->pieces) {
        const Index* columns = rows.columns.data();
        const double* values = rows.values.data();
        for (Index i = 0; i < rows.size(); ++i, saved += 2) {
          const Index first = rows.starts[i], end = rows.starts[i + 1];
          const Lanes<W> correction = saved[1] = (1 / values[first]) * residual[columns[first]];
          for (Index k = first; k < end; ++k) residual[columns[k]] -= values[k] * correction;
        }
      }
      for (Index v = level->vertex_count - 1; v >= level->first_new; --v) {
        for (const Index parent : parents[v]) residual[parent] += 0.5 * residual[v];
      }
    });
  }

  solve_coarse<W>(r, x);

  // Up: interpolate in place, add the correction of the way down, and sweep in the opposite order.
  for (const Level& level : levels_) {
    vectorized([&] {
      Lanes<W>*z = as_lanes<W>(x), *saved = as_lanes<W>(saved_.data()) + 2 * level.first_row;
      for (Index v = level.first_new; v < level.vertex_count; ++v) {
        z[v] = 0.5 * (z[parents[v][0]] + z[parents[v][1]]);
      }
      for (const Rows& rows : level.pieces) {
        for (Index i = 0; i < rows.size(); ++i, saved += 2) z[rows.columns[rows.starts[i]]] += saved[1];
      }
      for (auto rows = level.pieces.rbegin(); rows != level.pieces.rend(); ++rows) {
        const Index* columns = rows->columns.data();
        const double* values = rows->values.data();
        for (Index i = rows->size() - 1; i >= 0; --i) {
          saved -= 2;
          const Index first = rows->starts[i], end = rows->starts[i + 1];
          Lanes<W> rest = saved[0];
          for (Index k = first + 1; k < end; ++k) rest -= values[k] * z[columns[k]];
          z[columns[first]] = (1 / values[first]) * rest;
        }
      }
    });
  }
}

template void Multigrid::add_level(const Mesh<2>&, std::span<const CellWeights<2>>, std::span<const char>);
template void Multigrid::add_level(const Mesh<3>&, std::span<const CellWeights<3>>, std::span<const char>);
template void Multigrid::cycle<1>(double*, double*);
template void Multigrid::cycle<2>(double*, double*);
template void Multigrid::cycle<4>(double*, double*);

}  // namespace infsup::fast::detail
