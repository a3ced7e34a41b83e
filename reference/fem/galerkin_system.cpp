// With x = (x_free, x_fixed), the rows of the free test functions read
//   A_free,free x_free = b_free - A_free,fixed x_fixed.
#include <algorithm>

#include "reference/fem/assembly.hpp"

namespace infsup::reference::detail {

std::vector<Index> free_numbers(const FixedValues& fixed) {
  std::vector<Index> numbers;
  Index count = 0;
  for (const std::optional<Real>& value : fixed) numbers.push_back(value ? -1 : count++);
  return numbers;
}

Index free_count(const FixedValues& fixed) {
  return static_cast<Index>(std::ranges::count_if(fixed, [](const auto& value) { return !value; }));
}

SparseMatrix submatrix(const SparseMatrix& A, const std::vector<Index>& rows,
                       const std::vector<Index>& columns) {
  SparseMatrix result(rows.size() - std::ranges::count(rows, -1));
  for (std::size_t i = 0; i < A.size(); ++i) {
    for (const auto& [j, entry] : A[i]) {
      if (rows[i] >= 0 && columns[j] >= 0) result[rows[i]][columns[j]] = entry;
    }
  }
  return result;
}

GalerkinSystem::GalerkinSystem(const SparseMatrix& A, const Values& b, FixedValues prescribed)
    : fixed(std::move(prescribed)), numbers(free_numbers(fixed)), matrix(submatrix(A, numbers, numbers)) {
  const Values residual = difference(b, multiply(A, extend(Values(matrix.size()))));
  for (std::size_t i = 0; i < fixed.size(); ++i) {
    if (!fixed[i]) load.push_back(residual[i]);
  }
}

Values GalerkinSystem::extend(const Values& x) const {
  Values all;
  Index next = 0;
  for (const std::optional<Real>& value : fixed) all.push_back(value ? *value : x[next++]);
  return all;
}

model::LinearSystem GalerkinSystem::rounded(const std::vector<Index>& coefficients) const {
  model::LinearSystem system;
  for (Index i = 0; i < std::ssize(matrix); ++i) {
    for (const auto& [j, entry] : matrix[i]) {
      system.rows.push_back(i);
      system.columns.push_back(j);
      system.values.push_back(static_cast<double>(entry));
    }
    system.load.push_back(static_cast<double>(load[i]));
  }
  for (const Index i : coefficients) system.element_dofs.push_back(numbers[i]);
  return system;
}

}  // namespace infsup::reference::detail
