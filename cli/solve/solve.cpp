// `infsup solve`: Algorithm 1 on either back end. Each level is on disk before the next begins.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <type_traits>
#include <utility>

#include "cli/command.hpp"
#include "cli/report/run_report.hpp"
#include "cli/solve/level_table.hpp"
#include "cli/watchdog.hpp"
#include "fast/adaptive.hpp"
#include "model/io/json.hpp"
#include "model/io/text.hpp"
#include "model/run/run_folder.hpp"
#include "reference/adaptive.hpp"

namespace infsup::cli {
namespace {

constexpr std::int64_t default_reference_dofs = 1000;

class SolveRun {
 public:
  SolveRun(const SharedFlags& flags, const std::string& file)
      : flags_(flags), problem_(flags.read_problem(file)), table_(flags) {
    model::Settings& settings = problem_.settings;
    if (flags.uses_reference() && !settings.max_dofs && !settings.max_levels && !settings.tolerance) {
      settings.max_dofs = default_reference_dofs;
      flags.notify(fmt::format("the reference stops at {} unknowns; see --max-dofs", default_reference_dofs));
    }
    if (flags.digits && !flags.uses_reference()) flags.notify("--digits needs --backend reference");
    if (!flags.out) return;
    folder_.emplace(*flags.out);
    run_.setup = setup();
    notices_ = problem_.notices;
    settings.notify = [this](const std::string& notice) {
      notices_.push_back(notice);
      flags_.notify(notice);
    };
  }

  // Takes over the levels that the folder holds. True if they already meet the limits.
  bool resume() {
    std::optional<model::detail::Checkpoint> stored = folder_ ? folder_->stored_checkpoint() : std::nullopt;
    if (!stored) {
      flags_.notify("the folder holds no finished level, so the run starts at level 0");
      return false;
    }
    check_same_setup(*stored);
    run_ = std::move(*stored);
    const auto last = std::ranges::find_if(run_.levels, [&](const model::Level& level) {
      return problem_.settings.stops_after(level.level, level.dofs, level.estimator.value);
    });
    const bool done = last != run_.levels.end();
    // A level that ended a run was never marked, so it is solved again.
    run_.levels.resize(done ? last - run_.levels.begin() + 1 : std::ssize(run_.markings));
    flags_.notify(done ? "the stored levels already meet the limits"
                       : fmt::format("continuing with level {}", run_.levels.size()));
    for (const model::Level& level : run_.levels) table_.add(level);
    return done;
  }

  void iterate() {
    const LastWords last_words([this](const std::string& cause) { report_early_end(cause); });
    try {
      table_.show_activity(fmt::format("level {} ...", run_.levels.size()));
      if (flags_.uses_reference()) {
        iterate_on(*reference::discretize(problem_, problem_.settings));
      } else {
        iterate_on(*fast::discretize(problem_, problem_.settings));
      }
    } catch (const std::exception& error) {
      const auto lock = hold_watchdog();
      report_early_end(dynamic_cast<const std::bad_alloc*>(&error) ? "out of memory" : error.what());
      throw;
    }
  }

  void report() const {
    table_.finish();
    if (flags_.json) print(document(true).dump());
  }

 private:
  std::vector<std::pair<std::string, std::string>> setup() const {
    const model::Settings& settings = problem_.settings;
    constexpr std::array solvers = {"automatic", "direct", "iterative"};
    return {{"a problem file and mesh with the checksum", model::detail::problem_fingerprint(problem_.file)},
            {"--backend", flags_.backend},
            {"--digits", flags_.uses_reference() ? std::to_string(reference::digits()) : "unused"},
            {"--uniform", settings.uniform ? "on" : "off"},
            {"--theta", fmt::format("{}", settings.theta.value)},
            {"--bisections", settings.bisections ? std::to_string(*settings.bisections) : "unset"},
            {"--solver", solvers.at(static_cast<std::size_t>(settings.solver))},
            {"--exact-solves", settings.exact_solves ? "on" : "off"}};
  }

  void check_same_setup(const model::detail::Checkpoint& stored) const {
    for (std::size_t i = 0; i < run_.setup.size(); ++i) {
      const auto& [name, value] = run_.setup[i];
      const std::string before = i < stored.setup.size() ? stored.setup[i].second : "unknown";
      if (before == value) continue;
      throw model::InputError(fmt::format("{}: cannot resume, since that run had {} {}, and this one has {}",
                                          flags_.out.value_or(""), name, before, value));
    }
  }

  template <class Discretization>
  void iterate_on(Discretization& problem) {
    constexpr bool has_state = std::is_same_v<Discretization, fast::Discretization>;
    for (const std::vector<model::Index>& marked : run_.markings) {
      if constexpr (has_state) {
        if (&marked == &run_.markings.back()) problem.restore(run_.state);
      }
      problem.refine(marked);
    }
    const double earlier_seconds = run_.levels.empty() ? 0 : run_.levels.back().seconds;
    const auto observer = [&](const model::LevelView& view) {
      if (folder_) folder_->write_grids(view);
      if constexpr (has_state) {
        if (folder_ && !view.marked.empty()) run_.state = problem.state();
      }
      finish_level(view, earlier_seconds);
      if (folder_) write_report(view);
    };
    adapt(problem, problem_.settings, observer, static_cast<int>(run_.levels.size()));
  }

  void finish_level(const model::LevelView& view, double earlier_seconds) {
    const auto lock = hold_watchdog();
    run_.levels.push_back(view.level);
    run_.levels.back().seconds += earlier_seconds;
    const bool last = view.marked.empty();
    if (folder_) {
      if (!last) run_.markings.emplace_back(view.marked.begin(), view.marked.end());
      folder_->commit(run_, document(last).dump());
    }
    table_.add(run_.levels.back());
    if (last) return;
    table_.show_activity(fmt::format("level {}: {} marked ...", run_.levels.size(), view.marked.size()));
  }

  // After every level, so that a run that is cut short has one. Only the last level is drawn.
  void write_report(const model::LevelView& view) {
    const model::Settings& settings = problem_.settings;
    const bool last = view.marked.empty();
    Report page("infsup solve: " + problem_.file.string());
    page.paragraph(fmt::format(
        "Kind {}, back end {}, {}. Level {} has {} elements, {} unknowns and the estimator {}.{}",
        problem_.kind, flags_.backend,
        settings.uniform ? "uniform refinement" : fmt::format("theta = {}", settings.theta.value),
        view.level.level, view.level.elements, view.level.dofs, short_number(view.level.estimator.value),
        last ? "" : " The run has not reached its limits."));
    for (const std::string& notice : notices_) page.paragraph("Note: " + notice + ".");
    add_convergence(page, run_.levels);
    GridPictures pictures;
    if (last) view.visit_grids([&](const model::Grid& grid) { pictures.add(grid); });
    pictures.add_to(page);
    page.heading("Levels");
    add_level_table(page, run_.levels);
    page.write(folder_->files(), flags_);
  }

  // The folder is already up to date.
  void report_early_end(const std::string& cause) {
    table_.show_activity("");
    if (run_.levels.empty() || std::exchange(reported_, true)) return;
    if (flags_.out) flags_.notify(*flags_.out + " keeps the finished levels; --resume continues from them");
    model::detail::Json json = document(false);
    json["stopped_by"] = cause;
    if (flags_.json) print(json.dump());
  }

  model::detail::Json document(bool complete) const {
    model::detail::Json json = model::detail::Json::document();
    json["kind"] = problem_.kind;
    json["backend"] = flags_.backend;
    if (flags_.uses_reference()) json["digits"] = reference::digits();
    json["theta"] = problem_.settings.theta;
    json["uniform"] = problem_.settings.uniform;
    json["complete"] = complete;
    json["levels"] = run_.levels;
    return json;
  }

  const SharedFlags& flags_;
  model::Problem problem_;
  LevelTable table_;
  std::optional<model::detail::RunFolder> folder_;
  model::detail::Checkpoint run_;
  std::vector<std::string> notices_;  // for the report
  bool reported_ = false;
};

class Solve : public Command {
 public:
  void declare(Flags& flags) override {
    flags.positional("PROBLEM", file_, "A problem file");
    flags.share(shared, "--backend --digits");
    flags.share(shared, loop_flags);
    flags.share(shared, "--out");
    flags.flag("--resume", resume_, "Continue the run that --out holds, perhaps with higher limits");
    flags.share(shared, "--json --quiet");
  }

  int run() override {
    if (resume_ && !shared.out) throw model::InputError("--resume needs --out with the folder of the run");
    SolveRun run(shared, file_);
    if (!resume_ || !run.resume()) run.iterate();
    run.report();
    return exit_success;
  }

 private:
  std::string file_;
  bool resume_ = false;
};

const Registration<Solve> solve_command(
    "solve", "Solve a problem adaptively: solve, estimate, mark, refine",
    "infsup solve examples/step/problem.toml --max-dofs 20000 --out results\n"
    "infsup solve examples/step/problem.toml --backend reference --max-levels 1");

}  // namespace
}  // namespace infsup::cli
