// Prolongation repeats each coarse cell's bisections on its coefficients, so it needs no geometry. With m the
// midpoint between the vertices a and b, and u_ij the value between i and j, a quadratic has
//   u_mm = u_ab   and   u_mk = (u_ak + u_bk) / 2 + u_ab / 4 - (u_aa + u_bb) / 8.
#pragma once

#include "fast/fem/space.hpp"
#include "fast/linalg/simd.hpp"

namespace infsup::fast::detail {

template <int D, int P, int W>
class Prolongation {
  using Element = Lagrange<D, P>;
  struct Local {
    Lanes<W> u[Element::size];
  };

 public:
  Prolongation(const Mesh<D>& mesh, const Space<D, P>& space, double* x)
      : mesh_(mesh), space_(space), x_(as_lanes<W>(x)) {}

  // Writes the descendants of a cell of this type, the first of which is `leaf`.
  void write(const std::array<Index, Element::size>& nodes, const double* coarse_x, int type, Index leaf) {
    unrolled<Element::size>([&](int a) { stack_[0].u[a] = as_lanes<W>(coarse_x)[nodes[a]]; });
    depths_[0] = 0;
    for (int top = 0; top >= 0; --top, ++leaf) {
      // The second child takes its parent's place, and waits below the first.
      for (; depths_[top] < mesh_.cell_depths[leaf]; ++top) {
        const int g = D - (D - type + depths_[top]) % D;
        unrolled<D>([&](int i) {
          if (g == i + 1) bisect(i + 1, stack_[top], stack_[top + 1]);
        });
        depths_[top + 1] = ++depths_[top];
      }
      unrolled<Element::size>([&](int a) { x_[space_.cell_nodes[leaf][a]] = stack_[top].u[a]; });
    }
  }

 private:
  // The children's vertices are those of children_of in mesh/bisection.cpp; -1 stands for the midpoint.
  [[gnu::always_inline]] static void bisect(int g, Local& parent_then_second, Local& first) {
    const Local parent = parent_then_second;
    const auto u = [&](int i, int j) { return parent.u[Element::node_between(i, j)]; };
    const auto between = [&](int i, int j) -> Lanes<W> {
      if (std::min(i, j) >= 0) return u(i, j);
      if (P == 1) return 0.5 * (u(0, 0) + u(g, g));
      const int k = std::max(i, j);
      return k < 0 ? u(0, g) : 0.5 * (u(0, k) + u(g, k)) + (0.25 * u(0, g) - 0.125 * (u(0, 0) + u(g, g)));
    };
    const auto in_first = [g](int i) { return i == g ? -1 : i; };
    const auto in_second = [g](int i) { return i == g ? -1 : i < g ? i + 1 : i; };
    unrolled<Element::size>([&](int a) {
      const std::array<int, 2> ends = Element::ends(a);
      first.u[a] = between(in_first(ends[0]), in_first(ends[1]));
      parent_then_second.u[a] = between(in_second(ends[0]), in_second(ends[1]));
    });
  }

  const Mesh<D>& mesh_;
  const Space<D, P>& space_;
  Lanes<W>* x_;
  Local stack_[256];  // as deep as Mesh::cell_depths can say
  int depths_[256];
};

// Writes into `fine_x` the function that `coarse_x` is on the mesh before the last refinement, with W entries
// per node. Neighbours round their common nodes differently, and the schedule fixes which of them writes
// last.
template <int W = 1, int D, int P>
void prolong(const Mesh<D>& mesh, const Space<D, P>& space, const Mesh<D>& coarse_mesh,
             const Space<D, P>& coarse, const double* coarse_x, double* fine_x) {
  coarse.ordering->for_cell_segments([&](std::span<const Index> cells) {
    vectorized([&] {
      Prolongation<D, P, W> prolongation(mesh, space, fine_x);
      for (const Index cell : cells) {
        prolongation.write(coarse.cell_nodes[cell], coarse_x, coarse_mesh.cells[cell].type,
                           mesh.first_children[cell]);
      }
    });
  });
}

}  // namespace infsup::fast::detail
