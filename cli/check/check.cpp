// infsup check: runs the properties.
#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <chrono>
#include <set>

#include "cli/check/recording.hpp"
#include "cli/check/witness.hpp"
#include "cli/command.hpp"
#include "cli/notes/notes.hpp"
#include "cli/outcome.hpp"
#include "cli/table.hpp"
#include "model/io/text.hpp"
#include "model/run/output_folder.hpp"
#include "props/framework/property.hpp"
#include "props/framework/run.hpp"
#include "props/framework/variants.hpp"

namespace infsup::cli {
namespace {

using model::detail::Json;
using Properties = std::vector<const props::Property*>;
constexpr auto left = Table::Align::left;

// With fewer, the reference would be no judge of double precision.
constexpr int least_digits = 25;

// Each name is that of a property or of a result. No name selects all.
Properties select_properties(const std::vector<std::string>& names) {
  const Properties all = props::all_properties();
  std::set<const props::Property*> chosen;
  for (const std::string& typed : names) {
    const std::string name = standard_name(typed);
    std::vector<std::string> known;
    bool found = false;
    for (const props::Property* property : all) {
      known.insert(known.end(), {property->result, property->name});
      if (standard_name(property->name) != name && property->result != name) continue;
      chosen.insert(property);
      found = true;
    }
    if (found) continue;
    throw model::InputError(model::detail::unknown_word("result or property", typed, known) +
                            "; `infsup check --list` shows all");
  }
  Properties selection = all;
  if (!names.empty())
    std::erase_if(selection, [&](const auto* property) { return !chosen.contains(property); });
  return selection;
}

std::string file_stem(std::string text) {
  std::ranges::replace_if(
      text, [](unsigned char letter) { return std::isalnum(letter) == 0; }, '-');
  return text;
}

const char* name_of(props::Relation relation) {
  return relation == props::Relation::identity     ? "identity"
         : relation == props::Relation::inequality ? "inequality"
                                                   : "agreement";
}

class CheckCommand : public Command {
  void declare(Flags& flags) override {
    flags.positionals("NAME", names_, "Results such as lemma-9, or single properties (default: all)");
    flags.flag("--list", list_, "List the properties and run none");
    flags.option("--seed S", seed_, "The seed of the generators (default 1)");
    flags.option("--cases N", cases_, "Cases per property (default: the property's own number)");
    flags.flag("--claims", claims_, "Show the tightness of each claim of a property");
    flags.flag("--sharpen", sharpen_,
               "Climb to the worst case of each inequality; save it in --out (default: witnesses)");
    flags.option("--steps N", steps_,
                 "Steps of that ascent (default: twice the property's own number of cases)");
    flags.flag("--false-variants", false_variants_, "Run the false variants, which pass by being refuted");
    flags.option("--variant NAME", variant_, "Claim this false variant in place of the true statement");
    flags.option("--replay CASE", replay_,
                 "Run one case: a witness file, or the list that a failure printed");
    flags.option("--record FILE", record_,
                 "Add the missing rows to this table of tightest cases; with --sharpen, improve all");
    flags.share(shared, "--digits --threads --out --json --quiet");
  }

  int run() override {
    if (cases_.value_or(1) < 1 || cases_ > 100'000'000) throw model::InputError("--cases goes from 1 to 1e8");
    if (steps_.value_or(1) < 1) throw model::InputError("--steps: the least value is 1");
    if (steps_ && !sharpen_ && !record_) throw model::InputError("--steps needs --sharpen or --record");
    if (record_ && (list_ || false_variants_ || replay_ || !variant_.empty()))
      throw model::InputError("--record excludes --list, --false-variants, --replay and --variant");
    if (list_ + sharpen_ + false_variants_ + (replay_ || !variant_.empty()) > 1) {
      throw model::InputError(
          "--list, --sharpen, --false-variants and --replay or --variant exclude each other");
    }
    if (reference::digits() < least_digits) {
      shared.notify(fmt::format("using {} digits, the fewest that can judge double precision", least_digits));
      reference::set_digits(least_digits);
    }
    document_["properties"] = Json::array();
    if (replay_) return replay_one();
    const Properties selection = select_properties(names_);
    if (list_) return list(selection);
    if (!variant_.empty()) single(selection);
    if (record_) recording_.emplace(*record_);
    if ((sharpen_ && !record_) || shared.out) folder_.emplace(shared.out.value_or("witnesses"));

    document_["seed"] = seed_;
    std::size_t width = 0;
    for (const props::Property* property : selection) width = std::max(width, property->name.size());
    table_ = Table({{"result", 14, left},
                    {"property", width, left},
                    {"cases", 6},
                    {"tightness", 10},
                    {"seconds", 7},
                    {"outcome", 0, left}});
    say(table_.header());
    for (const props::Property* property : selection) {
      for (const std::string& variant :
           false_variants_ ? props::false_variants(*property) : std::vector{variant_}) {
        check(*property, variant);
      }
      if (false_variants_) check_stored_cases(*property);
    }
    say(false_variants_
            ? fmt::format("\n{} of {} false variants refuted (seed {}).\n", passed_, total_, seed_)
            : fmt::format("\n{} of {} properties passed on samples (seed {}, {} digits).\n", passed_, total_,
                          seed_, reference::digits()));
    return finish(passed_ == total_ && !has_stale_rows_);
  }

  void say(const std::string& text) const {
    if (!shared.json) print(text);
  }

  int finish(bool passed) {
    document_["digits"] = reference::digits();
    document_["passed"] = passed;
    set_document(document_);
    return passed ? exit_success : exit_check_failed;
  }

  // The one property of the selection, which must know the variant.
  const props::Property& single(const Properties& selection) const {
    const auto named = std::ranges::find_if(selection, [&](const auto* property) {
      return names_.size() == 1 && (selection.size() == 1 || property->name == names_[0]);
    });
    if (named == selection.end())
      throw model::InputError("--replay and --variant need the name of one property");
    const std::vector<std::string> known = props::false_variants(**named);
    if (!variant_.empty() && std::ranges::count(known, variant_) == 0 &&
        !find_tightening(**named, variant_)) {
      throw model::InputError(model::detail::unknown_word("false variant", variant_, known));
    }
    return **named;
  }

  int list(const Properties& selection) {
    Table table({{"result", 0, left}, {"property", 0, left}, {"cases"}, {"statement", 0, left}});
    for (const props::Property* property : selection) {
      table.add({property->result, property->name, std::to_string(property->cases), property->statement});
      document_["properties"].push_back(Json::object({{"name", property->name},
                                                      {"result", property->result},
                                                      {"cases", property->cases},
                                                      {"statement", property->statement},
                                                      {"false_variants", false_variants(*property)}}));
    }
    set_document(document_);
    if (!shared.json) print(table.text());
    return exit_success;
  }

  Json& add_entry(const props::Property& property, const props::Report& report, bool passed) {
    Json& entry = document_["properties"].push_back(Json::object({{"name", property.name},
                                                                  {"result", property.result},
                                                                  {"passed", passed},
                                                                  {"cases", report.cases},
                                                                  {"tightness", report.tightness()},
                                                                  {"claims", Json::array()}}));
    for (const props::Extreme& claim : report.claims) {
      Json& item = entry["claims"].push_back(Json::object(
          {{"label", claim.label}, {"kind", name_of(claim.relation)}, {"tightness", claim.value}}));
      if (false_variants_) item["refuted"] = claim.refuted;
      const bool is_sharpened = sharpen_ && folder_ && claim.relation == props::Relation::inequality;
      std::string where;
      if (is_sharpened) {
        where = save(props::replay(property, "", claim.choices), claim.label,
                     fmt::format("{}: left / right = {}", claim.label, claim.value));
        item["witness"] = where;
      }
      if (claims_ || is_sharpened) {
        say(fmt::format("    {:<10} {:<12.6g} {}{}\n", name_of(claim.relation), claim.value, claim.label,
                        where.empty() ? "" : ": " + where));
      }
    }
    if (report.failure) entry["counterexample"] = case_as_json(*report.failure);
    return entry;
  }

  std::string save(const props::Trial& trial, const std::string& label, const std::string& remark) {
    if (!folder_) return "";
    const std::string stem = trial.property->name + '.' + file_stem(label);
    std::string name = stem + ".txt";
    for (int copy = 2; !saved_.insert(name).second; ++copy) name = fmt::format("{}-{}.txt", stem, copy);
    folder_->write(name, witness_text(trial, remark));
    return folder_->path(name).string();
  }

  Recording::Result examine(const props::Property& property, const std::string& variant) {
    const props::RunOptions options{.seed = seed_, .cases = cases_, .variant = variant};
    const int steps = steps_.value_or(2 * property.cases);
    if (recording_) return recording_->update(property, options, steps, sharpen_);
    props::Report report = props::run(property, options);
    if (sharpen_ && report.passed()) props::sharpen(property, report, seed_, steps);
    return {report, "", true};
  }

  void check(const props::Property& property, const std::string& variant) {
    const auto start = std::chrono::steady_clock::now();
    const auto [report, changes, complete] = examine(property, variant);
    const double seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();

    const bool passed = false_variants_ ? report.refuted() : report.passed() && complete;
    ++total_;
    passed_ += passed;
    const std::string outcome = false_variants_   ? (passed ? "refuted: " : "NOT REFUTED: ") + variant
                                : passed          ? "passed"
                                : report.failure  ? "FAILED"
                                : report.passed() ? "FAILED: a row is missing; try more --cases"
                                                  : "FAILED: too few cases reached a claim";
    const bool has_ratio = std::ranges::any_of(
        report.claims, [](const auto& claim) { return claim.relation != props::Relation::identity; });
    say(table_.line({property.result, property.name, std::to_string(report.cases),
                     has_ratio ? fmt::format("{:.4g}", report.tightness()) : "-",
                     fmt::format("{:.2f}", seconds), outcome}));
    say(changes);
    Json& entry = add_entry(property, report, passed);
    entry["seconds"] = seconds;
    if (!variant.empty()) entry["variant"] = variant;
    const std::optional<props::Tightening> tightening = find_tightening(property, variant);
    if (tightening) entry["factor"] = static_cast<double>(tightening->factor);
    if (!report.failure) return;
    // There are hundreds of these, and --variant shows each.
    if (!(false_variants_ && tightening && passed))
      say(describe_case(*report.failure) + "  replay: " + replay_command(*report.failure) + '\n');
    save(*report.failure, variant.empty() ? "failure" : variant, "A counterexample");
  }

  // A variant is only as close to its claim as the table says.
  void check_stored_cases(const props::Property& property) {
    const props::Survey found = survey(property, rows_of(property, props::tightest_cases()), {.cases = 0});
    for (const props::TightestCase& row : found.stale) {
      has_stale_rows_ = true;
      warn(fmt::format(
          "the stored case \"{}\" no longer has the ratio {}, so a side of this claim has changed",
          heading(row), row.ratio));
    }
  }

  int replay_one() {
    const std::string text = replay_.value_or("");
    props::Choices choices;
    if (text.find_first_not_of("0123456789-, ") == std::string::npos) {
      choices = props::parse_choices(text, "--replay");
    } else {
      const Witness witness = read_witness(text);
      names_ = {witness.property};
      if (variant_.empty()) variant_ = witness.variant;
      if (!shared.digits) reference::set_digits(std::max(witness.digits, least_digits));
      choices = witness.choices;
    }
    const props::Property& property = single(select_properties(names_));
    const props::Trial trial = props::replay(property, variant_, choices);
    if (trial.verdict == props::Verdict::discarded)
      throw model::InputError("--replay: this case does not meet the hypotheses");
    props::Report report{.cases = 1};
    report.include(trial);
    if (trial.failed()) report.failure = trial;
    say(fmt::format("{}: {}\n{}{}\n", property.name, property.statement, describe_case(trial),
                    trial.failed() ? "FAILED" : "passed"));
    claims_ = true;
    add_entry(property, report, !trial.failed())["values"] = trial.notes;
    return finish(!trial.failed());
  }

  std::vector<std::string> names_;
  bool list_ = false, claims_ = false, sharpen_ = false, false_variants_ = false;
  std::uint64_t seed_ = 1;
  std::optional<int> cases_, steps_;
  std::string variant_;
  std::optional<std::string> replay_, record_;

  Json document_ = Json::document();
  Table table_{{}};
  std::optional<model::detail::OutputFolder> folder_;
  std::optional<Recording> recording_;
  std::set<std::string> saved_;
  int passed_ = 0, total_ = 0;
  bool has_stale_rows_ = false;
};

const Registration<CheckCommand> check_command(
    "check", "Test the paper's results, and fast against reference",
    "infsup check\ninfsup check lemma-5 lemma-9 --cases 1000 --seed 7\n"
    "infsup check lemma-9 --sharpen --out witnesses");

}  // namespace

}  // namespace infsup::cli
