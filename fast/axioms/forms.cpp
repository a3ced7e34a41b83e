#include "fast/axioms/forms.hpp"

#include "fast/fem/cell_matrix.hpp"

namespace infsup::fast::detail::axioms {

template <int D, int P>
void add_form(Dense& F, const Mesh<D>& mesh, const Space<D, P>& space, FieldPlace place,
              const Weighting& weighting) {
  using Element = Lagrange<D, P>;
  static const Rule<D> in_cell = simplex_rule<D>(2 * P);
  static const std::array<Rule<D>, D + 1> on_facets = facet_rules<D>(2 * P);
  for (Index T = 0; T < mesh.cell_count(); ++T) {
    const Simplex<D> simplex(mesh.corners(T));
    const auto coefficient = [&](int a) { return place.offset + place.stride * space.cell_nodes[T][a]; };
    const auto integrate = [&](const Rule<D>& rule, double gradient, double value) {
      const auto local = cell_gram<P>(simplex, rule, value, gradient);
      for (int a = 0; a < Element::size; ++a) {
        for (int b = 0; b < Element::size; ++b) F(coefficient(a), coefficient(b)) += local[a][b];
      }
    };
    const LocalWeights weights = weighting(T);
    integrate(in_cell, simplex.volume * weights.gradient, simplex.volume * weights.value);
    for (int i = 0; i <= D; ++i) {
      if (weights.facets[i] != 0) integrate(on_facets[i], 0, simplex.facet_area(i) * weights.facets[i]);
    }
  }
}

template <int D>
Weighting dual_to_residuals(const Mesh<D>& mesh, std::span<const Ancestor> ancestors) {
  return [ancestors, neighbours = find_neighbours(mesh)](Index T) {
    const double h = ancestors[T].h;
    LocalWeights weights{.value = 1 / (h * h)};
    for (int i = 0; i <= D; ++i) {
      const Index other = neighbours[corner(T, i)];
      if (other < 0) {
        weights.facets[i] = 1 / h;
      } else if (ancestors[cell_of(other)].cell != ancestors[T].cell) {
        weights.facets[i] = 1 / (4 * h);
      }
    }
    return weights;
  };
}

template <int D>
BrokenForms::BrokenForms(const Mesh<D>& mesh) {
  const Index n = (D + 1) * mesh.cell_count();
  mass = traces = jumps = Dense::Zero(n, n);
  continuous = Dense::Zero(n, mesh.vertex_count());
  const Buffer<Index> neighbours = find_neighbours(mesh);
  for (Index T = 0; T < mesh.cell_count(); ++T) {
    const Simplex<D> simplex(mesh.corners(T));
    const double h = mesh.h(mesh.corners(T));
    // Where cell S keeps its value at vertex a of T.
    const auto in = [&](Index S, int a) {
      const auto& vertices = mesh.cells[S].vertices;
      return (D + 1) * S + (std::ranges::find(vertices, mesh.cells[T].vertices[a]) - vertices.begin());
    };
    for (int a = 0; a <= D; ++a) {
      continuous(in(T, a), mesh.cells[T].vertices[a]) = 1;
      for (int b = 0; b <= D; ++b) {
        const double moment = a == b ? 2 : 1;
        mass(in(T, a), in(T, b)) = simplex.volume * moment / ((D + 1) * (D + 2));
        for (int i = 0; i <= D; ++i) {
          if (i == a || i == b) continue;
          const double entry = h * simplex.facet_area(i) * moment / (D * (D + 1));
          traces(in(T, a), in(T, b)) += entry;
          if (neighbours[corner(T, i)] < 0) continue;
          const Index S = cell_of(neighbours[corner(T, i)]);
          for (const Index left : {T, S}) {
            for (const Index right : {T, S})
              jumps(in(left, a), in(right, b)) += left == right ? entry : -entry;
          }
        }
      }
    }
  }
}

// Jumps do not see the continuous part of w, whose mass therefore makes the right side definite.
double BrokenForms::trace_constant() const {
  const Dense projection =
      product(continuous, solved(restricted(mass, continuous), transposed_product(continuous, mass)));
  return largest_eigenvalue(restricted(traces, Dense::Identity(mass.rows(), mass.cols()) - projection),
                            jumps + restricted(mass, projection));
}

template void add_form(Dense&, const Mesh<2>&, const Space<2, 1>&, FieldPlace, const Weighting&);
template void add_form(Dense&, const Mesh<2>&, const Space<2, 2>&, FieldPlace, const Weighting&);
template void add_form(Dense&, const Mesh<3>&, const Space<3, 1>&, FieldPlace, const Weighting&);
template void add_form(Dense&, const Mesh<3>&, const Space<3, 2>&, FieldPlace, const Weighting&);
template Weighting dual_to_residuals(const Mesh<2>&, std::span<const Ancestor>);
template Weighting dual_to_residuals(const Mesh<3>&, std::span<const Ancestor>);
template BrokenForms::BrokenForms(const Mesh<2>&);
template BrokenForms::BrokenForms(const Mesh<3>&);

}  // namespace infsup::fast::detail::axioms
