// Theorem 28: Algorithm 1 for Crank-Nicolson, whose elements are the intervals of the whole time range.
#pragma once

#include <memory>

#include "reference/adaptive.hpp"
#include "reference/parabolic/exact_solution.hpp"

namespace infsup::reference::detail::parabolic {

class TimeStepping : public Discretization {
 public:
  TimeStepping(const model::Problem& problem, const model::Settings& settings);

  std::int64_t dofs() const override { return interval_count(t_) * std::ssize(scheme_.evolution.M); }
  void solve() override;
  std::vector<Real> estimate() override { return eta2_; }
  void refine(std::span<const Index> marked) override { t_ = bisect(t_, marked, bisections_); }
  void measure(model::Level& level) const override;
  std::vector<Index> longest_elements() const override;
  void visit_grids(const model::GridVisitor& visit) const override;
  double condition_number() const override;

  CrankNicolson& scheme() { return scheme_; }
  const Partition& partition() const { return t_; }
  const Trajectory& solution() const { return u_; }

 private:
  CrankNicolson scheme_;
  Partition t_;
  Rational initial_step_;
  Trajectory u_;
  Values eta2_;
  Real size_squared_;
  Real Lambda_;
  Index frames_;
  int bisections_;
  std::optional<ExactSolution> exact_;
  Real error_;
};

std::unique_ptr<Discretization> discretize(const model::Problem& problem, const model::Settings& settings);

}  // namespace infsup::reference::detail::parabolic
