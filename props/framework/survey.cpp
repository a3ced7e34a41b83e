// Checking the rows of the table of tightest cases, and finding new ones.
#include <algorithm>
#include <cmath>
#include <map>
#include <stdexcept>
#include <tuple>

#include "props/framework/property.hpp"
#include "props/framework/tightest_cases.hpp"
#include "props/framework/trials.hpp"

namespace infsup::props {
namespace {

// Far above what another processor's rounding does to a ratio, and far below a wrong constant.
constexpr double ratio_tolerance = 0.01;

// 0 if the trial does not state the claim.
double ratio_in(const Trial& trial, const std::string& label) {
  const auto found = std::ranges::find(trial.ratios, label, &Ratio::label);
  const bool is_stated = found != trial.ratios.end() && found->relation == Relation::inequality;
  return is_stated && trial.verdict == Verdict::passed ? found->value : 0;
}

bool same_place(const TightestCase& a, const TightestCase& b) {
  return a.label == b.label && a.scope == b.scope;
}

TightestCases missing_rows(const Property& property, const Survey& survey) {
  TightestCases rows;
  const auto need = [&](const Extreme& claim, Scope scope) {
    if (claim.relation != Relation::inequality) return;
    if (claim.label.find(';') != std::string::npos)
      throw std::logic_error(property.name + ": the label of an inequality may hold no semicolon");
    const TightestCase row{property.name, claim.label, scope};
    if (std::ranges::none_of(survey.current, [&](const auto& known) { return same_place(known, row); }))
      rows.push_back(row);
  };
  for (const Extreme& claim : survey.report.claims_in_blocks) need(claim, Scope::several_blocks);
  for (const Extreme& claim : survey.report.claims) {
    need(claim, Scope::any);
    need(claim, Scope::typical);
  }
  return rows;
}

void merge(Report& report, const Report& more) {
  report.cases += more.cases;
  report.failure = more.failure;
  for (const auto list : {&Report::claims, &Report::claims_in_blocks}) {
    for (const Extreme& claim : more.*list) {
      const auto known = std::ranges::find(report.*list, claim.label, &Extreme::label);
      if (known == (report.*list).end()) {
        (report.*list).push_back(claim);
      } else if (claim.value > known->value) {
        *known = claim;
      }
    }
  }
}

const Extreme& extreme_of(const Report& report, const TightestCase& row) {
  const auto& claims = row.scope == Scope::several_blocks ? report.claims_in_blocks : report.claims;
  return *std::ranges::find(claims, row.label, &Extreme::label);
}

// The median of the samples that state the claim, with several blocks if there are such.
Choices typical_choices(const std::vector<Trial>& samples, const Extreme& claim) {
  std::vector<const Trial*> stating;
  for (const bool any_will_do : {false, true}) {
    for (const Trial& trial : samples) {
      if (ratio_in(trial, claim.label) > 0 && (any_will_do || trial.several_blocks)) stating.push_back(&trial);
    }
    if (stating.empty()) continue;
    std::ranges::stable_sort(stating, {}, [&](const Trial* trial) { return ratio_in(*trial, claim.label); });
    return stating[(stating.size() - 1) / 2]->choices();
  }
  return claim.choices;
}

std::vector<Trial> samples_of(const Property& property, std::uint64_t seed) {
  const rc::Gen<Trial> generator = trials(property.body, "", 0);
  rc::Random random(seed);
  std::vector<Trial> samples(std::clamp(property.cases / 4, 1, 15));
  for (Trial& trial : samples) trial = generator(random.split(), rc::kNominalSize / 3).value();
  return samples;
}

}  // namespace

Survey survey(const Property& property, const TightestCases& rows, const RunOptions& options) {
  const int cases = options.cases.value_or(std::max(2, property.cases / 10));
  Survey found{run(property, {.seed = options.seed, .cases = cases})};
  std::map<Choices, Trial> performed;  // rows often share a case
  for (const TightestCase& row : rows) {
    if (!performed.contains(row.choices)) performed[row.choices] = perform(property.body, {.script = row.choices});
    const Trial& trial = performed[row.choices];
    found.report.include(trial);
    if (trial.failed()) found.report.failure = replay(property, "", row.choices);
    const bool is_current = std::abs(ratio_in(trial, row.label) / row.ratio - 1) <= ratio_tolerance &&
                            (row.scope != Scope::several_blocks || trial.several_blocks);
    (is_current ? found.current : found.stale).push_back(row);
  }
  found.missing = missing_rows(property, found);
  return found;
}

TightestCases completed(const Property& property, Survey& survey, std::uint64_t seed, int steps,
                        bool improve) {
  TightestCases rows = survey.current;
  Report& report = survey.report;
  if (report.failure || (survey.missing.empty() && (!improve || rows.empty()))) return rows;

  const auto is_typical = [](const TightestCase& row) { return row.scope == Scope::typical; };
  if (improve || !std::ranges::all_of(survey.missing, is_typical)) merge(report, run(property, {.seed = seed}));
  for (const TightestCase& row : missing_rows(property, survey)) rows.push_back(row);

  std::mt19937_64 random(seed);
  for (const TightestCase& row : rows) {
    if (report.failure || is_typical(row) || (row.ratio > 0 && !improve)) continue;
    climb(property, report, extreme_of(report, row), random,
          {.steps = steps, .goal = 1 - ratio_tolerance, .in_blocks = row.scope == Scope::several_blocks});
  }
  if (report.failure) return survey.current;

  const std::vector<Trial> samples = samples_of(property, seed);
  for (TightestCase& row : rows) {
    const Extreme& claim = extreme_of(report, row);
    if (row.ratio > 0 && (is_typical(row) || claim.value <= row.ratio * (1 + ratio_tolerance))) continue;
    const Trial trial =
        perform(property.body, {.script = is_typical(row) ? typical_choices(samples, claim) : claim.choices});
    row.ratio = ratio_in(trial, row.label);
    row.choices = trial.short_choices();
  }
  std::erase_if(rows, [](const TightestCase& row) { return !(row.ratio > 0); });
  std::ranges::sort(rows, {}, [](const TightestCase& row) { return std::tie(row.label, row.scope); });
  survey.current = rows;
  survey.missing = missing_rows(property, survey);
  return rows;
}

}  // namespace infsup::props
