// Nested iteration: each level starts from the solution of the last, and iterates until the algebraic error
// is small beside the estimator.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "fast/linalg/krylov.hpp"
#include "model/level.hpp"
#include "model/settings.hpp"

namespace infsup::fast::detail {

class Differences;

// The iteration ends once |r|_B is at most this part of the level's own estimator ...
inline constexpr double estimator_fraction = 1e-3;
// ... and this part of its start. That guards against an estimator far above the error.
inline constexpr double least_reduction = 0.05;
// Mesh generators stay below this ratio of a cell's diameter to its height.
inline constexpr double usual_aspect_ratio = 4;
// Up to this many unknowns a system is small, and solved directly.
inline constexpr std::int64_t small_system = 1000;

// One level's system, on vectors that also hold the fixed coefficients.
class LevelSystem {
 public:
  virtual ~LevelSystem() = default;

  virtual bool symmetric() const = 0;
  // Zero at the fixed coefficients, and in the range of the matrix.
  virtual Buffer<double> residual(const Buffer<double>& x) const = 0;
  virtual void apply(const double* x, double* y) const = 0;
  virtual void precondition(const double* r, double* z) = 0;
  // A symmetric system may offer a ResidualMap that converges faster; MINRES takes over where that stalls.
  virtual ResidualMap triangular_preconditioner() { return {}; }
  // It may offer `apply` and that map in single precision too, which is tried first for a modest reduction.
  virtual std::optional<SinglePrecision> in_single_precision() { return {}; }
  // The diagonal of the Gram matrix of X; zero at fixed coefficients and padding.
  virtual Buffer<double> weights() const = 0;
  // entry(row, column, value) for the free coefficients; repeated entries add up.
  virtual void visit_entries(const std::function<void(model::Index, model::Index, double)>& entry) const = 0;
  // Coefficients whose choice is free because the matrix is singular.
  virtual std::vector<model::Index> redundant() const { return {}; }
  // A system with a high contrast is solved in this form.
  virtual Differences* differences() { return nullptr; }

  // The system for the free coefficients, given the fixed ones in x. `positions` lists, element by element,
  // the places in x of the local coefficients.
  model::LinearSystem exported(Buffer<double> x, std::vector<model::Index> positions = {}) const;
};

class NestedSolver {
 public:
  explicit NestedSolver(model::Settings settings) : settings_(std::move(settings)) {}

  // Improves x, the last level's solution with this level's fixed coefficients. On flat cells the estimator
  // magnifies the algebraic error, so the residual must fall further.
  void solve(LevelSystem& system, Buffer<double>& x, std::int64_t dofs, double aspect_ratio);
  // Takes the squared indicators of x, which estimate the residual in the dual of the preconditioner's norm
  // times `scale`. If they ask for more iterations, it does them and returns true: they are then out of date.
  bool tighten(LevelSystem& system, Buffer<double>& x, std::span<const double> indicators, double scale = 1);

  int iterations() const { return iterations_; }

  // The entries of x at `places`, followed by what the solver carries from level to level.
  std::vector<double> state(const Buffer<double>& x, const std::vector<model::Index>& places) const;
  void restore(std::span<const double> state, Buffer<double>& x, const std::vector<model::Index>& places);

 private:
  void iterate(LevelSystem& system, Buffer<double>& x, double goal);
  KrylovResult improve(LevelSystem& system, Buffer<double>& x, const KrylovGoal& goal);
  void solve_directly(LevelSystem& system, Buffer<double>& x);
  void fall_back(LevelSystem& system, Buffer<double>& x);
  void correct_defects(LevelSystem& system, Buffer<double>& x, double goal, const LinearMap& lu);

  model::Settings settings_;
  double flatness_ = 1;
  double last_estimator_ = 0;  // zero before level 0, which is therefore solved to rounding
  bool stalled_ = false;
  bool needs_long_runs_ = false;  // on this level, restarts have proved too costly
  bool needs_double_ = false;     // and so has single precision
  double residual_ = 0;           // zero once rounding is reached
  int iterations_ = 0;
};

}  // namespace infsup::fast::detail
