// Bounds on formulas over a simplex or a box. Each entry of the tape is held as its affine interpolant with a
// bound on the rest, and as an interval. The interpolant keeps track of how entries depend on each other, so
// the overestimation falls with the square of the simplex's size.
#pragma once

#include <array>
#include <memory>
#include <span>
#include <vector>

#include "model/expression/interval.hpp"

namespace infsup::model::detail {

// Barycentric coordinates, or values at the corners of a simplex. Unused places hold zeros.
using AtCorners = std::array<double, 4>;

// A simplex in the space of all variables, widened by a box. With one corner it is that box.
struct Region {
  int count = 1;
  std::array<Arguments<double>, 4> corners{};
  Arguments<double> radii{};

  Arguments<double> point(const AtCorners& lambda) const;
  double edge(int i, int j) const;
};

struct Bound {
  AtCorners values{};
  double rest = 0;  // the largest distance from the interpolant of the values
  Interval range{};
  Interval at_corners{};
  bool affine = false;  // the rest is rounding alone
  bool steady = true;   // no switch on the way to it changes its branch in the region

  bool is_nearly_affine(double part) const { return rest <= part * at_corners.width(); }
};

// One object serves one thread. Copies share the tape.
class Enclosure {
 public:
  // A switch is a comparison, abs, min, max or atan2: the sign of its level picks its branch.
  struct Step : Node {
    int level = -1;
    double constant = 0;
    bool fixed = false;  // depends on no variable
  };

  // A switch counts as keeping its branch if it changes it within `resolution` of the region's boundary.
  // With a resolution of zero the bounds hold inside the region, except at the very points of a switch.
  Enclosure(std::span<const Expression> expressions, double resolution);

  void enclose(const Region& region);
  // The values of all steps up to `last` at a point, finite or not.
  std::span<const double> evaluate(const Arguments<double>& point, int last);

  const std::vector<Step>& steps() const { return tape_->steps; }
  const std::vector<int>& results() const { return tape_->results; }  // the step of each expression
  const Bound& operator[](int step) const { return bounds_[step]; }
  bool switches(int step) const { return switches_[step] != 0; }
  // How much a nearly affine step changes over the distance `resolution`.
  double tolerance(int step) const;
  double resolution() const { return resolution_; }

 private:
  struct Steps {
    std::vector<Step> steps;
    std::vector<int> results;
  };

  int sign_of(int level) const;
  void enclose_step(int i);
  void enclose_smooth(const Step& step, const Bound& a, const Bound& b, Bound& f) const;
  void enclose_switch(int i);
  void enclose_choice(const Step& step, Bound& f) const;
  void tighten(Bound& f) const;

  std::shared_ptr<const Steps> tape_;
  double resolution_;
  int count_ = 1;
  std::array<AtCorners, 4> inverse_edges_{};
  std::vector<Bound> bounds_;
  std::vector<char> switches_;
  std::vector<double> values_;
};

}  // namespace infsup::model::detail
