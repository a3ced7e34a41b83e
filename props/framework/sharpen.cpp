// Stochastic ascent on the choices of a case. Whatever the choices, the generator meets the hypotheses, so
// every point of the search is an instance of the statement.
#include <algorithm>
#include <cmath>
#include <random>

#include "props/framework/property.hpp"
#include "props/framework/run.hpp"

namespace infsup::props {
namespace {

// Moves a few draws, each by a step whose logarithm is uniform up to the width of its range.
Choices neighbour(const Trial& trial, std::mt19937_64& random) {
  Choices choices = trial.choices();
  do {
    const std::size_t i = random() % choices.size();
    const Draw& d = trial.draws[i];
    const double exponent = static_cast<double>(random() % 1024) / 1023;
    const double step = std::round(std::pow(static_cast<double>(d.high) - d.low, exponent));
    const double moved = random() % 8 == 0 ? d.simplest() : d.value + (random() % 2 == 0 ? step : -step);
    choices[i] = static_cast<int>(std::clamp<double>(moved, d.low, d.high));
  } while (random() % 2 == 0);
  return choices;
}

}  // namespace

void climb(const Property& property, Report& report, const Extreme& start, std::mt19937_64& random,
           const Ascent& ascent) {
  if (start.relation != Relation::inequality || start.choices.empty()) return;
  const std::string label = start.label;  // `start` may be part of the report, which changes
  double height = start.value;
  Trial best = perform(property.body, {.script = start.choices});
  for (int step = 0; step < ascent.steps && height < ascent.goal; ++step) {
    Trial next = perform(property.body, {.script = neighbour(best, random)});
    report.include(next);
    if (next.failed()) {
      report.failure = replay(property, "", next.choices());
      return;
    }
    if (next.verdict != Verdict::passed || (ascent.in_blocks && !next.several_blocks)) continue;
    const auto ratio = std::ranges::find(next.ratios, label, &Ratio::label);
    if (ratio == next.ratios.end() || ratio->value < height) continue;
    height = ratio->value;  // ties are taken too, to cross plateaus
    best = std::move(next);
  }
}

void sharpen(const Property& property, Report& report, std::uint64_t seed, int steps) {
  std::mt19937_64 random(seed);
  // The list may grow on the way.
  for (std::size_t k = 0; k < report.claims.size() && !report.failure; ++k)
    climb(property, report, report.claims[k], random, {.steps = steps});
}

}  // namespace infsup::props
