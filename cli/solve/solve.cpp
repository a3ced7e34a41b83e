// `infsup solve`: Algorithm 1 on either back end. Each level is on disk before the next begins.
#include <fmt/core.h>

#include <algorithm>
#include <type_traits>
#include <utility>

#include "cli/command.hpp"
#include "cli/outcome.hpp"
#include "cli/report/run_report.hpp"
#include "cli/solve/level_table.hpp"
#include "cli/solve/setup.hpp"
#include "cli/watchdog.hpp"
#include "fast/adaptive.hpp"
#include "model/io/json.hpp"
#include "model/run/ending.hpp"
#include "model/run/run_folder.hpp"
#include "reference/adaptive.hpp"

namespace infsup::cli {
namespace {

using model::detail::Json;

constexpr std::int64_t default_reference_dofs = 1000;
constexpr const char* not_drawn = "The mesh and the solution are not drawn yet; --resume draws them.";

class SolveRun {
 public:
  SolveRun(const SharedFlags& flags, const std::string& file)
      : flags_(flags), problem_(flags.read_problem(file)), table_(flags) {
    model::Settings& settings = problem_.settings;
    if (flags.uses_reference() && !settings.has_limit()) {
      settings.default_dofs = default_reference_dofs;
      note(problem_.kind == "parabolic"
               ? "the reference goes on until it is accurate in time, which is slow on a fine mesh"
               : fmt::format("the reference stops at {} unknowns; see --max-dofs", default_reference_dofs));
    }
    if (flags.digits && !flags.uses_reference()) note("--digits needs --backend reference");
    settings.notify = [this](const std::string& text) { keep(text, false); };
    settings.warn = [this](const std::string& text) { keep(text, true); };
    set_document(document());
    if (!flags.out) return;
    const model::detail::OutputFolder& files = folder_.emplace(*flags.out).files();
    files.claim(Report::file_name(files, "solve"));
    run_.setup = setup_of(problem_, flags);
  }

  // Takes over the levels that the folder holds, and goes on to the limits.
  void resume() {
    std::optional<model::detail::Checkpoint> stored = folder_ ? folder_->stored_checkpoint() : std::nullopt;
    if (!stored) {
      note("the folder holds no finished level, so the run starts at level 0");
      return iterate();
    }
    check_same_setup(*stored, run_.setup, problem_, flags_);
    stored->setup = std::move(run_.setup);
    run_ = std::move(*stored);
    const std::ptrdiff_t stored_levels = std::ssize(run_.levels);
    // Stored levels do not tell how accurate they are in time, so the loop must judge the last one again.
    const bool can_judge = problem_.settings.has_limit() || problem_.kind != "parabolic";
    const auto last = std::ranges::find_if(run_.levels, [&](const model::Level& level) {
      return can_judge && problem_.settings.stop_after(level) != model::Stop::none;
    });
    const bool done = last != run_.levels.end();
    // A level that ended a run was never marked, so it is solved again.
    run_.levels.resize(done ? last - run_.levels.begin() + 1 : std::ssize(run_.markings));
    std::erase_if(run_.notices, [&](const auto& notice) { return notice.level >= std::ssize(run_.levels); });
    for (const auto& notice : run_.notices) (notice.is_warning ? warn : note)(notice.text);
    progress(done ? "the stored levels already meet the limits"
                  : fmt::format("continuing with level {}", run_.levels.size()));
    for (const model::Level& level : run_.levels) table_.add(level);
    set_document(document());
    if (done) return complete_folder(stored_levels);
    iterate();
  }

  void iterate() {
    table_.show_activity(fmt::format("level {} ...", run_.levels.size()));
    with_discretization([&](auto& problem) {
      replay(problem);
      const double earlier_seconds =
          (run_.levels.empty() ? 0 : run_.levels.back().seconds) + elapsed_seconds();
      const auto observer = [&](const model::LevelView& view) {
        if (folder_) folder_->write_grids(view);
        if (folder_ && !view.marked.empty()) run_.state = state_of(problem);
        finish_level(view, earlier_seconds);
        if (folder_ && view.marked.empty()) write_report(&view);
      };
      adapt(problem, problem_.settings, observer, static_cast<int>(run_.levels.size()));
    });
  }

  void conclude() const {
    set_document(document());
    table_.finish();
    if (ending_) progress(ending_->summary);
  }

 private:
  // After its last level the loop only judges its estimators, which judge() has done knowing the problem.
  void keep(const std::string& text, bool is_warning) {
    if (loop_has_ended_) return;
    if (std::ranges::count(run_.notices, text, &model::detail::Checkpoint::Notice::text) == 0)
      run_.notices.push_back({std::ssize(run_.levels) - (ending_ ? 1 : 0), text, is_warning});
    (is_warning ? warn : note)(text);
  }

  template <class Task>
  void with_discretization(const Task& task) const {
    if (flags_.uses_reference()) return task(*reference::discretize(problem_, problem_.settings));
    task(*fast::discretize(problem_, problem_.settings));
  }

  static std::vector<double> state_of(const fast::Discretization& problem) { return problem.state(); }
  static std::vector<double> state_of(const reference::Discretization& /*problem*/) { return {}; }

  template <class Discretization>
  void replay(Discretization& problem) const {
    for (const std::vector<model::Index>& marked : run_.markings) {
      if constexpr (std::is_same_v<Discretization, fast::Discretization>) {
        if (&marked == &run_.markings.back()) problem.restore(run_.state);
      }
      problem.refine(marked);
    }
  }

  // Gives the folder what a run with these limits would have left, but destroys no level beyond them.
  void complete_folder(std::ptrdiff_t stored_levels) {
    if (!folder_) return;
    const int last = run_.levels.back().level;
    const bool has_later_levels = last + 1 < stored_levels, was_marked = last < std::ssize(run_.markings);
    if (has_later_levels)
      note(fmt::format("the checkpoint and the grids still reach to level {}", stored_levels - 1));
    const std::string summary = judge();
    const std::string page = Report::stored_page(folder_->files(), "solve");
    if (folder_->has_summary(run_.levels, with_notices(document())) &&
        page.find(summary) != std::string::npos && page.find(not_drawn) == std::string::npos)
      return;

    table_.show_activity(fmt::format("solving level {} again, to draw it ...", last));
    run_.markings.resize(last);
    with_discretization([&](auto& problem) {
      if (was_marked && !flags_.uses_reference()) {
        // The stored state is that of a later level, and each solve starts from the one before.
        for (const std::vector<model::Index>& marked : run_.markings) {
          problem.solve();
          problem.estimate();
          if (&marked == &run_.markings.back()) run_.state = state_of(problem);
          problem.refine(marked);
        }
      } else {
        replay(problem);
      }
      model::Settings settings = problem_.settings;
      settings.max_levels = last + 1;
      const auto observer = [&](const model::LevelView& view) {
        if (has_later_levels) {
          folder_->write_summary(run_.levels, with_notices(document()));
        } else {
          folder_->write_grids(view);
          commit();
        }
        write_report(&view);
      };
      adapt(problem, settings, observer, last);
    });
  }

  // Returns the summary.
  std::string judge() {
    const model::detail::Ending& ending = ending_.emplace(model::detail::judge_ending(problem_, run_.levels));
    for (const std::string& warning : ending.warnings) warn(warning);
    return ending.summary;
  }

  void finish_level(const model::LevelView& view, double earlier_seconds) {
    const std::lock_guard lock(outcome_mutex());
    run_.levels.push_back(view.level);
    run_.levels.back().seconds += earlier_seconds;
    append_to_document("levels", run_.levels.back());
    loop_has_ended_ = view.marked.empty();
    if (loop_has_ended_) {
      table_.add(run_.levels.back());  // above the warnings, which the files need
      judge();
      commit();
    } else {
      if (folder_) run_.markings.emplace_back(view.marked.begin(), view.marked.end());
      commit();
      table_.add(run_.levels.back());
    }
    set_last_words(
        model::detail::estimator_course(run_.levels) +
        (flags_.out ? ' ' + *flags_.out + " keeps the finished levels; --resume continues from them." : ""));
    if (loop_has_ended_) return;
    table_.show_activity(fmt::format("level {}: {} marked ...", run_.levels.size(), view.marked.size()));
  }

  // With a report, so that a run that is cut short has one.
  void commit() {
    if (!folder_) return;
    const std::lock_guard lock(outcome_mutex());
    folder_->commit(run_, with_notices(document()));
    write_report(nullptr);
  }

  void write_report(const model::LevelView* drawn) {
    if (!folder_) return;
    const model::Settings& settings = problem_.settings;
    const model::Level& level = run_.levels.back();
    Report page("solve", problem_.file.string());
    page.paragraph(
        fmt::format("Kind {}, back end {}, {}. Level {} has {} elements, {} unknowns and the estimator {}.",
                    problem_.kind, flags_.backend,
                    settings.uniform ? "uniform refinement" : fmt::format("theta = {}", settings.theta.value),
                    level.level, level.elements, level.dofs, short_number(level.estimator.value)));
    page.paragraph(ending_ ? ending_->summary : "The run has not reached its limits.");
    if (ending_ && drawn == nullptr) page.paragraph(not_drawn);
    add_convergence(page, run_.levels);
    GridPictures pictures;
    if (drawn != nullptr) drawn->visit_grids([&](const model::Grid& grid) { pictures.add(grid); });
    pictures.add_to(page);
    page.heading("Levels");
    add_level_table(page, run_.levels);
    page.write(folder_->files());
  }

  Json document() const {
    Json json = Json::document();
    json["kind"] = problem_.kind;
    json["backend"] = flags_.backend;
    if (flags_.uses_reference()) json["digits"] = reference::digits();
    json["theta"] = problem_.settings.theta;
    json["uniform"] = problem_.settings.uniform;
    json["complete"] = ending_.has_value();
    json["levels"] = run_.levels;
    if (ending_) json["ending"] = Json::object({{"reason", ending_->reason}, {"summary", ending_->summary}});
    return json;
  }

  const SharedFlags& flags_;
  model::Problem problem_;
  LevelTable table_;
  std::optional<model::detail::RunFolder> folder_;
  model::detail::Checkpoint run_;
  std::optional<model::detail::Ending> ending_;
  bool loop_has_ended_ = false;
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
    Json document = Json::document();
    document["complete"] = false;
    document["levels"] = Json::array();
    set_document(document);
    SolveRun run(shared, file_);
    resume_ ? run.resume() : run.iterate();
    run.conclude();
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
