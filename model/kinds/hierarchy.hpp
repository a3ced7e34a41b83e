// Nested Petrov-Galerkin systems as matrices, coarsest first.
#pragma once

#include <optional>
#include <vector>

#include "model/matrix.hpp"
#include "model/problem.hpp"

namespace infsup::model {

struct HierarchyLevel {
  SparseMatrix matrix{};        // rows are test functions, columns trial functions
  SparseMatrix load{};          // one column
  SparseMatrix gram{};          // the scalar product of X
  SparseMatrix prolongation{};  // its columns are the basis of the level before; empty on the first level
  std::optional<SparseMatrix> test_gram{}, test_prolongation{};  // if Y has others than X
  std::optional<Number> estimator{};

  const SparseMatrix& gram_of_tests() const { return test_gram ? *test_gram : gram; }
  const SparseMatrix& prolongation_of_tests() const {
    return test_prolongation ? *test_prolongation : prolongation;
  }
};

struct Hierarchy : ProblemData {
  std::vector<HierarchyLevel> levels;

  static constexpr int max_levels = 1000;
};

// Throws InputError, naming the level, unless there are two levels, all sizes fit together and every index is
// in range. Whether the levels are nested is for the back ends to say.
void check_shapes(const Hierarchy& hierarchy);

}  // namespace infsup::model
