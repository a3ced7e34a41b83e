// -viscosity Laplace u + grad p = force, div u = 0.
#pragma once

#include <optional>
#include <vector>

#include "model/expression.hpp"
#include "model/mesh.hpp"
#include "model/problem.hpp"

namespace infsup::model {

struct StokesData : ProblemData {
  struct Condition {
    bool outflow = false;              // viscosity du/dn - p n = 0
    std::vector<Expression> velocity;  // d components, unless outflow
  };
  struct Exact {
    std::vector<Expression> velocity;
    Expression pressure;
  };

  Mesh mesh;
  Number viscosity{1};
  std::vector<Expression> force;  // d components
  std::vector<Condition> conditions;
  std::vector<int> condition_of_part;  // per part of the mesh's boundary; -1 is no-slip
  std::optional<Exact> exact;
};

}  // namespace infsup::model
