#include "model/audit.hpp"

#include <fmt/core.h>

#include "model/kinds/hierarchy.hpp"

namespace infsup::model {

void check_shapes(const Hierarchy& hierarchy) {
  const auto count = std::ssize(hierarchy.levels);
  if (count < 2 || count > Hierarchy::max_levels) {
    throw InputError(
        fmt::format("a hierarchy has from 2 to {} levels, not {}", Hierarchy::max_levels, count));
  }
  for (Index l = 0; l < count; ++l) {
    const HierarchyLevel& level = hierarchy.levels[l];
    const auto expect = [&](const char* key, const SparseMatrix& A, Index rows, Index columns) {
      if (A.rows != rows || A.columns != columns) {
        throw InputError(fmt::format("level {}: `{}` is {} x {}, but must be {} x {}", l, key, A.rows,
                                     A.columns, rows, columns));
      }
      for (const SparseMatrix::Entry& entry : A.entries) {
        if (entry.row >= 0 && entry.row < rows && entry.column >= 0 && entry.column < columns) continue;
        throw InputError(fmt::format("level {}: `{}` has an entry outside its bounds", l, key));
      }
    };
    const Index n = level.matrix.rows;
    if (n < 1) throw InputError(fmt::format("level {} has no unknowns", l));
    expect("matrix", level.matrix, n, n);
    expect("load", level.load, n, 1);
    expect("gram", level.gram, n, n);
    expect("test_gram", level.gram_of_tests(), n, n);
    // Before anything of the size n is allocated.
    if (std::ssize(level.gram.entries) < n) report_no_scalar_product(l, "gram", "positive definite");
    if (l == 0) continue;
    const Index coarse = hierarchy.levels[l - 1].matrix.rows;
    if (n < coarse) {
      throw InputError(fmt::format(
          "level {} has {} unknowns, fewer than the {} before it; list the coarsest first", l, n, coarse));
    }
    expect("prolongation", level.prolongation, n, coarse);
    expect("test_prolongation", level.prolongation_of_tests(), n, coarse);
  }
}

void report_not_nested(Index level, const std::string& key, double defect, double tolerance) {
  throw InputError(fmt::format(
      "level {} is not nested in level {}: its `{}` differs from the restriction of the finer one by {:.2g}, "
      "relative to the entries. Check the prolongation and the order of the unknowns; if quadrature or "
      "rounding explains it, raise --nesting-tolerance from {:g}",
      level, level + 1, key, defect, tolerance));
}

void report_no_scalar_product(Index level, const std::string& key, const std::string& cause) {
  throw InputError(fmt::format("level {}: `{}` is not {}, so it is no scalar product", level, key, cause));
}

void report_singular_level(Index level) {
  throw NumericalError(fmt::format(
      "level {}: the matrix is singular to working precision, so its inf-sup constant is 0", level));
}

}  // namespace infsup::model
