// infsup audit: the constants and inequalities of the theory, measured on a hierarchy.
#include "fast/audit.hpp"

#include <fmt/core.h>

#include "cli/audit/summary.hpp"
#include "cli/command.hpp"
#include "model/detail/output_folder.hpp"
#include "reference/audit.hpp"

namespace infsup::cli {
namespace {

class AuditCommand : public Command {
  void declare(Flags& flags) override {
    flags.positional("PROBLEM", file_, "A problem file of the kind \"hierarchy\"");
    flags.option("--nesting-tolerance E", settings_.nesting_tolerance,
                 "How far a level may be from the restriction of the next (default 1e-8)");
    flags.share(shared, "--backend --digits --max-dofs --max-levels --threads --out --json --quiet");
  }

  int run() override {
    if (settings_.nesting_tolerance <= 0 || settings_.nesting_tolerance >= 1)
      throw model::InputError("--nesting-tolerance is not in (0, 1)");
    const model::Problem problem = shared.read_problem(file_);
    if (problem.kind != "hierarchy") {
      throw model::InputError(
          fmt::format("{}: audit takes the kind \"hierarchy\", not \"{}\"", file_, problem.kind));
    }
    std::optional<model::detail::OutputFolder> folder;
    if (shared.out) folder.emplace(*shared.out).claim("audit.json");
    settings_.threads = problem.settings.threads;

    const std::optional<model::Hierarchy> part = first_levels(problem);
    const model::Hierarchy& hierarchy = part ? *part : problem.as<model::Hierarchy>();
    const model::Audit audit = measure(hierarchy);
    const props::Chain chain = props::evaluate_chain(audit, estimators_of(hierarchy));
    for (std::size_t l = 0; l + 1 < audit.levels.size(); ++l) {
      if (audit.levels[l].error.value > 0) continue;
      shared.notify(
          fmt::format("level {} has the finest solution up to rounding; C(N) leaves out such levels", l));
      break;
    }
    if (audit.accuracy > 1e-3)
      shared.notify(fmt::format("the figures may have a relative error of {:.1e}", audit.accuracy));

    const std::string json = audit_json(audit, chain).dump();
    if (folder) folder->write("audit.json", json);
    if (folder) audit_report(file_, audit, chain).write(*folder, shared);
    print(shared.json ? json : audit_text(audit, chain));
    return chain.holds() ? exit_success : exit_check_failed;
  }

  // Nothing if no limit cuts the hierarchy short.
  static std::optional<model::Hierarchy> first_levels(const model::Problem& problem) {
    const std::vector<model::HierarchyLevel>& levels = problem.as<model::Hierarchy>().levels;
    for (int l = 0; l + 1 < std::ssize(levels); ++l) {
      if (l + 1 != problem.settings.max_levels &&
          levels[l].matrix.rows < problem.settings.max_dofs.value_or(INT64_MAX))
        continue;
      model::Hierarchy part;
      part.levels.assign(levels.begin(), levels.begin() + l + 1);
      return part;
    }
    return {};
  }

  model::Audit measure(const model::Hierarchy& hierarchy) const {
    try {
      return (shared.uses_reference() ? reference::audit : fast::audit)(hierarchy, settings_);
    } catch (const model::InputError& error) {
      throw model::InputError(file_ + ": " + error.what());
    } catch (const model::NumericalError& error) {
      throw model::NumericalError(file_ + ": " + error.what());
    }
  }

  std::vector<model::Number> estimators_of(const model::Hierarchy& hierarchy) const {
    std::vector<model::Number> estimators;
    for (const model::HierarchyLevel& level : hierarchy.levels) {
      if (level.estimator && level.estimator->value > 0) estimators.push_back(*level.estimator);
    }
    if (estimators.empty() || estimators.size() == hierarchy.levels.size()) return estimators;
    shared.notify("Lemmas 5 and 6 are left out, since not every level has a positive estimator");
    return {};
  }

  std::string file_;
  model::AuditSettings settings_;
};

const Registration<AuditCommand> audit_command(
    "audit", "Measure the theory's constants and inequalities on nested Galerkin systems",
    "infsup audit hierarchy.toml\ninfsup audit hierarchy.toml --backend reference --json");

}  // namespace

}  // namespace infsup::cli
