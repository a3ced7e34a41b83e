// -div(a grad u) + b . grad u + c u = f.
#pragma once

#include <optional>
#include <vector>

#include "model/expression.hpp"
#include "model/mesh.hpp"
#include "model/problem.hpp"

namespace infsup::model {

struct Coefficients {
  std::vector<Expression> diffusion;   // a: one scalar, or d * d entries row by row
  std::vector<Expression> convection;  // b: d components
  Expression reaction;                 // c
};

struct EllipticData : ProblemData {
  struct Condition {
    bool flux = false;  // prescribes a grad u . n, not u
    Expression value;
  };

  Mesh mesh;
  int degree = 1;
  Coefficients coefficients;
  Expression source;
  std::vector<Condition> conditions;
  std::vector<int> condition_of_part;  // per part of the mesh's boundary; -1 is u = 0
  std::optional<Expression> exact;
};

}  // namespace infsup::model
