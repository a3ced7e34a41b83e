// The audit itself: it accepts what is nested, names what is not, and raises no false alarm.
#include <fmt/core.h>

#include "analysis/audit/chain.hpp"
#include "fast/audit.hpp"
#include "props/axioms/best_meshes.hpp"
#include "props/framework/example.hpp"
#include "props/galerkin/hierarchies.hpp"
#include "reference/audit.hpp"
#include "reference/paper.hpp"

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
  s.say("Let C_stab = C_red = C_dlr = C_ref = C_clos = 1, q_red = 1/2, #T_0 = 6 and s = 1/2.");
  const reference::AxiomConstants ones{1, 1, Rational(1, 2), 1, 1};
  s.let("theta_star", reference::theta_star(ones));
  const reference::RateHypotheses hypotheses{ones, 1, s.let("theta", Rational(1, 4)), Rational(1, 2), 1};
  s.say("If eta^2 falls by a quarter on each level, so that C_lin = 1 and q = 3/4, then");
  s.let("C_opt", reference::C_opt(hypotheses, 6, 1, Rational(3, 4)));
  s.say(
      "With C_a / gamma = 2 and nothing else known, q is very near 1. C_opt is still finite, which is all "
      "that the theorem says.");
  s.let("log10 C_opt", reference::log_C_opt_a_priori(hypotheses, 6, 2, 1) / log(Real(10)));
  axioms::show_best_meshes(s);
}

}  // namespace

}  // namespace infsup::props
