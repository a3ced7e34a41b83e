#include "reference/galerkin/nesting.hpp"

#include <algorithm>

namespace infsup::reference::detail::galerkin {
namespace {

// The largest entry, once the functions of the rows and of the columns have the norm 1.
Real largest_entry(const Matrix& A, const Matrix& row_gram, const Matrix& column_gram) {
  Real largest = 0;
  for (Index i = 0; i < A.rows(); ++i) {
    for (Index j = 0; j < A.cols(); ++j)
      largest = std::max(largest, abs(A(i, j)) / sqrt(row_gram(i, i) * column_gram(j, j)));
  }
  return largest;
}

Matrix scalar_product(const model::SparseMatrix& gram, Index level, const char* key, double tolerance) {
  const Matrix G = filled(gram);
  Matrix symmetric = (G + G.transpose()) / 2;
  for (Index i = 0; i < G.rows(); ++i) {
    if (G(i, i) <= 0) model::report_no_scalar_product(level, key, "positive definite");
  }
  if (largest_entry(G - symmetric, G, G) > tolerance)
    model::report_no_scalar_product(level, key, "symmetric");
  try {
    const Matrix R = cholesky(symmetric);
    for (Index i = 0; i < G.rows(); ++i) {
      if (R(i, i) * R(i, i) < 1024 * epsilon() * G(i, i))
        throw model::NumericalError("a pivot is rounding noise");
    }
  } catch (const model::NumericalError&) {
    model::report_no_scalar_product(level, key, "positive definite");
  }
  return symmetric;
}

}  // namespace

Matrix filled(const model::SparseMatrix& sparse) {
  Matrix A(sparse.rows, sparse.columns);
  for (const auto& entry : sparse.entries) A(entry.row, entry.column) += to_real(entry.value);
  return A;
}

void check_size(std::int64_t unknowns) {
  if (unknowns <= 400) return;
  throw model::NumericalError("the reference audits at most 400 unknowns, not " + std::to_string(unknowns) +
                              "; lower --max-dofs, or use --backend fast");
}

Nested nested_hierarchy(const model::Hierarchy& data, const model::AuditSettings& settings) {
  model::check_shapes(data);
  check_size(data.levels.back().matrix.rows);
  const double tolerance = settings.nesting_tolerance;
  Nested result;
  Hierarchy<Matrix>& h = result.hierarchy;
  const Matrix one = Matrix::Identity(1, 1);
  for (const model::HierarchyLevel& level : data.levels) {
    const Index l = h.levels();
    Hierarchy<Matrix> next{filled(level.matrix),
                           filled(level.load),
                           {scalar_product(level.gram, l, "gram", tolerance), {}},
                           {scalar_product(level.gram_of_tests(), l, "test_gram", tolerance), {}}};
    if (l > 0) {
      const Matrix P = filled(level.prolongation);
      const Matrix Q = filled(level.prolongation_of_tests());
      const auto compare = [&](const char* key, const Matrix& coarse, const Matrix& V, const Matrix& fine,
                               const Matrix& W, const Matrix& row_gram, const Matrix& column_gram) {
        const Real gap = largest_entry(coarse - tested(V, fine, W), row_gram, column_gram);
        const Matrix terms = tested<Matrix>(V.cwiseAbs(), fine.cwiseAbs(), W.cwiseAbs());
        Real defect = gap == 0 ? gap : gap / std::max(gap, largest_entry(terms, row_gram, column_gram));
        const bool may_differ = settings.restricts_finest && &fine == &next.A;
        if (defect > tolerance && !may_differ)
          model::report_not_nested(l - 1, key, static_cast<double>(defect), tolerance);
        return defect;
      };
      result.defects.push_back(std::max(
          {compare("gram", h.X.gram, P, next.X.gram, P, h.X.gram, h.X.gram),
           compare(level.test_gram ? "test_gram" : "gram", h.Y.gram, Q, next.Y.gram, Q, h.Y.gram, h.Y.gram),
           compare("matrix", h.A, Q, next.A, P, h.Y.gram, h.X.gram),
           settings.restricts_finest ? Real(0) : compare("load", h.f, Q, next.f, one, h.Y.gram, one)}));
      for (const Matrix& basis : h.X.bases) next.X.bases.emplace_back(P * basis);
      for (const Matrix& basis : h.Y.bases) next.Y.bases.emplace_back(Q * basis);
    }
    next.X.bases.emplace_back(Matrix::Identity(next.A.rows(), next.A.rows()));
    next.Y.bases.emplace_back(Matrix::Identity(next.A.rows(), next.A.rows()));
    h = next;
  }
  result.defects.emplace_back(0);
  return result;
}

}  // namespace infsup::reference::detail::galerkin
