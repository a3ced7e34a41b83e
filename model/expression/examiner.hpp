// Whether the usual rule of a cell, a facet or a time interval serves some data, and which rule does if not.
#pragma once

#include <optional>

#include "model/expression/subdivision.hpp"

namespace infsup::model::detail {

struct Finding {
  bool smooth = true;  // here, and in every part of this simplex
  PointRule rule{};    // empty if the usual one serves
  // The first expression that the usual rule gets wrong, as a place among those that were given.
  std::optional<int> missed{};
  bool complete = true;  // false if even subdivision leaves features of that expression
};

// One object serves one thread.
class Examiner {
 public:
  struct Task {
    int dimension;       // of the simplices
    double resolution;   // lengths below this are noise
    int factor_degree;   // of the polynomials by which the data gets multiplied
    int usual_degree;    // of the usual rule
    int diffusions = 0;  // so many of the first expressions act through their inverses too
    bool in_time = false;
  };

  Examiner(std::span<const Expression> data, const Task& task, const RuleSource& rules);

  // False for polynomials, which need no look at all.
  static bool may_hide_features(const Expression& f, bool in_time = false);
  bool is_idle() const { return places_.empty(); }

  bool is_smooth(const Region& region);
  Finding examine(const Region& simplex, std::size_t budget);

 private:
  struct Moments {
    double mean = 0, modulus = 0, inverse = 0, variance = 0;
  };

  std::vector<Moments> moments(const Region& simplex, const PointRule& rule);
  std::optional<int> first_missed(const Region& simplex, const PointRule& composite);

  Task task_;
  std::vector<int> places_;  // of the expressions that are looked at
  FeatureFinder finder_;
  Subdivision subdivision_;
  PointRule usual_, for_squares_;
};

// Mesh generators leave noise of about 1e-12 in the coordinates. An interface that is nearer to a facet than
// this length counts as lying in it.
double mesh_resolution(double extent, double largest_coordinate);

}  // namespace infsup::model::detail
