// `infsup validate`: fast against the reference, level by level.
#include "analysis/validate/validate.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <set>

#include "cli/command.hpp"
#include "cli/outcome.hpp"
#include "cli/report/run_report.hpp"
#include "cli/table.hpp"
#include "model/io/json.hpp"
#include "model/io/text.hpp"
#include "model/run/output_folder.hpp"
#include "reference/precision.hpp"

namespace infsup::cli {
namespace {

// In the order of analysis::Subject and analysis::Marking.
constexpr std::array subject_names{"mesh", "solution", "indicators", "estimator", "norms"};
constexpr std::array marking_names{"same", "equivalent", "uniform", "wrong"};

const char* name_of(analysis::Subject subject) { return subject_names.at(static_cast<std::size_t>(subject)); }

constexpr std::array subjects_with_digits{analysis::Subject::solution, analysis::Subject::indicators,
                                          analysis::Subject::estimator, analysis::Subject::norms};

double agreeing_digits(const analysis::Comparison& c) { return c.digits(std::max(c.direct, c.iterative)); }

bool shows_as_noise(const analysis::Comparison& c) {
  return c.agrees() && c.is_noise() && c.tolerance.source() != "quadrature";
}

bool meshes_agree(const analysis::LevelValidation& level) {
  const analysis::Comparison* mesh = level.worst(analysis::Subject::mesh);
  return !level.comparisons.empty() && (mesh == nullptr || mesh->agrees());
}

std::optional<std::string> marking_of(const analysis::LevelValidation& level) {
  if (level.comparisons.empty()) return std::nullopt;
  return marking_names.at(static_cast<std::size_t>(level.marking));
}

Table validation_table() {
  std::vector<Table::Column> columns{{"level"}, {"elements"}, {"dofs", 6}, {"condition"}, {"iter"}};
  for (const analysis::Subject subject : subjects_with_digits) columns.push_back({name_of(subject), 13});
  columns.push_back({"mesh", 7, Table::Align::left});
  columns.push_back({"marking", 8, Table::Align::left});
  return Table(columns);
}

// "14.2 > 11.0 r": the digits that agree, those that must, and the initial of the tolerance's source.
std::string digits_cell(const analysis::Comparison* c) {
  if (c == nullptr) return "-";
  const char source = c->tolerance.source()[0];
  if (shows_as_noise(*c)) return fmt::format("noise {}", source);
  return fmt::format("{:.1f} {} {:4.1f} {}", agreeing_digits(*c), c->agrees() ? '>' : '<',
                     c->digits(c->tolerance.total()), source);
}

Table::Row validation_row(const analysis::LevelValidation& level) {
  Table::Row row{std::to_string(level.level), std::to_string(level.elements), std::to_string(level.dofs),
                 fmt::format("{:.1e}", level.condition_number), fmt::format("{:.0f}", level.iterations)};
  for (const analysis::Subject subject : subjects_with_digits)
    row.push_back(digits_cell(level.worst(subject)));
  row.emplace_back(meshes_agree(level) ? "same" : "differs");
  row.push_back(marking_of(level).value_or("-"));
  return row;
}

std::string validation_legend(const analysis::Validation& validation) {
  std::set<std::string> used;
  for (const analysis::LevelValidation& level : validation.levels) {
    for (const analysis::Subject subject : subjects_with_digits) {
      if (const analysis::Comparison* c = level.worst(subject)) {
        used.insert(c->tolerance.source());
        if (shows_as_noise(*c)) used.insert("noise");
      }
    }
  }
  std::string text =
      "\nEach entry gives the digits that agree, for the worse of the direct and the iterative solver, then\n"
      "the digits that the tolerance requires, then where that tolerance mostly comes from:\n";
  const auto explain = [&](const char* word, const char* line) { text += used.contains(word) ? line : ""; };
  explain("rounding", "  r  the rounding unit times the computed condition number\n");
  explain("stated", "  s  the stated accuracy of quadrature and compression times the condition number\n");
  explain("cancellation", "  c  the rounding unit times the measured size of the terms that cancel\n");
  explain("quadrature",
          "  q  the measured quadrature error of data that is no polynomial; --extra-degree lowers it\n");
  explain("noise", "\"noise\" marks a quantity that is zero to within its tolerance.\n");
  return text + '\n';
}

model::detail::Json validation_json(const std::string& kind, const analysis::Validation& validation) {
  using model::detail::Json;
  Json document = Json::document();
  document["kind"] = kind;
  document["digits"] = reference::digits();
  document["agrees"] = validation.agrees();
  document["conclusive"] = validation.is_conclusive();
  for (const analysis::LevelValidation& level : validation.levels) {
    Json& entry =
        document["levels"].push_back(Json::object({{"level", level.level},
                                                   {"elements", level.elements},
                                                   {"dofs", level.dofs},
                                                   {"estimator", level.estimator},
                                                   {"condition_number", level.condition_number},
                                                   {"iterations", static_cast<int>(level.iterations)},
                                                   {"same_mesh", meshes_agree(level)},
                                                   {"marking", marking_of(level)},
                                                   {"faults", level.faults},
                                                   {"digits", Json::object()},
                                                   {"comparisons", Json::array()}}));
    for (const analysis::Subject subject : subjects_with_digits) {
      if (const analysis::Comparison* c = level.worst(subject))
        entry["digits"][name_of(subject)] = agreeing_digits(*c);
    }
    for (const analysis::Comparison& c : level.comparisons) {
      entry["comparisons"].push_back(Json::object({{"name", c.name},
                                                   {"subject", name_of(c.subject)},
                                                   {"size", c.size},
                                                   {"direct", c.direct},
                                                   {"iterative", c.iterative},
                                                   {"tolerance", c.tolerance.total()},
                                                   {"source", c.tolerance.source()},
                                                   {"agrees", c.agrees()}}));
    }
  }
  return document;
}

std::string validation_csv(const analysis::Validation& validation) {
  std::string text = "level,elements,dofs,name,size,direct,iterative,tolerance,source,agrees\n";
  for (const analysis::LevelValidation& level : validation.levels) {
    for (const analysis::Comparison& c : level.comparisons) {
      text +=
          fmt::format("{},{},{},{},{},{},{},{},{},{}\n", level.level, level.elements, level.dofs, c.name,
                      c.size, c.direct, c.iterative, c.tolerance.total(), c.tolerance.source(), c.agrees());
    }
  }
  return text;
}

Report validation_report(const std::string& file, const analysis::Validation& validation) {
  Report page("validate", file);
  const analysis::LevelValidation& last = validation.levels.back();
  page.verdict(validation.agrees() && validation.is_conclusive(),
               !validation.agrees() ? fmt::format("fast and the reference disagree on level {}.", last.level)
               : !validation.is_conclusive()
                   ? "No digit of the solution can be confirmed."
                   : fmt::format("fast agrees with the reference up to level {}.", last.level));
  for (const std::string& fault : last.faults) page.paragraph(fault);

  std::vector<model::Level> levels;
  std::vector<Report::Row> rows;
  Plot digits{"agreement", "Digits that agree", {"level", false}, {"digits", false}};
  for (const analysis::Subject subject : subjects_with_digits)
    digits.series.push_back({name_of(subject), {}, {}});
  for (const analysis::LevelValidation& level : validation.levels) {
    levels.push_back({level.level, level.elements, level.dofs, {level.estimator}, {}, {}, {}});
    rows.push_back(validation_row(level));
    for (std::size_t s = 0; s < digits.series.size(); ++s) {
      const analysis::Comparison* c = level.worst(subjects_with_digits[s]);
      if (c == nullptr || c->is_noise()) continue;
      digits.series[s].x.push_back(level.level);
      digits.series[s].y.push_back(agreeing_digits(*c));
    }
  }
  add_convergence(page, levels);
  page.plot(digits);
  page.heading("Levels");
  page.table({"level", "elements", "dofs", "condition", "iterations", "solution", "indicators", "estimator",
              "norms", "mesh", "marking"},
             rows);
  const std::string legend = validation_legend(validation);
  for (const std::string_view line : model::detail::split(model::detail::trim(legend), '\n'))
    page.paragraph(std::string(line));
  return page;
}

class Validate : public Command {
  void declare(Flags& flags) override {
    flags.positional("PROBLEM", file_, "A problem file");
    flags.share(shared,
                "--digits --theta --uniform --bisections --max-dofs --max-levels --tolerance --threads "
                "--max-memory --out --json --quiet");
    flags.custom("--extra-degree N", "Raise both sides' rules for data that is no polynomial by N degrees",
                 [this](const std::string& text) {
                   parse_value(text, extra_degree_);
                   if (extra_degree_ < 0 || extra_degree_ > 40)
                     throw model::InputError(text + " is not from 0 to 40");
                 });
    flags.custom("--perturb WHAT", "Plant an error in fast's solution, indicators, mesh or marking",
                 [this](const std::string& what) { options_.fast = analysis::perturbed(what); });
  }

  int run() override {
    model::Problem problem = shared.read_problem(file_);
    problem.settings.extra_quadrature_degree = extra_degree_;
    std::optional<model::detail::OutputFolder> folder;
    if (shared.out) {
      folder.emplace(*shared.out);
      folder->claim("validation.json");
      folder->claim("validation.csv");
      folder->claim(Report::file_name(*folder, "validate"));
    }
    const Table table = validation_table();
    options_.keep_short = !shared.max_dofs && !shared.max_levels && !shared.tolerance;
    const auto store = [&](const analysis::Validation& so_far) {
      const std::lock_guard lock(outcome_mutex());
      set_document(validation_json(problem.kind, so_far));
      if (!folder) return;
      folder->write("validation.json", with_notices(validation_json(problem.kind, so_far)));
      folder->write("validation.csv", validation_csv(so_far));
      validation_report(file_, so_far).write(*folder);
    };
    options_.after_level = [&](const analysis::Validation& so_far) {
      store(so_far);
      if (shared.json) return;
      if (so_far.levels.size() == 1) print(table.header());
      print(table.line(validation_row(so_far.levels.back())));
    };
    const analysis::Validation validation = analysis::validate(problem, options_);
    store(validation);
    if (!shared.json) print(validation_legend(validation));
    return conclude(validation);
  }

  int conclude(const analysis::Validation& validation) const {
    const analysis::LevelValidation& last = validation.levels.back();
    if (!validation.agrees()) {
      std::string text = fmt::format("fast and the reference disagree on level {}:\n", last.level);
      for (const std::string& fault : last.faults) text += "  " + fault + '\n';
      std::fputs(text.c_str(), stderr);
      return exit_check_failed;
    }
    if (!validation.is_conclusive()) {
      throw model::NumericalError(
          file_ +
          ": no digit of the solution can be confirmed, since its tolerance exceeds its "
          "size; the problem is too ill-conditioned or its data too rough for the mesh");
    }
    if (!shared.json) {
      print(fmt::format("fast agrees with the reference ({} digits) on {}.\n", reference::digits(),
                        last.level == 0 ? "level 0" : fmt::format("levels 0 to {}", last.level)));
    }
    return exit_success;
  }

  std::string file_;
  int extra_degree_ = 0;
  analysis::ValidationOptions options_;
};

const Registration<Validate> validate_command(
    "validate", "Compare the fast back end with the arbitrary-precision reference, level by level",
    "infsup validate problem.toml\ninfsup validate problem.toml --max-dofs 2000 --json");

}  // namespace
}  // namespace infsup::cli
