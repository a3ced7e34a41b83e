// Algorithm 1 in double precision, for any problem that can solve, estimate and refine.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "model/level.hpp"
#include "model/problem.hpp"

namespace infsup::fast {

using model::Index;

// A problem on its current mesh.
class Discretization {
 public:
  virtual ~Discretization() = default;

  virtual std::int64_t dofs() const = 0;
  virtual void solve() = 0;
  // The squared indicators of the last solution, one per element.
  virtual std::vector<double> estimate() = 0;
  // `marked` is rising. Children take their parent's place in the order of the elements.
  virtual void refine(std::span<const Index> marked) = 0;

  // Adds the norms, the error and the extras of the last solution.
  virtual void measure(model::Level& /*level*/) const {}
  virtual void visit_grids(const model::GridVisitor& /*visit*/) const {}
  // The elements of the largest size, rising. Only problems in time need it.
  virtual std::vector<Index> longest_elements() const { return {}; }
  // What the user must know about the data on the current mesh. The loop passes it on with its last level.
  virtual std::vector<std::string> doubts() const { return {}; }
  // Empty unless the problem has a sparse matrix.
  virtual model::LinearSystem linear_system() const { return {}; }
  // The relative error that quadrature and compression may add to rounding, data aside.
  virtual double stated_accuracy() const { return 0; }
  // The relative error that the estimator's own quadrature may add to the indicators.
  virtual double stated_estimator_accuracy() const { return 0; }

  // What the next solve takes over from the last. A fresh object that repeats the calls to refine(), with
  // restore() before the last of them, continues to the same results.
  virtual std::vector<double> state() const { return {}; }
  virtual void restore(std::span<const double> /*state*/) {}
};

// The problem on its initial mesh. Keeps no reference to its arguments.
std::unique_ptr<Discretization> discretize(const model::Problem& problem, const model::Settings& settings);

// A smallest set, rising, whose squared indicators reach theta times the total, in linear time. Among equal
// indicators the lower index is taken first. It is empty only if all indicators vanish.
std::vector<Index> mark(std::span<const double> indicators, double theta);

// Solves, estimates, marks and refines, counting levels from `first_level`.
std::vector<model::Level> adapt(Discretization& problem, const model::Settings& settings,
                                const model::Observer& observer = {}, int first_level = 0);

}  // namespace infsup::fast
