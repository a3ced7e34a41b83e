// `fast` against `reference`, level by level, for any kind of problem. docs/validation.md gives the reasons
// behind each tolerance.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "fast/adaptive.hpp"

namespace infsup::analysis {

enum class Subject {
  mesh,
  solution,
  indicators,
  estimator,
  norms,
};

// Absolute, and the sum of these parts.
struct Tolerance {
  double rounding = 0;      // from the rounding unit and the condition number
  double stated = 0;        // from the accuracy that the two sides state
  double cancellation = 0;  // measured with the reference at low precision
  double quadrature = 0;    // measured with finer rules

  double total() const { return rounding + stated + cancellation + quadrature; }
  std::string source() const;  // the name of the largest part
};

// One field or figure on one level.
struct Comparison {
  std::string name;
  Subject subject = Subject::solution;
  double size = 0;       // of the reference's values
  double direct = 0;     // their distance from those of `fast` with its direct solver
  double iterative = 0;  // the same with its iteration
  Tolerance tolerance{};

  bool agrees() const { return direct <= tolerance.total() && iterative <= tolerance.total(); }
  // Whether agreement confirms no digit, as for the estimator of a solution that is reproduced exactly.
  bool is_noise() const { return tolerance.total() > 0 && tolerance.total() >= size; }
  // The leading digits that a distance leaves unchanged, between 0 and 16.
  double digits(double distance) const;
};

enum class Marking {
  same,
  within_tolerance,
  uniform,
  wrong,
};

struct LevelValidation {
  int level = 0;
  std::int64_t elements = 0;
  std::int64_t dofs = 0;
  double estimator = 0;
  double condition_number = 1;
  double iterations = 0;  // of the iterative run; 0 if it solved directly
  std::vector<Comparison> comparisons{};
  Marking marking = Marking::wrong;
  std::vector<std::string> faults{};  // each disagreement in words

  // A comparison that fails, else the one with the fewest agreeing digits, noise last; null if there is none.
  const Comparison* worst(Subject subject) const;
};

struct Validation {
  std::vector<LevelValidation> levels{};  // ends with the first that has a fault

  bool agrees() const { return levels.empty() || levels.back().faults.empty(); }
  // Whether some level has confirmed a digit of the solution.
  bool is_conclusive() const;
};

// The side under test.
struct FastSide {
  std::function<std::unique_ptr<fast::Discretization>(const model::Problem&, const model::Settings&)>
      discretize = fast::discretize;
  std::function<std::vector<model::Index>(std::span<const double>, double)> mark = fast::mark;
};

// `fast` with a planted error in its "solution", "indicators", "mesh" or "marking". Throws InputError.
FastSide perturbed(const std::string& what);

struct ValidationOptions {
  bool keep_short = true;  // also stop where the reference would take more than seconds
  FastSide fast{};
  std::function<void(const Validation&)> after_level = [](const Validation&) {};
};

// Follows Problem::settings.
Validation validate(const model::Problem& problem, const ValidationOptions& options = {});

// Whether `marked` is a smallest Doerfler set for some indicators whose roots lie within `slack` of those of
// `indicators`, in the Euclidean norm.
Marking confirm_marking(std::span<const double> indicators, const model::Number& theta,
                        const std::vector<model::Index>& marked, double slack);

}  // namespace infsup::analysis
