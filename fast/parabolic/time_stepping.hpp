// Crank-Nicolson as a problem for Algorithm 1. The trajectory is never stored: each step is estimated as it
// is taken, and a bounded number of checkpoints lets the next level start just before its first new interval.
#pragma once

#include <memory>

#include "fast/adaptive.hpp"
#include "fast/parabolic/estimator.hpp"
#include "fast/parabolic/scheme.hpp"

namespace infsup::fast::detail::parabolic {

class TimeStepping : public Discretization {
 public:
  // Factors, sources and checkpoints each take about `budget` bytes at most.
  TimeStepping(Evolution evolution, Partition partition, std::size_t budget, Index frames = 0,
               int bisections = 1);

  std::int64_t dofs() const override { return std::int64_t{partition_.size()} * scheme_.size(); }
  void solve() override;
  std::vector<double> estimate() override { return indicators_; }
  void refine(std::span<const Index> marked) override;
  void measure(model::Level& level) const override;
  std::vector<Index> longest_elements() const override;
  std::vector<std::string> doubts() const override;
  void visit_grids(const model::GridVisitor& visit) const override;

  Scheme& scheme() { return scheme_; }
  const Partition& partition() const { return partition_; }
  double cfl_number() const { return partition_.largest_step() * inverse_constant_; }
  // How many steps the last solve took.
  Index steps_taken() const { return steps_taken_; }
  std::size_t checkpoint_count() const { return checkpoints_.size(); }

 private:
  mutable Scheme scheme_;  // only its caches change
  BlockEstimator estimator_;
  Partition partition_;
  Index frames_;
  int bisections_;
  double inverse_constant_;
  std::size_t max_checkpoints_;
  Index stride_ = 1;
  std::vector<Values> checkpoints_;  // u at the start of the intervals 0, stride, 2 stride, ...
  Values indicators_, norms_, sizes_, final_, last_velocity_;
  Index steps_taken_ = 0;
};

// |u_fine - u_coarse|_X, where `fine` refines `coarse`.
double distance(Scheme& scheme, const Partition& coarse, const Partition& fine);

std::unique_ptr<TimeStepping> make_time_stepping(const model::Problem& problem,
                                                 const model::Settings& settings);
std::unique_ptr<Discretization> discretize(const model::Problem& problem, const model::Settings& settings);

}  // namespace infsup::fast::detail::parabolic
