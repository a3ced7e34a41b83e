// infsup audit: the constants and inequalities of the theory, measured on a run or a hierarchy.
#include "fast/audit.hpp"

#include <fmt/core.h>

#include "cli/audit/summary.hpp"
#include "cli/command.hpp"
#include "cli/outcome.hpp"
#include "model/kinds/parabolic.hpp"
#include "model/run/output_folder.hpp"
#include "reference/audit.hpp"

namespace infsup::cli {
namespace {

struct Findings {
  model::Audit audit;
  analysis::Chain chain;
};

class AuditCommand : public Command {
  void declare(Flags& flags) override {
    flags.positional("PROBLEM", file_, "A problem file of any kind");
    flags.option("--nesting-tolerance E", settings_.nesting_tolerance,
                 "How far a level may be from the restriction of the next (default 1e-8)");
    flags.option("--effort E", effort_,
                 "Multiplies the work spent on the axioms' worst cases; 0 leaves them out (default 1)");
    flags.share(shared, "--backend --digits --out --json --quiet");
    flags.share(shared, loop_flags);
  }

  int run() override {
    if (settings_.nesting_tolerance <= 0 || settings_.nesting_tolerance >= 1)
      throw model::InputError("--nesting-tolerance is not in (0, 1)");
    if (!(effort_ >= 0)) throw model::InputError("--effort is negative");
    const model::Problem problem = shared.read_problem(file_);
    std::optional<model::detail::OutputFolder> folder;
    if (shared.out) folder.emplace(*shared.out).claim("audit.json");
    settings_.threads = problem.settings.threads;

    const auto [audit, chain] = measure(problem);
    for (std::size_t l = 0; l + 1 < audit.levels.size(); ++l) {
      if (audit.levels[l].error.value > 0) continue;
      shared.notify(
          fmt::format("level {} has the finest solution up to rounding; C(N) leaves out such levels",
                      chain.run ? chain.run->levels[l].level : static_cast<int>(l)));
      break;
    }
    if (audit.accuracy > 1e-3)
      shared.notify(fmt::format("the figures may have a relative error of {:.1e}", audit.accuracy));

    const model::detail::Json json = audit_json(audit, chain);
    set_document(json);
    if (folder) folder->write("audit.json", with_notices(json));
    if (folder) audit_report(file_, audit, chain).write(*folder);
    if (!shared.json) print(audit_text(audit, chain));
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

  // Adds the file to the message of a failure, unless that names it already.
  Findings measure(const model::Problem& problem) const {
    const auto placed = [&](const std::string& message) {
      return message.find(file_) == std::string::npos ? file_ + ": " + message : message;
    };
    try {
      return problem.kind == "hierarchy" ? measure_hierarchy(problem) : measure_run(problem);
    } catch (const model::InputError& error) {
      throw model::InputError(placed(error.what()));
    } catch (const model::NumericalError& error) {
      throw model::NumericalError(placed(error.what()));
    }
  }

  Findings measure_hierarchy(const model::Problem& problem) const {
    if (shared.theta || shared.uniform || shared.bisections || shared.tolerance || shared.solver)
      throw model::InputError(
          "a hierarchy is given, not computed: of the loop's flags it takes --max-dofs and --max-levels");
    const std::optional<model::Hierarchy> part = first_levels(problem);
    const model::Hierarchy& hierarchy = part ? *part : problem.as<model::Hierarchy>();
    const model::Audit audit =
        (shared.uses_reference() ? reference::audit : fast::audit)(hierarchy, settings_);
    return {audit, analysis::evaluate_chain(audit, estimators_of(hierarchy))};
  }

  Findings measure_run(const model::Problem& problem) const {
    model::Settings loop = problem.settings;
    loop.exact_solves = true;
    const auto audited = [&](const auto& discretization) {
      limit_size(problem, discretization->dofs(), loop);
      return audit_run(*discretization, loop, settings_);
    };
    const model::RunAudit run = shared.uses_reference() ? audited(reference::discretize(problem, loop))
                                                        : audited(fast::discretize(problem, loop));
    if (const int first = run.levels[0].level.level; first > 0)
      shared.notify(fmt::format("the audit starts at level {}, the first with unknowns", first));
    if (!run.constants.has_one_load()) {
      shared.notify(
          "the levels solve different problems, as interpolated boundary values, quadrature or a projection "
          "of the data make them: C(N) is measured, but its bounds and Cea's estimate cannot be judged");
    }
    const std::vector<model::Level> uniform = uniform_levels(problem, run);
    const auto worst = fast::detail::axioms::worst_cases(problem, loop, markings_of(problem, loop, run),
                                                         run.levels[0].level.level, effort_);
    return {run.constants, analysis::evaluate_run(run, loop.theta.value, uniform, worst)};
  }

  std::vector<model::Level> silent_run(const model::Problem& problem, model::Settings loop,
                                       const model::Observer& observer = {}) const {
    loop.notify = loop.warn = [](const std::string&) {};  // the first run has said it all
    if (shared.uses_reference())
      return reference::adapt(*reference::discretize(problem, loop), loop, observer);
    return fast::adapt(*fast::discretize(problem, loop), loop, observer);
  }

  // From the initial mesh on, although the audit leaves out first levels without unknowns.
  std::vector<std::vector<model::Index>> markings_of(const model::Problem& problem, model::Settings loop,
                                                     const model::RunAudit& run) const {
    std::vector<std::vector<model::Index>> markings;
    if (const int first = run.levels[0].level.level; first > 0) {
      loop.max_levels = first + 1;
      silent_run(problem, loop, [&](const model::LevelView& view) {
        if (view.level.level < first) markings.emplace_back(view.marked.begin(), view.marked.end());
      });
    }
    for (std::size_t l = 0; l + 1 < run.levels.size(); ++l) markings.push_back(run.levels[l].marked);
    return markings;
  }

  // Enough levels to see a trend, in some seconds.
  std::int64_t default_size(const model::Problem& problem, std::int64_t first) const {
    if (shared.uses_reference()) return std::max<std::int64_t>(80, first + 1);
    if (problem.kind == "parabolic")
      return std::max(first / problem.as<model::ParabolicData>().steps * 24, 3 * first);
    return std::max<std::int64_t>(problem.kind == "transmission" ? 1000 : 4000, 2 * first);
  }

  // A flag is taken at its word. The limits of a file are meant for `solve`, which reaches much further.
  void limit_size(const model::Problem& problem, std::int64_t first, model::Settings& loop) const {
    if (shared.max_dofs || shared.tolerance) return;
    const std::int64_t usual = default_size(problem, first);
    if (!loop.max_dofs && !loop.max_levels && !loop.tolerance) {
      loop.max_dofs = usual;
      loop.max_levels = 30;
    } else if (!shared.max_levels) {
      const std::int64_t reach = shared.uses_reference() ? 0 : problem.kind == "transmission" ? 4000 : 100000;
      const std::int64_t most = std::max(usual, reach);
      if (loop.max_dofs.value_or(INT64_MAX) <= most) return;
      loop.max_dofs = most;
      shared.notify(
          fmt::format("the audit ends at {} unknowns at the latest; --max-dofs changes that", most));
    }
  }

  // Up to about the size of the run.
  std::vector<model::Level> uniform_levels(const model::Problem& problem, const model::RunAudit& run) const {
    model::Settings loop = problem.settings;
    loop.uniform = true;
    loop.max_dofs = std::max(run.levels.back().level.dofs / 2, run.levels[0].level.dofs + 1);
    try {
      return silent_run(problem, loop);
    } catch (const model::NumericalError& error) {
      shared.notify(fmt::format("uniform refinement is left out: {}", error.what()));
      return {};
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
  double effort_ = 1;
};

const Registration<AuditCommand> audit_command(
    "audit", "Measure the theory's constants and inequalities on a run or a hierarchy",
    "infsup audit problem.toml --out audit\ninfsup audit hierarchy.toml --backend reference --json");

}  // namespace

}  // namespace infsup::cli
