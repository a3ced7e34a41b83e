#include "model/galerkin.hpp"

#include <utility>

namespace infsup::model {

void separate_fixed(GalerkinLevel& level, Index coarse_unknowns) {
  const auto cut = [rows = level.system.matrix.rows](SparseMatrix& whole, Index columns) {
    SparseMatrix inside{rows, columns}, outside{whole.rows, whole.columns};
    for (SparseMatrix::Entry& entry : whole.entries)
      (entry.row < rows && entry.column < columns ? inside : outside).entries.push_back(std::move(entry));
    inside.entries.shrink_to_fit();
    whole = std::move(inside);
    return outside;
  };
  level.fixed_gram = cut(level.system.gram, level.system.matrix.rows);
  level.fixed_prolongation = cut(level.system.prolongation, coarse_unknowns);
}

}  // namespace infsup::model
