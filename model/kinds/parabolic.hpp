// u' + A u = f on [0, end_time] with u(0) given, in a fixed space V.
#pragma once

#include <variant>
#include <vector>

#include "model/kinds/elliptic.hpp"
#include "model/matrix.hpp"

namespace infsup::model {

struct ParabolicData : ProblemData {
  // V holds the P1 functions that vanish on the boundary, with the full H^1 norm.
  struct OnMesh {
    Mesh mesh;
    Coefficients coefficients;
    Expression source;
    Expression initial;
    // Projects `initial` in (u, v) + k/2 (grad u, grad v), k being the current first step, and not in L^2.
    bool first_step_projection;
  };

  // M u' + A u = the sum of factor(t) vector over the loads. H is the scalar product of V.
  struct OnMatrices {
    struct Load {
      std::vector<Number> vector;
      Expression factor;
    };
    SparseMatrix M, A, H;
    std::vector<Number> initial;
    std::vector<Load> loads;
  };

  std::variant<OnMesh, OnMatrices> space;
  Number end_time{1};
  Index steps = 1;          // of the initial partition, which is uniform
  Index frames = 101;       // of the time series, at most
  bool true_error = false;  // for the reference: measure the distance to the exact solution in V

  // The degree of the source in t, if it is a polynomial.
  std::optional<int> degree_in_time() const;
  // The ways in which these data fall outside the hypotheses of Theorem 28, for the user.
  std::vector<std::string> departures() const;
  static constexpr const char* not_coercive =
      "the operator is not coercive: this run is outside Theorem 28, and the estimator may be unreliable";
  static std::string cfl_notice(double cfl);
};

}  // namespace infsup::model
