// (A1), (A2) and (A4) on a random mesh and a random refinement. Lemmas 26 and 27 are the same in time.
#include "fast/axioms/refinement.hpp"
#include "props/axioms/problems.hpp"
#include "props/mesh/random_mesh.hpp"

namespace infsup::props::axioms {
namespace {

// The indicators of the coarse solution stay on kept cells, and those of the children sum to at most q_T
// times the parent's. The triangle inequality then gives (A1), for all subsets at once, and (A2).
void claim_stability_and_reduction(Case& c, const Refinement& pair, double false_divisor) {
  const Level &coarse = pair.coarse, &fine = pair.fine;
  const auto reducible = [&](const Level& level, const Column& x) {
    return c.variant("divergence-too") ? level.indicators(x) : level.reducible_indicators(x);
  };
  const Squares before = reducible(coarse, coarse.u), after = reducible(fine, fine.u);
  const Squares carried = reducible(fine, pair.carried());
  Squares inherited(coarse.cell_count());
  double moved = 0, on_new_cells = 0;
  for (Index T = 0; T < fine.cell_count(); ++T) {
    const Index S = pair.ancestors[T].cell;
    inherited[S] += carried[T];
    if (pair.is_kept[T]) {
      moved += std::pow(std::sqrt(fine.eta2[T]) - std::sqrt(coarse.eta2[S]), 2);
    } else {
      on_new_cells += after[T];
    }
  }
  const double slack = pair.slack();
  Squares reduced = before;
  for (Index S = 0; S < coarse.cell_count(); ++S) {
    reduced[S] *= c.variant("halved-by-bisection") ? 0.5 : pair.q[S];
    if (pair.is_refined[S]) {
      claim(c, "reduction for a fixed function", inherited[S], reduced[S], slack);
    } else {
      c.within("locality", std::abs(inherited[S] - before[S]), slack);
    }
  }
  const double C_stab = c.note("C_stab", pair.C_stab() / (c.variant("small-stability") ? false_divisor : 1));
  const double C_red = c.note("C_red", pair.C_red());
  const double change = pair.change();
  claim(c, "(A1)", moved, std::pow(C_stab * change, 2), slack);
  claim(c, "(A2)", on_new_cells, std::pow(std::sqrt(pair.sum(reduced, true)) + C_red * change, 2), slack);
}

void claim_discrete_reliability(Case& c, const Refinement& pair, double false_divisor) {
  const Level& fine = pair.fine;
  const Dense residual = transposed_product(fine.Z, fine.load - product(fine.A, pair.carried()));
  const double dual2 = transposed_product(residual, solved(restricted(fine.G, fine.Z), residual))(0, 0);
  const double C =
      c.note("C_I", pair.C_interpolation() / (c.variant("small-interpolation") ? false_divisor : 1));
  const double bound = C * C * pair.sum(pair.coarse.eta2, true) + (1 + C * C) * pair.slack();
  claim(c, "dual norm of the residual", dual2, bound, 0);
  claim(c, "(A4)", std::pow(pair.change(), 2), bound / std::pow(c.note("gamma", fine.inf_sup()), 2),
        pair.slack());
}

void claim_axioms(Case& c, Kind kind, MeshLimit limit, Index most_unknowns) {
  const auto refine_randomly = [&](const Level::Pointer& level) {
    const bool is_plane = level->mesh.index() == 0;
    const std::vector<Index> marked =
        c.note("marked", random_marking(c, level->cell_count(), is_plane ? 3 : 1));
    return level->refined(marked, c.note("bisections", c.integer(1, is_plane ? 2 : 1)));
  };
  const auto maybe_refine = [&](Level::Pointer level) {
    for (int left = c.integer(0, 2); left > 0 && level->Z.cols() <= most_unknowns; --left)
      level = refine_randomly(level);
    return level;
  };
  const Level::Pointer coarse = maybe_refine(first_level(draw_small_problem(c, kind, limit)));
  const Level::Pointer fine = maybe_refine(refine_randomly(coarse));
  c.assume(fine->Z.cols() > 0);
  const Refinement pair(*coarse, *fine);
  // The constants serve the worst function, and solutions are further from it in some kinds than in others.
  const double false_divisor = kind == Kind::elliptic ? 4 : (kind == Kind::transmission ? 16 : 32);
  claim_discrete_reliability(c, pair, false_divisor);
  if (kind == Kind::stokes) {
    claim(c, "divergence", total(fine->divergence_terms(fine->u)),
          fine->divergence_constant() * total(fine->reducible_indicators(fine->u)), pair.slack());
  }
  claim_stability_and_reduction(c, pair, false_divisor);
}

// With h = |T|^(1/d) every son has at most 2^(-1/d) of its parent's h, so one q_red < 1 serves all meshes.
INFSUP_PROPERTY(.name = "theorem-3-reduction-by-volume", .result = "theorem-3",
                .statement = "with h = |T|^(1/d), (A2) holds with q_red = (1 + 2^(-1/d)) / 2 on every mesh",
                .cases = 12, .false_variants = {"diameter", "one-half"}) {
  const Kind kind = c.one_of({Kind::elliptic, Kind::elliptic, Kind::stokes, Kind::transmission});
  model::Problem problem = draw_small_problem(c, kind, {6, kind == Kind::elliptic ? 6 : 0});
  if (!c.variant("diameter")) problem.settings.mesh_size = model::MeshSize::volume;
  const Level::Pointer coarse = first_level(problem);
  const Level::Pointer fine = coarse->refined(c.note("marked", random_marking(c, coarse->cell_count())), 1);
  const Refinement pair(*coarse, *fine);

  const double q = c.variant("one-half") ? 0.5 : std::pow(2, coarse->mesh.index() == 0 ? -1.0 / 2 : -1.0 / 3);
  const double q_red = (1 + q) / 2, C_red = std::pow(pair.C_red(), 2) * q_red / (q_red - q);
  const Squares before = coarse->reducible_indicators(coarse->u), after = fine->reducible_indicators(fine->u);
  const Squares carried = fine->reducible_indicators(pair.carried());
  Squares inherited(coarse->cell_count());
  double on_new_cells = 0;
  for (Index T = 0; T < fine->cell_count(); ++T) {
    if (pair.is_kept[T]) continue;
    inherited[pair.ancestors[T].cell] += carried[T];
    on_new_cells += after[T];
  }
  for (Index S = 0; S < coarse->cell_count(); ++S)
    claim(c, "reduction for a fixed function", inherited[S], q * before[S], pair.slack());
  claim(c, "(A2)", on_new_cells, q_red * pair.sum(before, true) + C_red * std::pow(pair.change(), 2),
        pair.slack());
}

About about_axioms(const std::string& kind, int cases) {
  std::vector<std::string> variants{"small-stability", "halved-by-bisection", "small-interpolation"};
  if (kind == "stokes") variants.emplace_back("divergence-too");
  return {.name = "theorem-3-axioms-" + kind,
          .result = "theorem-3",
          .statement = "(A1), (A2) and (A4) hold with constants that are eigenvalues on the fine space",
          .cases = cases,
          .false_variants = variants};
}

const Property elliptic_axioms{
    about_axioms("elliptic", 20),
    [](Case& c) { claim_axioms(c, Kind::elliptic, {12, 12}, 30); }};
const Property stokes_axioms{
    about_axioms("stokes", 8),
    [](Case& c) { claim_axioms(c, Kind::stokes, {4, 6}, 40); }};
const Property transmission_axioms{
    about_axioms("transmission", 6),
    [](Case& c) { claim_axioms(c, Kind::transmission, {6, 6}, 16); }};

}  // namespace
}  // namespace infsup::props::axioms
