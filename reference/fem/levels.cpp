#include "reference/fem/levels.hpp"

#include <numeric>

namespace infsup::reference::detail {
namespace {

model::SparseMatrix renumbered(const SparseMatrix& A, const std::vector<Index>& rows,
                               const std::vector<Index>& columns) {
  model::SparseMatrix result{static_cast<Index>(rows.size()), static_cast<Index>(columns.size())};
  for (std::size_t i = 0; i < A.size(); ++i) {
    for (const auto& [j, entry] : A[i]) result.entries.push_back({rows[i], columns[j], to_number(entry)});
  }
  return result;
}

}  // namespace

SparseMatrix Levels::prolongation_to(const Mesh& mesh, const Space& space) const {
  if (!coarse_mesh_) return SparseMatrix(space.size);
  return prolongation(*coarse_mesh_, Space(*coarse_mesh_, space.degree), mesh, space);
}

model::GalerkinLevel Levels::next(const Mesh& mesh, const GalerkinSystem& system, const SparseMatrix& G,
                                  const SparseMatrix& P, const Values& u, const char* norm) {
  const auto n = static_cast<Index>(system.load.size());
  std::vector<Index> free(n), numbers = system.numbers;
  std::iota(free.begin(), free.end(), 0);
  Index next_fixed = n;
  for (Index& number : numbers) number = number < 0 ? next_fixed++ : number;

  model::GalerkinLevel level{.system = {renumbered(system.matrix, free, free),
                                        {n, 1},
                                        renumbered(G, numbers, numbers),
                                        renumbered(P, numbers, coarse_numbers_)},
                             .solution = std::vector<model::Number>(u.size()),
                             .norm = norm};
  for (Index i = 0; i < n; ++i) level.system.load.entries.push_back({i, 0, to_number(system.load[i])});
  for (std::size_t i = 0; i < u.size(); ++i) level.solution[numbers[i]] = to_number(u[i]);
  for (Index T = 0; coarse_mesh_ && T < mesh.cell_count(); ++T) level.parents.push_back(mesh.cells[T].parent);
  model::separate_fixed(level, coarse_unknowns_);

  coarse_mesh_ = mesh;
  coarse_numbers_ = numbers;
  coarse_unknowns_ = n;
  return level;
}

}  // namespace infsup::reference::detail
