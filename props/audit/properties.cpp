// The audit itself: it accepts what is nested, names what is not, and raises no false alarm.
#include <fmt/core.h>

#include "analysis/audit/chain.hpp"
#include "fast/audit.hpp"
#include "props/axioms/best_meshes.hpp"
#include "props/framework/example.hpp"
#include "props/galerkin/hierarchies.hpp"
#include "reference/audit.hpp"
#include "reference/convergence/constants.hpp"

namespace infsup::props {
namespace {

INFSUP_PROPERTY(.name = "theorem-3-chain", .result = "theorem-3",
                .statement =
                    "every inequality of the audit holds on a nested hierarchy, whatever the estimators",
                .false_variants = {"half-of-U", "double-gamma"}) {
  const DrawnHierarchy drawn = draw_hierarchy(c);
  std::vector<model::Number> estimators{{1}};
  while (estimators.size() < drawn.data.levels.size())
    estimators.push_back({estimators.back().value * c.real(0.125, 1.25)});
  model::Audit audit = fast::audit(drawn.data);
  if (c.variant("half-of-U")) audit.norms.U.value /= 2;
  if (c.variant("double-gamma")) audit.levels[0].inf_sup.value *= 2;
  for (const analysis::Inequality& inequality : analysis::evaluate_chain(audit, estimators).inequalities) {
    if (!inequality.holds) c.note("sides", std::vector{inequality.left, inequality.right});
    c.require(inequality.statement, inequality.holds);
  }
}

INFSUP_PROPERTY(.name = "audit-nesting", .result = "audit",
                .statement = "both sides name the level with a changed entry") {
  model::Hierarchy data = draw_hierarchy(c).data;
  const Index l = c.note("level", c.integer(0, std::ssize(data.levels) - 2));
  model::HierarchyLevel& level = data.levels[l];
  // The change may also show against the level before, which is compared first.
  model::SparseMatrix& changed = *c.one_of({&level.matrix, &level.load, &level.gram});
  changed.entries.push_back({0, 0, {1}});
  for (const auto audit : {fast::audit, reference::audit}) {
    std::string message;
    try {
      audit(data, {});
    } catch (const model::InputError& error) {
      message = c.note("message", std::string(error.what()));
    }
    c.require("is named",
              message.starts_with(fmt::format("level {} is not nested in level {}", l, l + 1)) ||
                  message.starts_with(fmt::format("level {} is not nested in level {}", l - 1, l)));
  }
}

INFSUP_EXAMPLE("theorem-3") {
  namespace ref = reference::detail;
  s.say(
      "Follow the constants from the form to linear convergence. Inf-sup stability gives C(N) = C_qo (N "
      "+ 2)^(1-delta).");
  const Rational C_a = s.let("C_a", Rational(2));
  const ref::OrthogonalityConstants orthogonality =
      ref::orthogonality_constants(C_a, s.let("gamma", Rational(1)));
  s.let("C_qo", orthogonality.C_qo);
  s.let("delta", orthogonality.delta);
  s.say("The constants of the estimator give D(N) <= D_tilde N^(1-delta).");
  const ref::SublinearGrowth growth = ref::a_priori_growth(
      orthogonality,
      {s.let("kappa", Rational(1, 2)), s.let("C_est", Rational(1)), s.let("C_rel", Rational(1))});
  s.let("D_tilde", growth.D_tilde);
  s.say(
      "So eta^2 falls by the factor e within N_star + 1 levels. That is finite, which is all the theorem "
      "needs.");
  s.let("log10 N_star", ref::log_N_star(growth) / log(Real(10)));
  axioms::show_best_meshes(s);
}

}  // namespace

}  // namespace infsup::props
