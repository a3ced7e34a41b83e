// The one file that includes RapidCheck, whose templates are slow to compile. Its generator yields whole
// trials, and the shrinks of a trial are the trials with simpler choices.
#include "props/framework/run.hpp"

#include <rapidcheck.h>
#include <rapidcheck/detail/TestListenerAdapter.h>

#include <algorithm>
#include <memory>

#include "props/framework/property.hpp"

namespace infsup::props {
namespace {

using SharedTrial = std::shared_ptr<const Trial>;
using Description = rc::detail::CaseDescription;

struct Search {
  int budget = 0;  // of trials for shrinking
  SharedTrial last_failure;
};

// Fewer draws, or the first that differs is nearer to its simplest value. Shrinking therefore ends.
bool is_simpler(const Trial& a, const Trial& b) {
  if (a.draws.size() != b.draws.size()) return a.draws.size() < b.draws.size();
  const auto distance = [](const Draw& d) { return std::abs(std::int64_t{d.value} - d.simplest()); };
  return std::ranges::lexicographical_compare(a.draws, b.draws, {}, distance, distance);
}

constexpr std::size_t edits_per_draw = 9;

// The choices after the edit with this number, which acts at the draw number / edits_per_draw.
Choices edited(const Trial& trial, std::size_t number) {
  Choices choices = trial.choices();
  const std::size_t i = number / edits_per_draw;
  const int simplest = trial.draws[i].simplest();
  const std::int64_t excess = std::int64_t{choices[i]} - simplest;
  const auto simplify = [&](std::size_t count) {
    for (std::size_t j = i; j < std::min(i + count, choices.size()); ++j)
      choices[j] = trial.draws[j].simplest();
  };
  const auto erase = [&](std::size_t count) {
    choices.erase(choices.begin() + i, choices.begin() + std::min(i + count, choices.size()));
  };
  switch (number % edits_per_draw) {
    case 0:
      simplify(choices.size());
      break;
    case 1:
      simplify(4);
      break;
    case 2:
      simplify(1);
      break;
    case 3:
      choices[i] -= excess - excess / 16;
      break;
    case 4:
      choices[i] -= excess / 2;
      break;
    case 5:
      choices[i] -= excess / 8;
      break;
    case 6:
      choices[i] -= (excess > 0) - (excess < 0);
      break;
    case 7:
      erase(2);
      break;
    default:
      erase(1);
  }
  return choices;
}

rc::Shrinkable<Description> shrinkable(const SharedTrial& trial, Search& search, std::size_t first_edit);

// Goes once round all edits, from the draw at which the last one succeeded.
class Shrinks {
 public:
  Shrinks(SharedTrial trial, Search& search, std::size_t first_edit)
      : trial_(std::move(trial)), search_(&search), first_edit_(first_edit) {}

  rc::Maybe<rc::Shrinkable<Description>> operator()() {
    const std::size_t edits = edits_per_draw * trial_->draws.size();
    while (tried_ < edits && search_->budget > 0) {
      const std::size_t number = (first_edit_ + tried_++) % edits;
      Choices choices = edited(*trial_, number);
      if (choices == trial_->choices()) continue;
      --search_->budget;
      const auto next = std::make_shared<const Trial>(
          perform({.property = trial_->property, .variant = trial_->variant, .script = std::move(choices)}));
      if (next->verdict == trial_->verdict && is_simpler(*next, *trial_)) {
        return shrinkable(next, *search_, number - number % edits_per_draw);
      }
    }
    return rc::Nothing;
  }

 private:
  SharedTrial trial_;
  Search* search_;
  std::size_t first_edit_;
  std::size_t tried_ = 0;
};

rc::Shrinkable<Description> shrinkable(const SharedTrial& trial, Search& search, std::size_t first_edit) {
  using Type = rc::detail::CaseResult::Type;
  if (trial->failed()) search.last_failure = trial;
  Description description;
  description.result.type = trial->failed()                     ? Type::Failure
                            : trial->verdict == Verdict::passed ? Type::Success
                                                                : Type::Discard;
  description.example = [] { return rc::detail::Example(); };
  return rc::shrinkable::just(std::move(description), rc::makeSeq<Shrinks>(trial, search, first_edit));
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
  for (const Ratio& ratio : trial.ratios) {
    const auto known = std::ranges::find(claims, ratio.label, &Extreme::label);
    if (known == claims.end()) {
      claims.push_back({ratio, trial.choices()});
    } else if (ratio.value > known->value) {
      *known = {ratio, trial.choices()};
    }
  }
}

Report run(const Property& property, const RunOptions& options) {
  Report report;
  Search search{.budget = 50 + 20 * property.cases, .last_failure = nullptr};
  const rc::detail::Property trials = [&](const rc::Random& random, int size) {
    const auto trial = std::make_shared<const Trial>(
        perform({.property = &property,
                 .variant = options.variant,
                 .random = [stream = random]() mutable { return stream.next(); },
                 .size = size}));
    report.cases += trial->verdict != Verdict::discarded;
    report.include(*trial);
    return shrinkable(trial, search, 0);
  };

  rc::detail::TestParams parameters;
  parameters.seed = options.seed;
  parameters.maxSuccess = options.cases.value_or(property.cases * (options.variant.empty() ? 1 : 50));
  parameters.disableShrinking = !options.shrink;
  rc::detail::TestListenerAdapter silent;
  const rc::detail::TestResult result = rc::detail::checkProperty(trials, {}, parameters, silent, {});

  if (search.last_failure) {
    report.failure = replay(property, options.variant, search.last_failure->choices());
  } else {
    report.gave_up = !result.is<rc::detail::SuccessResult>();
  }
  return report;
}

}  // namespace infsup::props
