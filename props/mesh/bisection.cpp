// Step 4 of Algorithm 1: newest-vertex bisection. Every claim is decided exactly, in rational coordinates.
#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "fast/adaptive.hpp"
#include "props/fem/random_problem.hpp"
#include "props/mesh/random_mesh.hpp"
#include "reference/mesh/mesh.hpp"

namespace infsup::props {
namespace {

namespace plain = reference::detail;
using ExactPoint = std::vector<Rational>;
using ExactSimplex = std::vector<ExactPoint>;

ExactSimplex corners_of(const plain::Mesh& mesh, model::Index T) {
  ExactSimplex corners;
  for (const model::Index v : mesh.cells[T].vertices) corners.push_back(mesh.vertices[v]);
  return corners;
}

// d! times the signed volume.
Rational oriented_volume(const ExactSimplex& v) {
  const auto e = [&](int i, int k) -> Rational { return v[i][k] - v[0][k]; };
  const auto minor = [&](int j, int k) -> Rational { return e(1, j) * e(2, k) - e(1, k) * e(2, j); };
  if (v.size() == 3) return minor(0, 1);
  return e(3, 0) * minor(1, 2) - e(3, 1) * minor(0, 2) + e(3, 2) * minor(0, 1);
}

Rational barycentric_coordinate(ExactSimplex simplex, int i, const ExactPoint& x) {
  const Rational whole = oriented_volume(simplex);
  simplex[i] = x;
  return oriented_volume(simplex) / whole;
}

// The largest squared length of sum_i s_i (v_i - v_(i-1)), over all signs s_i or over the edges alone.
Rational squared_span(const ExactSimplex& v, bool edges_only) {
  const std::size_t d = v.size() - 1;
  Rational largest = 0;
  for (unsigned choice = 0; choice < 1U << d; ++choice) {
    if (edges_only && choice == 0b101) continue;  // the one choice of steps that leaves a gap
    Rational length = 0;
    for (std::size_t k = 0; k < d; ++k) {
      Rational x = 0;
      for (std::size_t i = 0; i < d; ++i) {
        x += ((choice >> i & 1U) != 0 ? 1 : (edges_only ? 0 : -1)) * (v[i + 1][k] - v[i][k]);
      }
      length += x * x;
    }
    largest = std::max(largest, length);
  }
  return largest;
}

// A sequence of refinements. Half of the steps go on in the newest cells, which grades the mesh steeply.
struct Refinements {
  Refinements(Case& c, const model::Mesh& start, int most_bisections)
      : fine(plain::initial_mesh(start)),
        coarse(fine),
        bisections(c.note("bisections", c.integer(1, most_bisections))),
        generation(start.cell_count()) {}

  void step(Case& c) {
    marked = random_marking(c, fine.cell_count(), 2);
    if (c.boolean()) {
      const int newest = std::ranges::max(generation);
      std::vector<model::Index> candidates;
      for (model::Index T = 0; T < fine.cell_count(); ++T) {
        if (generation[T] == newest) candidates.push_back(T);
      }
      marked = {candidates[marked[0] % candidates.size()]};
    }
    coarse = std::move(fine);
    fine = plain::refine(coarse, marked, bisections);
    coarse_generation = std::exchange(generation, {});
    for (model::Index T = 0; T < fine.cell_count(); ++T) {
      const model::Index parent = fine.cells[T].parent;
      int n = coarse_generation[parent];
      if (is_new(T)) {
        const Rational ratio =
            oriented_volume(corners_of(coarse, parent)) / oriented_volume(corners_of(fine, T));
        for (Rational r = abs(ratio); r > 1; r /= 2) ++n;
      }
      generation.push_back(n);
    }
  }

  bool is_new(model::Index T) const {
    return fine.cells[T].vertices != coarse.cells[fine.cells[T].parent].vertices;
  }

  plain::Mesh fine;
  plain::Mesh coarse;
  int bisections;
  std::vector<int> generation;  // how often the volume was halved
  std::vector<int> coarse_generation;
  std::vector<model::Index> marked;
};

// Calls `check` after each of up to `steps` refinements of a random mesh.
void after_each_refinement(Case& c, int steps, const std::function<void(const Refinements&)>& check) {
  Refinements run(c, random_mesh(c), 4);
  for (int left = c.size(1, steps); left > 0 && run.fine.cell_count() < 600; --left) {
    run.step(c);
    check(run);
  }
}

void check_facets(Case& c, const Refinements& run) {
  const plain::Mesh& fine = run.fine;
  const plain::Mesh& coarse = run.coarse;
  std::map<std::vector<model::Index>, int> cells_at;
  for (const plain::Cell& cell : fine.cells) {
    for (int i = 0; i <= fine.dimension; ++i) ++cells_at[plain::facet_vertices(cell, i)];
  }
  for (const plain::Cell& cell : fine.cells) {
    for (int i = 0; i <= fine.dimension; ++i) {
      const std::vector<model::Index> facet = plain::facet_vertices(cell, i);
      c.require("two cells inside, one on the boundary",
                cells_at[facet] == (cell.parts[i] == plain::interior ? 2 : 1));
      if (cell.parts[i] == plain::interior) continue;
      bool inherited = false;
      for (int j = 0; j <= fine.dimension; ++j) {
        inherited |=
            coarse.cells[cell.parent].parts[j] == cell.parts[i] && std::ranges::all_of(facet, [&](auto v) {
              return barycentric_coordinate(corners_of(coarse, cell.parent), j, fine.vertices[v]) == 0;
            });
      }
      c.require("a boundary facet lies in one with its tags", inherited);
    }
  }
}

INFSUP_PROPERTY(.name = "algorithm-1-conformity", .result = "algorithm-1",
                .statement = "bisection leaves no hanging node, and keeps the boundary and its tags",
                .cases = 30) {
  after_each_refinement(c, 6, [&](const auto& run) { check_facets(c, run); });
}

void check_children(Case& c, const Refinements& run) {
  const plain::Mesh& fine = run.fine;
  const plain::Mesh& coarse = run.coarse;
  std::vector<Rational> volume_of_children(coarse.cell_count());
  for (model::Index T = 0; T < fine.cell_count(); ++T) {
    const model::Index parent = fine.cells[T].parent;
    volume_of_children[parent] += abs(oriented_volume(corners_of(fine, T)));
    c.require("in its parent's place", T == 0 || fine.cells[T - 1].parent <= parent);
    c.require("in its parent's region", fine.cells[T].region == coarse.cells[parent].region);
    if (std::ranges::binary_search(run.marked, parent)) {
      c.require("marked cells are bisected",
                run.generation[T] >= run.coarse_generation[parent] + run.bisections);
    }
    if (!run.is_new(T)) continue;
    for (const ExactPoint& x : corners_of(fine, T)) {
      for (int i = 0; i <= fine.dimension; ++i) {
        c.require("inside its parent", barycentric_coordinate(corners_of(coarse, parent), i, x) >= 0);
      }
    }
  }
  for (model::Index T = 0; T < coarse.cell_count(); ++T) {
    c.equal("volume", volume_of_children[T], abs(oriented_volume(corners_of(coarse, T))));
  }
}

INFSUP_PROPERTY(.name = "algorithm-1-nestedness", .result = "algorithm-1",
                .statement = "the children of a cell lie inside it and conserve its volume", .cases = 30) {
  after_each_refinement(c, 6, [&](const auto& run) { check_children(c, run); });
}

INFSUP_PROPERTY(.name = "algorithm-1-shape-regularity", .result = "algorithm-1",
                .statement =
                    "a cell of generation n has diam(T) <= 2^-floor(n/d) D(T_0), where D(T_0) <= d diam(T_0)",
                .cases = 20, .false_variants = {"no-distortion"}) {
  std::vector<Rational> bound;  // per cell: D^2 of its initial ancestor
  after_each_refinement(c, 40, [&](const Refinements& run) {
    const int d = run.fine.dimension;
    for (model::Index T = std::ssize(bound); T < run.coarse.cell_count(); ++T) {
      const ExactSimplex initial = corners_of(run.coarse, T);
      bound.push_back(squared_span(initial, c.variant("no-distortion")));
      c.at_most("distortion", bound.back(), d * d * squared_span(initial, true));
    }
    const std::vector<Rational> inherited = std::exchange(bound, {});
    for (model::Index T = 0; T < run.fine.cell_count(); ++T) {
      bound.push_back(inherited[run.fine.cells[T].parent]);
      if (!run.is_new(T)) continue;
      const Rational four_to_the_level = std::ldexp(1.0, 2 * (run.generation[T] / d));
      c.at_most("diameter", four_to_the_level * squared_span(corners_of(run.fine, T), true), bound.back());
    }
  });
}

// 2^d times the most cells at one vertex, of this mesh or of a mesh of Kuhn simplices. Observed, not derived.
int closure_constant(const model::Mesh& mesh) {
  std::vector<int> cells_at(mesh.vertex_count());
  for (const model::Index v : mesh.cells) ++cells_at[v];
  return (1 << mesh.dimension) * std::max(std::ranges::max(cells_at), mesh.dimension == 2 ? 8 : 48);
}

INFSUP_PROPERTY(
        .name = "algorithm-1-closure", .result = "algorithm-1",
        .statement =
            "#T_l - #T_0 <= C (#M_0 + ... + #M_(l-1)), and closure stays within the marked cells' level",
        .cases = 20, .false_variants = {"no-closure"}) {
  const model::Mesh start = random_mesh(c);
  const int C = c.note("C", c.variant("no-closure") ? 1 : closure_constant(start));
  const int d = start.dimension;
  Refinements run(c, start, 1);
  std::size_t marked = 0;
  for (int left = c.size(1, 60); left > 0 && run.fine.cell_count() < 1500; --left) {
    run.step(c);
    marked += run.marked.size();
    c.at_most("count", Rational(run.fine.cell_count() - start.cell_count()), Rational(C * marked));
    int level = 0;
    for (const model::Index T : run.marked) level = std::max(level, run.coarse_generation[T] / d + 1);
    for (model::Index T = 0; T < run.fine.cell_count(); ++T) {
      if (run.is_new(T)) c.require("generation", run.generation[T] <= d * level);
    }
  }
}

// Coordinates stay short enough for double precision to hold them exactly.
INFSUP_PROPERTY(.name = "algorithm-1-fast-meshes", .result = "algorithm-1",
                .statement = "fast and the reference make the same cells in the same order", .cases = 30) {
  const model::Mesh start = random_mesh(c);
  Refinements run(c, start, 4);
  model::Problem problem = as_problem(poisson_data(start));
  problem.settings.bisections = run.bisections;
  const auto twin = fast::discretize(problem, problem.settings);
  for (int left = c.size(1, 12); left > 0 && run.fine.cell_count() < 1000; --left) {
    run.step(c);
    twin->refine(run.marked);
  }
  twin->solve();
  model::Grid grid;
  twin->visit_grids([&](const model::Grid& visited) { grid = visited; });
  const int d = start.dimension;
  c.require("cells", std::ssize(grid.cells) == (d + 1) * run.fine.cell_count());
  c.require("vertices", std::ssize(grid.points) == 3 * run.fine.vertex_count());
  const auto regions = std::ranges::find(grid.cell_fields, "region", &model::Field::name);
  for (model::Index T = 0; T < run.fine.cell_count(); ++T) {
    c.require("region", regions != grid.cell_fields.end() && regions->values[T] == run.fine.cells[T].region);
    const ExactSimplex corners = corners_of(run.fine, T);
    for (int i = 0; i <= d; ++i) {
      const double* x = &grid.points[3 * grid.cells[(d + 1) * T + i]];
      c.require("coordinates", ExactPoint(x, x + d) == corners[i]);
    }
  }
}

}  // namespace
}  // namespace infsup::props
