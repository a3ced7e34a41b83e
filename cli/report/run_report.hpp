// The parts of a report that show a run of Algorithm 1.
#pragma once

#include <optional>
#include <vector>

#include "cli/report/report.hpp"
#include "model/level.hpp"

namespace infsup::cli {

// The estimator and the error over the number of elements, with a line of the slope that they reach.
void add_convergence(Report& report, const std::vector<model::Level>& levels);
void add_level_table(Report& report, const std::vector<model::Level>& levels);

// The mesh and the solution. Give it the grids of one level as they come.
class GridPictures {
 public:
  void add(const model::Grid& grid);
  void add_to(Report& report);

 private:
  void draw_fields(const model::Grid& grid, const std::string& stem, const std::string& when);

  std::vector<Picture> pictures_;
  std::optional<model::Grid> last_frame_;
  bool has_frames_ = false;
};

}  // namespace infsup::cli
