#include "fast/galerkin/nesting.hpp"

#include <algorithm>
#include <cmath>

namespace infsup::fast::detail::galerkin {
namespace {

// diag(row_scale) A diag(column_scale)
Sparse rescaled(const model::SparseMatrix& A, const Vector& row_scale, const Vector& column_scale) {
  Triplets entries;
  entries.reserve(A.entries.size());
  for (const auto& [i, j, number] : A.entries) {
    entries.emplace_back(i, j, row_scale[i] * number.value * column_scale[j]);
    if (!std::isfinite(entries.back().value()))
      throw model::NumericalError("an entry is beyond the range of double precision");
  }
  return assembled(A.rows, A.columns, entries);
}

Sparse magnitudes(Sparse A) {
  A.coeffs() = A.coeffs().abs();
  return A;
}

Sparse restricted(const Sparse& V, const Sparse& A, const Sparse& W) { return transposed(V) * Sparse(A * W); }

double distance(const Sparse& A, const Sparse& B) { return largest_entry(combination(1, A, -1, B)); }

// Appends a level to `spaces`. `norms` are those of the user's basis functions, before and after.
void add_space(Spaces& spaces, Vector& norms, const model::SparseMatrix& gram,
               const model::SparseMatrix& prolongation, const char* key, double tolerance) {
  const auto level = static_cast<Index>(spaces.gram.size());
  Vector fine = Vector::Zero(gram.rows);
  for (const auto& [i, j, number] : gram.entries) {
    if (i == j) fine[i] += number.value;
  }
  if (!(fine.minCoeff() > 0)) model::report_no_scalar_product(level, key, "positive definite");
  fine = fine.cwiseSqrt();
  const Sparse G = rescaled(gram, fine.cwiseInverse(), fine.cwiseInverse());
  if (distance(G, transposed(G)) > 2 * tolerance) model::report_no_scalar_product(level, key, "symmetric");
  try {
    spaces.gram.push_back(std::make_shared<Form>(symmetric_part(G), Form::Kind::scalar_product));
  } catch (const model::NumericalError&) {
    model::report_no_scalar_product(level, key, "positive definite");
  }
  spaces.prolongation.push_back(level == 0 ? Sparse() : rescaled(prolongation, fine, norms.cwiseInverse()));
  norms = fine;
}

void restrict_finest(Hierarchy& h, std::vector<Sparse>& A) {
  const auto coarser_gram = [](const Spaces& spaces, Index l) {
    const Sparse& P = spaces.prolongation[l];
    return std::make_shared<Form>(restricted(P, spaces.gram[l]->matrix(), P), Form::Kind::scalar_product);
  };
  for (Index l = h.finest(); l > 0; --l) {
    A[l - 1] = restricted(h.Y.prolongation[l], A[l], h.X.prolongation[l]);
    const bool is_shared = h.Y.gram[l - 1] == h.X.gram[l - 1];
    h.X.gram[l - 1] = coarser_gram(h.X, l);
    h.Y.gram[l - 1] = is_shared ? h.X.gram[l - 1] : coarser_gram(h.Y, l);
  }
}

}  // namespace

Hierarchy nested_hierarchy(const model::Hierarchy& data, const model::AuditSettings& settings) {
  const double tolerance = settings.nesting_tolerance;
  Hierarchy h;
  std::vector<Sparse> A, f;
  Vector trial_norms, test_norms;
  const Sparse one = rescaled({1, 1, {{0, 0, {1}}}}, Vector::Ones(1), Vector::Ones(1));
  for (Index l = 0; l < std::ssize(data.levels); ++l) {
    const model::HierarchyLevel& level = data.levels[l];
    add_space(h.X, trial_norms, level.gram, level.prolongation, "gram", tolerance);
    add_space(h.Y, test_norms, level.gram_of_tests(), level.prolongation_of_tests(), "test_gram", tolerance);
    if (!level.test_gram) h.Y.gram[l] = h.X.gram[l];
    A.push_back(rescaled(level.matrix, test_norms.cwiseInverse(), trial_norms.cwiseInverse()));
    f.push_back(rescaled(level.load, test_norms.cwiseInverse(), Vector::Ones(1)));
    if (l == 0) continue;

    const auto compare = [&](const char* key, const Sparse& coarse, const Sparse& V, const Sparse& fine,
                             const Sparse& W) {
      const double gap = distance(coarse, restricted(V, fine, W));
      const double terms = largest_entry(restricted(magnitudes(V), magnitudes(fine), magnitudes(W)));
      const double defect = gap == 0 ? 0 : gap / std::max(gap, terms);
      const bool may_differ = settings.restricts_finest && &fine == &A[l];
      if (!(defect <= tolerance) && !may_differ) model::report_not_nested(l - 1, key, defect, tolerance);
      return defect;
    };
    const Sparse& P = h.X.prolongation[l];
    const Sparse& Q = h.Y.prolongation[l];
    h.defects.push_back(std::max({compare("gram", h.X.gram[l - 1]->matrix(), P, h.X.gram[l]->matrix(), P),
                                  compare(level.test_gram ? "test_gram" : "gram", h.Y.gram[l - 1]->matrix(),
                                          Q, h.Y.gram[l]->matrix(), Q),
                                  compare("matrix", A[l - 1], Q, A[l], P),
                                  settings.restricts_finest ? 0 : compare("load", f[l - 1], Q, f[l], one)}));
  }
  h.defects.push_back(0);
  if (settings.restricts_finest && std::ranges::max(h.defects) > 1e-13) restrict_finest(h, A);
  h.f = times(f.back(), Vector::Ones(1));
  for (Index l = 0; l <= h.finest(); ++l) {
    try {
      h.A.push_back(std::make_shared<Form>(A[l], Form::Kind::general));
    } catch (const model::NumericalError&) {
      model::report_singular_level(l);
    }
  }
  return h;
}

}  // namespace infsup::fast::detail::galerkin
