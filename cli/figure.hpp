// The figures that `infsup figure NAME` computes. Each registers itself, in its own file of cli/figures/:
//   const bool figure_1_registered = register_figure({"figure-1", "what it shows", 1024, compute_figure_1});
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "cli/plot/plot.hpp"
#include "model/level.hpp"

namespace infsup::cli {

struct FigureResult {
  std::vector<Plot> panels;      // each is written to NAME.svg and NAME.csv
  model::NamedNumbers measured;  // such as fitted slopes; printed, and the keys of the JSON's "measured"
};

struct Figure {
  std::string name;
  std::string summary;
  std::int64_t default_size = 0;  // how far the horizontal axis goes; --size overrides it
  std::function<FigureResult(std::int64_t size)> compute;
};

bool register_figure(Figure figure);

// The orders n, n/2, n/4, ... of a figure's matrices, rising. Refuses n < 4 and n > limit.
std::vector<model::Index> halved_orders(const std::string& figure, std::int64_t n, std::int64_t limit);

}  // namespace infsup::cli
