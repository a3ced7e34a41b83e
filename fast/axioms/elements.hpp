// The elements of a problem's current mesh, for either dimension, and what bisection does to their weights.
#pragma once

#include <array>
#include <vector>

#include "fast/adaptive.hpp"
#include "fast/axioms/worst_cases.hpp"

namespace infsup::fast::detail::axioms {

struct Elements {
  // Facet i lies opposite vertex i.
  struct Shape {
    std::array<Index, 4> vertices;
    std::array<double, 4> areas;
    double volume, diameter, h;
  };

  Elements(const Discretization& problem, model::MeshSize size);

  Index count() const { return static_cast<Index>(shapes.size()); }
  double coordinate(Index T, int vertex, int k) const {
    return points[std::size_t{3} * shapes[T].vertices[vertex] + k];
  }
  // Per element and facet: the element beyond, or -1.
  std::vector<std::array<Index, 4>> neighbours() const;
  std::vector<Index> parents_in(const Elements& coarse) const;

  int dimension = 0, degree = 0;
  std::vector<double> points;
  std::vector<Shape> shapes;
};

// The largest h of a new element over that of its parent.
Growth weight_growth(const Elements& coarse, const Elements& fine, const std::vector<Index>& parents);
// The largest factor by which an element's sons multiply h |g|^2 on all facets, over the affine g.
Growth divergence_growth(const Elements& coarse, const Elements& fine, const std::vector<Index>& parents);

}  // namespace infsup::fast::detail::axioms
