// The audit of a short run on both back ends.
#include "analysis/audit/chain.hpp"
#include "fast/audit.hpp"
#include "fast/axioms/eigenvalues.hpp"
#include "props/axioms/problems.hpp"
#include "props/fem/random_problem.hpp"
#include "props/parabolic/generators.hpp"
#include "reference/audit.hpp"

namespace infsup::props::axioms {
namespace {

// Of the Gram matrix with a unit diagonal. It magnifies the rounding of the entries, which no audit can see.
double gram_condition(fast::Discretization& solved_problem) {
  const model::SparseMatrix gram =
      dynamic_cast<model::Auditable&>(solved_problem).galerkin_level().system.gram;
  Dense G = Dense::Zero(gram.rows, gram.rows), diagonal = G;
  for (const auto& [i, j, number] : gram.entries) G(i, j) += number.value;
  for (Index i = 0; i < gram.rows; ++i) diagonal(i, i) = G(i, i);
  return largest_eigenvalue(G, diagonal) * largest_eigenvalue(diagonal, G);
}

void compare_constants(Case& c, const model::Audit& tuned, const model::RunAudit& exact_run,
                       double accuracy) {
  const model::Audit& exact = exact_run.constants;
  // The stated accuracies leave out that Lanczos' method ends at 1e-14. As in analysis::Chain::state, 1e-12
  // covers it.
  const double of_operators = 1e-12 + accuracy + 16 * (tuned.accuracy + exact.accuracy);
  const double of_load = 16 * (tuned.load_accuracy + exact.load_accuracy);
  // Errors and steps are differences of solutions, whose rounding is relative to the solutions themselves.
  double size = exact.levels[0].error.value, cancellation = 1;
  for (const auto& norm : exact_run.levels.back().level.norms) size += norm.second.value;
  for (const model::AuditLevel& level : exact.levels) {
    if (level.error.value > 0) cancellation = std::max(cancellation, size / level.error.value);
  }
  const auto compare = [&](const char* label, const model::Number& x, const model::Number& y, double relative,
                           double absolute = 0) {
    c.within(label, std::abs(x.value - y.value), relative * y.value + absolute);
  };
  for (std::size_t l = 0; l < exact.levels.size(); ++l) {
    const model::AuditLevel &x = tuned.levels[l], &y = exact.levels[l];
    c.require("unknowns", x.dofs == y.dofs);
    compare("inf-sup", x.inf_sup, y.inf_sup, of_operators);
    compare("continuity", x.continuity, y.continuity, of_operators);
    compare("column of U^-1", x.column_norm, y.column_norm, of_operators);
    compare("error", x.error, y.error, of_load, of_operators * size);
    compare("best error", x.best_error, y.best_error, of_load, of_operators * size);
    compare("step", x.step, y.step, of_load, of_operators * size);
    if (l == 0) continue;
    compare("C(N)", tuned.quasi_orthogonality.at(l - 1), exact.quasi_orthogonality.at(l - 1),
            of_load + of_operators * cancellation);
  }
  compare("worst case", tuned.worst_case, exact.worst_case, of_operators);
  using Norms = model::FactorNorms;
  for (const auto factor : {&Norms::L, &Norms::U, &Norms::L_inverse, &Norms::U_inverse})
    compare("norms of the factors", tuned.norms.*factor, exact.norms.*factor, of_operators);
}

void compare_audits(Case& c, const model::Problem& problem) {
  model::Settings settings;
  settings.theta = {c.note("theta", c.one_of({0.25, 0.5}))};
  settings.bisections = 1;
  settings.max_levels = 3;
  settings.exact_solves = true;
  // An audit needs unknowns, and an error that is more than rounding.
  const auto rehearsal = fast::discretize(problem, settings);
  const std::vector<model::Level> levels = fast::adapt(*rehearsal, settings);
  c.assume(levels.size() == 3 && levels[0].dofs > 0 && levels[2].estimator.value > 1e-6);

  const auto quick = fast::discretize(problem, settings);
  const auto slow = reference::discretize(problem, settings);
  const model::RunAudit tuned = fast::audit_run(*quick, settings),
                        exact = reference::audit_run(*slow, settings);
  c.require("levels", tuned.levels.size() == 3 && exact.levels.size() == 3);
  for (std::size_t l = 0; l < 3; ++l) {
    c.require("parents", tuned.levels[l].parents == exact.levels[l].parents);
    c.assume(tuned.levels[l].marked == exact.levels[l].marked);  // rounding may break a tie
  }
  // Entries of the boundary operators err by up to 30 times their accuracy, which 1 / gamma magnifies.
  const model::AuditLevel& last = exact.constants.levels.back();
  const double quadrature = 30 * (quick->stated_accuracy() + slow->stated_accuracy());
  compare_constants(c, tuned.constants, exact,
                    quadrature * last.continuity.value / last.inf_sup.value +
                        16 * unit_roundoff * gram_condition(*rehearsal));
  for (const model::RunAudit* run : {&tuned, &exact}) {
    for (const analysis::Inequality& inequality :
         analysis::evaluate_run(*run, settings.theta.value).inequalities)
      c.require(inequality.statement, inequality.holds);
  }
}

model::Problem draw_evolution(Case& c) {
  const int n = c.integer(1, 3);
  const auto operators = parabolic::draw_operators(c, n);
  model::ParabolicData::OnMatrices space{parabolic::plain_entries(operators.M),
                                         parabolic::plain_entries(operators.A),
                                         parabolic::plain_entries(operators.H),
                                         {},
                                         {}};
  space.loads.push_back({{}, model::Expression::parse("2 - 3*t")});
  for (int i = 0; i < n; ++i) {
    space.initial.push_back({c.note("u_0", c.real(1, 4))});
    space.loads[0].vector.push_back({c.note("f", c.real(-4, 4))});
  }
  const auto data = std::make_shared<model::ParabolicData>();
  data->space = space;
  data->steps = c.note("steps", c.integer(1, 3));
  return {"", "parabolic", {}, data, {}};
}

About about_audit(const std::string& kind, int cases) {
  return {.name = "theorem-3-audit-" + kind,
          .result = "theorem-3",
          .statement = "fast audits a run as the reference does, and the audit's inequalities hold on both",
          .cases = cases};
}

const Property elliptic_audits{
    about_audit("elliptic", 6),
    [](Case& c) {
      compare_audits(c, as_problem(redrawn_until_small({4}, [&] { return random_elliptic_data(c); })));
    }};
const Property stokes_audits{
    about_audit("stokes", 2),
    [](Case& c) {
      compare_audits(c, as_problem(redrawn_until_small({2}, [&] { return random_stokes_data(c); })));
    }};
const Property transmission_audits{
    about_audit("transmission", 2),
    [](Case& c) { compare_audits(c, draw_small_problem(c, Kind::transmission, {3})); }};
const Property parabolic_audits{
    about_audit("parabolic", 10),
    [](Case& c) { compare_audits(c, draw_evolution(c)); }};

}  // namespace
}  // namespace infsup::props::axioms
