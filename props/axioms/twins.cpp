// The axioms in the reference, with its constants for every load, and those of `fast` beside them.
#include "fast/axioms/refinement.hpp"
#include "fast/axioms/worst_cases.hpp"
#include "props/axioms/problems.hpp"
#include "props/fem/random_problem.hpp"
#include "props/mesh/random_mesh.hpp"
#include "reference/axioms/worst_cases.hpp"

namespace infsup::props::axioms {
namespace {

namespace exact = reference::detail::axioms;

// On one triangle, which the method splits in three: the reference evaluates the estimator n^2 / 2 times.
model::Problem draw_tiny_flow(Case& c) {
  model::StokesData data;
  const double x = c.note("x", c.real(0, 1)), y = c.note("y", c.real(0.5, 2));
  data.mesh = model::make_mesh(2, {{0}, {0}, {1}, {0}, {x}, {y}}, {0, 1, 2});
  data.force = {model::Expression::parse("y"), model::Expression::parse("x * (x - y)")};
  data.condition_of_part.assign(data.mesh.parts.size(), -1);
  data.viscosity = {c.note("viscosity", c.one_of({0.125, 1.0, 4.0}))};
  return as_problem(data);
}

void claim_twin_axioms(Case& c, model::Problem problem, double accuracy) {
  problem.settings.bisections = problem.kind == "elliptic" ? c.note("bisections", c.integer(1, 2)) : 1;
  if (c.note("by volume", c.boolean())) problem.settings.mesh_size = model::MeshSize::volume;
  const Level::Pointer coarse = first_level(problem);
  const model::Markings markings{c.note("marked", random_marking(c, coarse->cell_count(), 1))};
  const Level::Pointer fine = coarse->refined(markings[0], *problem.settings.bisections);
  // The reference's work grows like this, and the rules for elliptic data are large in three dimensions.
  const auto work = fine->Z.cols() * fine->Z.cols() * fine->cell_count() * (fine->mesh.index() == 0 ? 1 : 8);
  c.assume(coarse->Z.cols() > 0 && work <= (problem.kind == "elliptic" ? 1500 : 4000));

  const exact::Refinement pair(problem, markings);
  const exact::WorstCase worst = exact::worst_case(problem, markings, pair);
  const WorstStep step = worst_cases(problem, problem.settings, markings).steps.at(0);
  c.require("has constants", step.constants.has_value());
  const WorstStep::Constants found = step.constants.value_or(WorstStep::Constants{});
  const auto agree = [&](const char* label, double value, const Real& truth, const Real& scale) {
    c.close(label, value, truth, accuracy * static_cast<double>(scale));
  };
  agree("C_stab", found.C_stab, worst.C_stab, worst.C_stab);
  agree("q", step.q.factor, worst.q, 1);
  agree("C_new", found.C_new, worst.C_new, worst.C_new);
  agree("C_dlr", found.C_dlr, worst.C_dlr, worst.C_dlr + rounding);

  std::vector<Index> kept;
  Real size = 0;
  for (Index T = 0; T < fine->cell_count(); ++T) {
    if (pair.is_kept(T)) kept.push_back(T);
    size += pair.fine_eta2[T] + pair.eta2[pair.parents[T]];
  }
  // The reference's own quadrature limits the transmission problem.
  const Real slack = problem.kind == "transmission" ? Real(accuracy) : margin();
  const auto stable = exact::stability(pair, kept, c.variant("no-stability") ? 0 : worst.C_stab);
  c.at_most("(A1)", stable.left, stable.right + slack * sqrt(size));
  const auto reliable = exact::discrete_reliability(pair, worst.C_dlr);
  c.at_most("(A4)", reliable.left, reliable.right + slack * size);
  if (problem.kind == "stokes") return;  // (A2) lacks the divergence term, and Level a viscosity
  const Real q_red = worst.q + Real(1) / 8;
  const auto reduced = exact::reduction(pair, q_red, worst.C_red(q_red));
  c.at_most("(A2)", reduced.left, reduced.right + slack * size);

  const Refinement twin(*coarse, *fine);
  agree("C_stab by dense matrices", twin.C_stab(), worst.C_stab, worst.C_stab);
  agree("step", std::pow(twin.change(), 2), reliable.left, square(fine->G, fine->u));
  agree("refined elements", twin.sum(coarse->eta2, true), exact::discrete_reliability(pair, 1).right, size);
}

About about_twins(const std::string& kind, int cases) {
  return {.name = "theorem-3-worst-cases-" + kind,
          .result = "theorem-3",
          .statement = "the constants for every load serve (A1), (A2) and (A4), and fast finds the same ones",
          .cases = cases,
          .false_variants = {"no-stability"}};
}

const Property elliptic_twins{
    about_twins("elliptic", 6),
    [](Case& c) { claim_twin_axioms(c, draw_small_problem(c, Kind::elliptic, {8, 6}), rounding); }};
const Property stokes_twins{
    about_twins("stokes", 2),
    [](Case& c) { claim_twin_axioms(c, draw_tiny_flow(c), rounding); }};
// Of two triangles, bisection keeps none, and (A1) would say nothing.
// `fast` states 1000 times the accuracy of its operators, 1e-11, for the boundary residual.
const Property transmission_twins{
    about_twins("transmission", 2),
    [](Case& c) { claim_twin_axioms(c, draw_small_problem(c, Kind::transmission, {4}), 1e-8); }};

}  // namespace
}  // namespace infsup::props::axioms
