// The audit itself: it accepts what is nested, names what is not, and raises no false alarm.
#include <fmt/core.h>

#include "fast/audit.hpp"
#include "props/audit/chain.hpp"
#include "props/galerkin/hierarchies.hpp"
#include "reference/audit.hpp"

namespace infsup::props {
namespace {

const Property audit_chain{
    {.name = "audit-chain",
     .result = "audit",
     .statement = "every inequality of the audit holds on a nested hierarchy, whatever the estimators",
     .false_variants = {"half-of-U", "double-gamma"}},
    [](Case& c) {
      const DrawnHierarchy drawn = draw_hierarchy(c);
      std::vector<model::Number> estimators{{1}};
      while (estimators.size() < drawn.data.levels.size())
        estimators.push_back({estimators.back().value * c.real(0.125, 1.25)});
      model::Audit audit = fast::audit(drawn.data);
      if (c.variant("half-of-U")) audit.norms.U.value /= 2;
      if (c.variant("double-gamma")) audit.levels[0].inf_sup.value *= 2;
      for (const Inequality& inequality : evaluate_chain(audit, estimators).inequalities) {
        if (!inequality.holds) c.note("sides", std::vector{inequality.left, inequality.right});
        c.require(inequality.statement, inequality.holds);
      }
    }};

const Property audit_nesting{
    {.name = "audit-nesting",
     .result = "audit",
     .statement = "both sides name the level with a changed entry"},
    [](Case& c) {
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
    }};

}  // namespace

}  // namespace infsup::props
