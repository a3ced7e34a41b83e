// A problem's data at the quadrature points of cells and facets, evaluated in batches.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "fast/fem/adapted_rules.hpp"
#include "fast/linalg/threads.hpp"
#include "fast/mesh/mesh.hpp"
#include "model/expression.hpp"

namespace infsup::fast::detail {

// Expression e at point q of one cell or facet.
struct Samples {
  const double* values;
  std::size_t stride;

  double operator()(int e, int q) const { return values[e * stride + q]; }

  // Expressions first to first + D - 1.
  template <int D>
  Point<D> vector(int first, int q) const {
    Point<D> result;
    for (int i = 0; i < D; ++i) result[i] = (*this)(first + i, q);
    return result;
  }
};

// Holds the points and values of a batch, so each task has its own. Samples last until the next call.
template <int D>
class Sampler {
 public:
  explicit Sampler(std::span<const model::Expression> expressions, std::optional<double> time = {})
      : evaluator_(expressions), expression_count_(expressions.size()), time_(time) {}

  // At these points of one simplex; `normal` is for data on the boundary.
  Samples at(const Corners<D>& corners, std::span<const Barycentric<D>> points,
             const Point<D>* normal = nullptr);

  // At the points of `rule` in each of `cells`, one cell after the other.
  Samples in_cells(const Mesh<D>& mesh, std::span<const Index> cells, const Rule<D>& rule);

  // body(cell, its samples) for each of `cells`.
  template <class Body>
  void for_cells(const Mesh<D>& mesh, std::span<const Index> cells, const Rule<D>& rule, const Body& body) {
    const std::size_t batch = 1 + 512 / rule.size();
    for (std::size_t first = 0; first < cells.size(); first += batch) {
      const std::span<const Index> some = cells.subspan(first, std::min(batch, cells.size() - first));
      Samples samples = in_cells(mesh, some, rule);
      for (const Index cell : some) {
        body(cell, samples);
        samples.values += rule.size();
      }
    }
  }

  // body(cell, its rule, its samples), where that rule is `usual` unless the cell has its own.
  template <class Body>
  void for_cells(const Mesh<D>& mesh, std::span<const Index> cells, const Rule<D>& usual,
                 const CellRules<D>& adapted, const Body& body) {
    std::optional<Sampler> second;
    for_cells(mesh, cells, usual, [&](Index cell, Samples samples) {
      const Rule<D>* own = adapted.find(cell);
      if (own != nullptr)
        samples = (second ? *second : second.emplace(*this)).at(mesh.corners(cell), own->points);
      body(cell, own != nullptr ? *own : usual, samples);
    });
  }

 private:
  Samples evaluate(std::size_t count, const Point<D>* normal);

  model::BatchEvaluator evaluator_;
  std::size_t expression_count_;
  std::optional<double> time_;
  std::vector<double> coordinates_;  // all x, then all y, ..., then the normals likewise
  std::vector<double> values_, times_;
};

// The sum of body(cells) over runs of consecutive cells.
template <class Body>
auto sum_over_cells(Index cell_count, const Body& body) {
  return sum_pieces(cell_count, 2048, [&](Index begin, Index end) {
    std::vector<Index> cells(end - begin);
    std::iota(cells.begin(), cells.end(), begin);
    return body(std::span<const Index>(cells));
  });
}

template <class Body>
void for_cell_runs(Index cell_count, const Body& body) {
  sum_over_cells(cell_count, [&](std::span<const Index> cells) {
    body(cells);
    return 0;
  });
}

// Each expression's derivatives by x, y (and z), one expression after the other.
std::vector<model::Expression> gradients_of(std::span<const model::Expression> expressions, int dimension);

}  // namespace infsup::fast::detail
