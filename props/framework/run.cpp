// rc::check takes its seed and its number of cases once for the whole process, and prints its own report.
// So the loop over the cases is here, and RapidCheck generates and shrinks.
#include "props/framework/run.hpp"

#include <algorithm>

#include "props/framework/property.hpp"
#include "props/framework/trials.hpp"
#include "props/framework/variants.hpp"

namespace infsup::props {
namespace {

// As under rc::check, sizes sweep from 0 to 100 again and again. The last sweep takes longer strides.
int size_of_case(int number, int cases) {
  const int place = number % (rc::kNominalSize + 1);
  const int last_place = std::min(rc::kNominalSize, place + cases - 1 - number);
  return place * rc::kNominalSize / std::max(last_place, 1);
}

void keep_extremes(std::vector<Extreme>& claims, const Trial& trial) {
  for (const Ratio& ratio : trial.ratios) {
    const auto known = std::ranges::find(claims, ratio.label, &Extreme::label);
    if (known == claims.end()) {
      claims.push_back({ratio, trial.choices()});
    } else if (std::pair(ratio.refuted, ratio.value) > std::pair(known->refuted, known->value)) {
      *known = {ratio, trial.choices()};
    }
  }
}

}  // namespace

double Report::tightness() const {
  for (const Relation relation : {Relation::inequality, Relation::agreement, Relation::identity}) {
    std::optional<double> largest;
    for (const Extreme& claim : claims) {
      if (claim.relation == relation) largest = std::max(largest.value_or(claim.value), claim.value);
    }
    if (largest) return *largest;
  }
  return 0;
}

void Report::include(const Trial& trial) {
  if (trial.verdict == Verdict::discarded) return;
  keep_extremes(claims, trial);
  if (trial.several_blocks) keep_extremes(claims_in_blocks, trial);
}

Report run(const Property& property, const RunOptions& options) {
  const int cases = options.cases.value_or(property.cases * (options.variant.empty() ? 1 : 50));
  const int budget = options.shrink ? 50 + 20 * property.cases : 0;
  const std::optional<Tightening> tightening = find_tightening(property, options.variant);
  const rc::Gen<Trial> generator = trials(tightened(property.body, tightening), options.variant, budget);
  rc::Random random(options.seed);
  Report report;
  if (tightening && tightening->witness) {
    const Trial trial = replay(property, options.variant, *tightening->witness);
    report.include(trial);
    report.cases = 1;
    if (trial.failed()) report.failure = trial;
  }
  int discarded = 0, in_a_row = 0;
  while (report.cases < cases && !report.failure && !report.gave_up) {
    const auto drawn = generator(random.split(), size_of_case(report.cases, cases) + in_a_row / 10);
    const Trial trial = drawn.value();
    report.include(trial);
    if (trial.verdict == Verdict::discarded) {
      ++in_a_row;
      report.gave_up = ++discarded > 10 * cases;
    } else {
      in_a_row = 0;
      ++report.cases;
    }
    if (!trial.failed()) continue;
    const auto fails_alike = [&](const Trial& simpler) { return simpler.verdict == trial.verdict; };
    const Trial simplest = rc::shrinkable::findLocalMin(drawn, fails_alike).first;
    report.failure = replay(property, options.variant, simplest.choices());
    report.include(simplest);  // it may break another claim
  }
  return report;
}

}  // namespace infsup::props
