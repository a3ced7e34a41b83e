// Algorithm 1. Input: an initial mesh and 0 < theta <= 1. For l = 0, 1, 2, ...
//   1. compute the Galerkin solution u_l,
//   2. compute eta_T for all T in T_l,
//   3. find a smallest M_l with sum_{T in M_l} eta_T^2 >= theta sum_{T in T_l} eta_T^2,
//   4. refine at least the elements of M_l.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "model/level.hpp"
#include "model/problem.hpp"
#include "reference/numbers.hpp"

namespace infsup::reference {

// A problem on its current mesh.
class Discretization {
 public:
  virtual ~Discretization() = default;

  virtual std::int64_t dofs() const = 0;
  virtual void solve() = 0;
  // The squared indicators of the last solution, one per element.
  virtual std::vector<Real> estimate() = 0;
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
  // The factor by which the last solve magnifies relative errors in its matrix and load.
  virtual double condition_number() const { return 1; }
  // The relative error that quadrature may add to rounding, data aside.
  virtual double stated_accuracy() const { return 0; }
  // The relative error that the estimator's own quadrature may add to the indicators.
  virtual double stated_estimator_accuracy() const { return 0; }
};

// The problem on its initial mesh. Keeps no reference to its arguments.
std::unique_ptr<Discretization> discretize(const model::Problem& problem, const model::Settings& settings);

// Step 3, for squared indicators. The set is rising; among equal indicators the lower index is taken first.
// With theta = 1 it holds all elements whose indicator does not vanish.
std::vector<Index> mark(std::span<const Real> indicators, const Real& theta);

// The whole loop, counting levels from `first_level`.
std::vector<model::Level> adapt(Discretization& problem, const model::Settings& settings,
                                const model::Observer& observer = {}, int first_level = 0);

}  // namespace infsup::reference
