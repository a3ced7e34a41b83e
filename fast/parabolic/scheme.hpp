// The Crank-Nicolson step, written for the velocity v = u_T' on an interval of length k:
//   (M + k/2 A) v = mean of f - A u(t_i),   u(t_(i+1)) = u(t_i) + k v.
// A difference of two values of u would lose v where k is tiny.
#pragma once

#include <cstdint>
#include <map>
#include <utility>

#include "fast/parabolic/source.hpp"

namespace infsup::fast::detail::parabolic {

class Scheme {
 public:
  // Factors and sources are remembered up to `budget` bytes each. Throws InputError unless M and H are
  // positive definite.
  Scheme(Evolution evolution, std::size_t budget);
  Scheme(const Scheme&) = delete;
  Scheme& operator=(const Scheme&) = delete;

  const Evolution& evolution() const { return evolution_; }
  Index size() const { return evolution_.M.rows(); }
  const Factors& riesz() const { return riesz_; }
  SourceProjector& source() { return source_; }
  std::int64_t factorizations() const { return factorizations_; }

  // Of M + k/2 A or its transpose, valid until the next call. Bisection leaves few distinct k.
  const Factors& stepper(double k, bool transpose = false);
  Values initial_value(const Partition& partition);
  // Sets v, and returns the source that it used.
  const LocalSource& velocity(const Partition& partition, Index i, const Values& u, Values& v);

  bool is_coercive();
  // Whether rounding A may change the solution by this part of itself within that time, as it does where a
  // good conductor floats in a poor one.
  bool rounding_may_reach(double part, double time);
  // The least Lambda with |v|_V <= Lambda |v|_V*, which is the largest eigenvalue of H over M.
  double inverse_constant();

 private:
  struct Stepper {
    Factors factors;
    std::int64_t last_use;
  };
  Factors definite_factors(const Sparse& matrix, const char* name);

  Evolution evolution_;
  std::size_t budget_;
  bool symmetric_;
  Factorizer factorizer_;
  Factors riesz_;
  SourceProjector source_;
  Panels minus_A_;
  std::map<std::pair<double, bool>, Stepper> steppers_;
  std::int64_t clock_ = 0;
  std::int64_t factorizations_ = 0;
  std::pair<double, Values> projection_;  // the last initial value, with its k
  Values work_;
};

}  // namespace infsup::fast::detail::parabolic
