// How far two correct computations of one level may lie apart.
#pragma once

#include "analysis/validate/snapshot.hpp"

namespace infsup::analysis {

// What it takes to compute the current level again with other settings.
struct Replay {
  const model::Problem& problem;
  const FastSide& fast;
  const std::vector<std::vector<model::Index>>& markings;  // of the levels before
};

struct LevelResults {
  Snapshot reference;
  Snapshot direct;
  Snapshot iterative;
  double condition_number;
};

// One comparison for each quantity of the reference. The three snapshots have the same layout. The measured
// parts of the tolerances cost further solves, so each is added only while some comparison fails without it.
std::vector<Comparison> compare(const LevelResults& results, const Replay& replay);

}  // namespace infsup::analysis
