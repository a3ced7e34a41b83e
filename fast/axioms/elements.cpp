#include "fast/axioms/elements.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "fast/linalg/dense.hpp"
#include "fast/mesh/mesh.hpp"

namespace infsup::fast::detail::axioms {
namespace {

template <int D>
Elements::Shape shape_at(const std::vector<double>& points, const Index* vertices, model::MeshSize size) {
  Elements::Shape shape{};
  Corners<D> corners;
  for (int a = 0; a <= D; ++a) {
    shape.vertices[a] = vertices[a];
    std::copy_n(&points[std::size_t{3} * vertices[a]], D, corners[a].begin());
  }
  const Simplex<D> simplex(corners);
  for (int i = 0; i <= D; ++i) shape.areas[i] = simplex.facet_area(i);
  shape.volume = simplex.volume;
  shape.diameter = diameter<D>(corners);
  shape.h = element_size<D>(corners, size);
  return shape;
}

// Among factors that differ by rounding, the first element stays.
void raise_to(Growth& growth, double factor, const Elements& elements, Index T) {
  if (factor > growth.factor * (1 + 1e-9)) {
    growth.element = T;
    growth.centre.assign(elements.dimension, 0);
    for (int k = 0; k < elements.dimension; ++k) {
      for (int a = 0; a <= elements.dimension; ++a)
        growth.centre[k] += elements.coordinate(T, a, k) / (elements.dimension + 1);
    }
  }
  growth.factor = std::max(growth.factor, factor);
}

// Adds a multiple of h |g|^2 on the facets of T. The basis is 1 and the coordinates of `outer`'s element S.
void add_traces(Dense& F, const Elements& elements, Index T, const Elements& outer, Index S) {
  const int d = elements.dimension;
  const auto basis = [&](int m, int a) {
    if (m == d) return 1.0;
    return (elements.coordinate(T, a, m) - outer.coordinate(S, 0, m)) / outer.shapes[S].diameter;
  };
  for (int i = 0; i <= d; ++i) {
    const double weight = elements.shapes[T].h * elements.shapes[T].areas[i];
    for (int ab = 0; ab < d * d; ++ab) {
      const int a = facet_vertex(i, ab / d), b = facet_vertex(i, ab % d);
      for (int m = 0; m <= d; ++m) {
        for (int n = 0; n <= d; ++n) F(m, n) += weight * (a == b ? 2 : 1) * basis(m, a) * basis(n, b);
      }
    }
  }
}

}  // namespace

Elements::Elements(const Discretization& problem, model::MeshSize size) {
  problem.visit_grids([&](const model::Grid& grid) {
    if (grid.name != "solution") return;
    dimension = grid.dimension;
    degree = grid.order;
    points = grid.points;
    const int nodes = degree == 1 ? dimension + 1 : (dimension + 1) * (dimension + 2) / 2;
    for (std::size_t k = 0; k < grid.cells.size(); k += nodes)
      shapes.push_back((dimension == 2 ? shape_at<2> : shape_at<3>)(points, &grid.cells[k], size));
  });
}

std::vector<std::array<Index, 4>> Elements::neighbours() const {
  std::vector<std::array<Index, 4>> beyond(shapes.size(), {-1, -1, -1, -1});
  std::map<std::array<Index, 4>, Index> corners;
  for (Index T = 0; T < count(); ++T) {
    for (int i = 0; i <= dimension; ++i) {
      std::array<Index, 4> facet = shapes[T].vertices;
      facet[i] = -1;
      std::ranges::sort(facet);
      const auto [known, is_new] = corners.try_emplace(facet, corner(T, i));
      if (is_new) continue;
      beyond[T][i] = cell_of(known->second);
      beyond[cell_of(known->second)][place_of(known->second)] = T;
    }
  }
  return beyond;
}

// Sons take their parent's place, and their shares of its volume are powers of two.
std::vector<Index> Elements::parents_in(const Elements& coarse) const {
  std::vector<Index> parents;
  Index S = 0;
  double filled = 0;
  for (const Shape& shape : shapes) {
    parents.push_back(S);
    filled += std::exp2(std::round(std::log2(shape.volume / coarse.shapes.at(S).volume)));
    if (filled < 1) continue;
    filled = 0;
    ++S;
  }
  return parents;
}

Growth weight_growth(const Elements& coarse, const Elements& fine, const std::vector<Index>& parents) {
  Growth growth;
  for (Index T = 0; T < fine.count(); ++T) {
    const Elements::Shape &son = fine.shapes[T], &parent = coarse.shapes[parents[T]];
    if (son.volume < 0.75 * parent.volume) raise_to(growth, son.h / parent.h, coarse, parents[T]);
  }
  return growth;
}

Growth divergence_growth(const Elements& coarse, const Elements& fine, const std::vector<Index>& parents) {
  Growth growth;
  for (Index S = 0, T = 0; S < coarse.count(); ++S) {
    const Index first = T;
    while (T < fine.count() && parents[T] == S) ++T;
    if (T == first + 1) continue;
    Dense before = Dense::Zero(coarse.dimension + 1, coarse.dimension + 1), after = before;
    add_traces(before, coarse, S, coarse, S);
    for (Index son = first; son < T; ++son) add_traces(after, fine, son, coarse, S);
    raise_to(growth, largest_eigenvalue(after, before), coarse, S);
  }
  return growth;
}

}  // namespace infsup::fast::detail::axioms
