#include "props/axioms/best_meshes.hpp"

#include <fmt/core.h>

#include <set>

#include "fast/adaptive.hpp"
#include "fast/axioms/refinement.hpp"
#include "props/axioms/problems.hpp"

namespace infsup::props::axioms {
namespace {

using PlaneMesh = fast::detail::Mesh<2>;
using Vertices = std::vector<fast::detail::Point<2>>;

const PlaneMesh& plane_mesh(const Level::Pointer& level) { return std::get<PlaneMesh>(level->mesh); }

// They determine a conforming refinement.
Vertices sorted_vertices(const PlaneMesh& mesh) {
  Vertices vertices = mesh.points;
  std::ranges::sort(vertices);
  return vertices;
}

// The coarsest common refinement, as a descendant of `level`.
Level::Pointer overlay(Level::Pointer level, const Level::Pointer& other) {
  const Vertices wanted = sorted_vertices(plane_mesh(other));
  for (;;) {
    const PlaneMesh& mesh = plane_mesh(level);
    std::vector<Index> marked;
    for (Index T = 0; T < mesh.cell_count(); ++T) {
      const auto corners = mesh.corners(T);
      if (std::ranges::binary_search(wanted, fast::detail::midpoint(corners[0], corners[mesh.cells[T].type])))
        marked.push_back(T);
    }
    if (marked.empty()) return level;
    level = level->refined(marked, 1);
  }
}

struct AdaptiveLevel {
  double eta2;
  Index cells;
  std::vector<Index> marked;
};

// The program's own loop, with one bisection per marked triangle, as far as it stays within `cells`.
std::vector<AdaptiveLevel> adaptive_run(const model::Problem& problem, double theta, Index cells) {
  model::Settings settings;
  settings.theta = {theta};
  settings.bisections = 1;
  const auto discretization = fast::discretize(problem, settings);
  std::vector<AdaptiveLevel> levels;
  for (;;) {
    discretization->solve();
    const Squares eta2 = discretization->estimate();
    if (std::ssize(eta2) > cells) return levels;
    levels.push_back({total(eta2), static_cast<Index>(eta2.size()), fast::mark(eta2, theta)});
    if (levels.back().marked.empty()) return levels;
    discretization->refine(levels.back().marked);
  }
}

// The step of Theorem 3 that compares a level with the best mesh for N added elements. Their overlay refines
// a set R of at most N elements, and  eta_l(outside R) <= C_mon eta_best + C_stab C_dlr eta_l(R).  So for
// theta below theta_star, Algorithm 1 marks more than N elements only where eta_l is within a fixed factor of
// eta_best.
void claim_comparison(Case& c, const Level::Pointer& level, const Level::Pointer& best, Index added) {
  const Level::Pointer from_level = overlay(level, best), from_best = overlay(best, level);
  c.require("one overlay", sorted_vertices(plane_mesh(from_level)) == sorted_vertices(plane_mesh(from_best)));
  c.at_most("size of the overlay", Rational(from_level->cell_count() - level->cell_count()), Rational(added));

  const Refinement ours(*level, *from_level), theirs(*best, *from_best);
  const double C_all = from_best->lipschitz_constant(std::vector(from_best->cell_count(), true));
  const double C_mon = std::sqrt(1 + from_best->divergence_constant()) * (1 + C_all * theirs.C_dlr());
  const double bound = C_mon * std::sqrt(total(best->eta2)) +
                       ours.C_stab() * ours.C_dlr() * std::sqrt(ours.sum(level->eta2, true));
  claim(c, "comparison", ours.sum(level->eta2, false), bound * bound, ours.slack());
}

INFSUP_PROPERTY(.name = "theorem-3-best-meshes", .result = "theorem-3",
                .statement = "Algorithm 1 stays within the bound that the best of all refinements gives",
                .cases = 12, .false_variants = {"always-best"}) {
  const Kind kind = c.one_of({Kind::elliptic, Kind::stokes, Kind::transmission});
  const model::Problem problem = draw_small_problem(c, kind, {kind == Kind::elliptic ? 4 : 2});
  const Level::Pointer first = first_level(problem);
  const Index most = first->cell_count() + c.note("added", c.integer(4, 7));
  const std::vector<Level::Pointer> meshes = all_refinements(first, most - first->cell_count());
  const std::vector<AdaptiveLevel> run = adaptive_run(problem, c.note("theta", c.real(0.0625, 0.75)), most);

  const int compared = c.note("level", c.integer(0, static_cast<int>(run.size()) - 1));
  Level::Pointer level = first;
  for (int l = 0; l < std::ssize(run); ++l) {
    if (l > 0) level = level->refined(run[l - 1].marked, 1);
    const Vertices vertices = sorted_vertices(plane_mesh(level));
    const auto found =
        std::ranges::find(meshes, vertices, [](auto& m) { return sorted_vertices(plane_mesh(m)); });
    c.require("is enumerated", found != meshes.end());
    const double slack = Refinement(*level, *level).slack();
    c.within("estimator", std::abs(total((*found)->eta2) - run[l].eta2), slack);
    if (c.variant("always-best"))
      claim(c, "best", run[l].eta2, total(best_of(meshes, run[l].cells)->eta2), slack);
    if (l != compared) continue;
    const Index added = c.note("N", c.integer(0, most - first->cell_count()));
    claim_comparison(c, level, best_of(meshes, first->cell_count() + added), added);
  }
}

}  // namespace

// Bisecting one triangle that a conforming refinement lacks, with its closure, never overshoots that
// refinement. So such steps reach all of them.
std::vector<Level::Pointer> all_refinements(const Level::Pointer& first, Index added) {
  std::vector<Level::Pointer> found{first};
  std::set<Vertices> seen;
  for (std::size_t next = 0; next < found.size(); ++next) {
    const Level::Pointer level = found[next];
    for (Index T = 0; T < level->cell_count(); ++T) {
      const PlaneMesh finer = refine(plane_mesh(level), {&T, 1}, 1);
      if (finer.cell_count() <= first->cell_count() + added && seen.insert(sorted_vertices(finer)).second)
        found.push_back(level->refined({&T, 1}, 1));
    }
  }
  return found;
}

Level::Pointer best_of(const std::vector<Level::Pointer>& meshes, Index cells) {
  Level::Pointer best = meshes.front();
  for (const Level::Pointer& mesh : meshes) {
    if (mesh->cell_count() <= cells && total(mesh->eta2) < total(best->eta2)) best = mesh;
  }
  return best;
}

void show_best_meshes(Sheet& s) {
  constexpr Index most = 19;
  const model::Problem problem = poisson_on_l_shape();
  const Level::Pointer first = first_level(problem);
  const std::vector<Level::Pointer> meshes = all_refinements(first, most - first->cell_count());
  s.say(fmt::format(
      "Solve -Laplace u = 1 on an L of six triangles, and on all {} meshes that bisection makes of it "
      "with at most {} triangles. Algorithm 1 with theta = 1/4 stays close to the best of them:",
      meshes.size(), most));
  for (const AdaptiveLevel& level : adaptive_run(problem, 0.25, most)) {
    s.let(fmt::format("eta / best eta on {} triangles", level.cells),
          std::sqrt(level.eta2 / total(best_of(meshes, level.cells)->eta2)));
  }
}

}  // namespace infsup::props::axioms
