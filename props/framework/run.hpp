// Running a property under RapidCheck, and searching for its worst case.
#pragma once

#include <cstdint>
#include <optional>
#include <random>
#include <string>
#include <vector>

#include "props/framework/trial.hpp"

namespace infsup::props {

struct RunOptions {
  std::uint64_t seed = 1;
  std::optional<int> cases{};  // by default the property's own number
  std::string variant{};       // a false variant, in place of the true statement
  bool shrink = true;
};

// The tightest case that a claim has met.
struct Extreme : Ratio {
  Choices choices;
};

struct Report {
  int cases = 0;         // the failing one included, discarded ones not
  bool gave_up = false;  // after ten discarded cases for each one asked for
  std::vector<Extreme> claims{};
  std::vector<Extreme> claims_in_blocks{};  // the same among the cases with several blocks
  std::optional<Trial> failure{};           // shrunk, with its notes

  bool passed() const { return !failure && !gave_up && !claims.empty(); }
  // An exception refutes nothing.
  bool refuted() const { return failure && failure->verdict == Verdict::refuted; }
  // The largest ratio of the inequalities; failing those of error to tolerance; 1 for identities alone.
  double tightness() const;
  void include(const Trial& trial);
};

// A variant with a stored witness tries that first, and does not shrink it.
Report run(const Property& property, const RunOptions& options = {});

struct Ascent {
  int steps = 0;
  double goal = 1;         // a ratio that ends it early
  bool in_blocks = false;  // whether it keeps to cases with several blocks
};

// Climbs from one case, and adds all that it meets to the report, a failure too.
void climb(const Property& property, Report& report, const Extreme& start, std::mt19937_64& random,
           const Ascent& ascent);

// Climbs for `steps` steps from the tightest case of each inequality. Ends with a failure if it meets one.
void sharpen(const Property& property, Report& report, std::uint64_t seed, int steps);

}  // namespace infsup::props
