// What in a formula may pass between the points of a rule. Each operation is judged on its own, by the bounds
// on its argument: a switch that changes its branch, an exponential or a wave whose argument has a wide
// range, a denominator that comes near zero. So neither the height of a feature nor a background can hide it.
#pragma once

#include "model/expression/enclosure.hpp"

namespace infsup::model::detail {

struct Feature {
  int step;
  // The step of which its argument is a function. For |r - 1| < w that is r^2, so the feature is thin only
  // across the level sets of its base.
  int base;
  bool pole;
};

// One object serves one thread.
class FeatureFinder {
 public:
  // Whether the usual rule of a cell sees the data, and whether a rule is accurate on a piece of a cell.
  enum class Demand { visible, accurate };

  // Features count in x, y and z, or else in t.
  FeatureFinder(std::span<const Expression> expressions, bool in_time, double resolution);

  // In the order of the tape, and valid until the next call.
  std::span<const Feature> find(const Region& region, Demand demand);
  // Whether that region has a singularity at a corner. Refinement finds those, so they are no features, but
  // they leave parts of the formula without bounds.
  bool singular() const { return singular_; }

  Enclosure& enclosure() { return enclosure_; }
  // The first of the expressions that needs a step.
  int expression_of(int step) const { return facts_[step].expression; }

 private:
  struct Facts {
    int base = -1;  // none if the step does not vary
    int expression = -1;
    bool in_denominator = false;
    // On the last region:
    bool needed = false;
    bool singular = false;
    bool vanishing = false;  // has a factor that is an exponential's far tail
    bool saturated = false;  // is a denominator that grows exponentially
  };

  void mark_tails_and_singularities();
  double tail_depth(int step) const;
  int denominator_of(int step) const;
  bool is_feature(int step, Demand demand) const;

  Enclosure enclosure_;
  std::vector<Facts> facts_;
  std::vector<Feature> features_;
  int count_ = 1;  // of the corners of the last region
  bool singular_ = false;
};

}  // namespace infsup::model::detail
