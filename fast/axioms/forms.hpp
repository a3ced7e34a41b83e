// Weighted L2 and H1 products on Lagrange spaces, as dense matrices.
#pragma once

#include <functional>

#include "fast/axioms/level.hpp"
#include "fast/fem/space.hpp"

namespace infsup::fast::detail::axioms {

// Node a of a scalar field is the coefficient offset + stride a.
struct FieldPlace {
  Index offset = 0;
  int stride = 1;
};

// The factors of |grad v|^2 and |v|^2 on a cell, and of |v|^2 on each of its facets.
struct LocalWeights {
  double gradient = 0, value = 0;
  std::array<double, 4> facets{};
};
using Weighting = std::function<LocalWeights(Index cell)>;

template <int D, int P>
void add_form(Dense& F, const Mesh<D>& mesh, const Space<D, P>& space, FieldPlace place,
              const Weighting& weighting);

// What Cauchy and Schwarz leave of h^2 |residual|^2 on coarse cells and h |jump|^2 on coarse facets. Two
// cells share an interior facet, so each takes half of its integral.
template <int D>
Weighting dual_to_residuals(const Mesh<D>& mesh, std::span<const Ancestor> ancestors);

// For discontinuous, piecewise linear w, by their D + 1 values per cell.
struct BrokenForms {
  template <int D>
  explicit BrokenForms(const Mesh<D>& mesh);

  // The least C with `traces` <= C `jumps` for the w that are L2-orthogonal to all continuous ones.
  double trace_constant() const;

  Dense mass, traces,
      jumps;         // |w|^2; the sums over cells of h |w|^2 on all facets and h |[w]|^2 on interior ones
  Dense continuous;  // the hat functions
};

}  // namespace infsup::fast::detail::axioms
