#include "fast/linalg/split_matrix.hpp"

#include "fast/linalg/vectors.hpp"

namespace infsup::fast::detail {
namespace {

// Plain pointers, which the compiler keeps in registers across the stores of a kernel.
struct Rows {
  const Index* starts;
  const Index* columns;
  const double* diagonal;
  const double* lower;
  const double* upper;

  explicit Rows(const SplitMatrix& A)
      : starts(A.pattern->starts.data()),
        columns(A.pattern->columns.data()),
        diagonal(A.diagonal.data()),
        lower(A.lower.data()),
        upper(A.upper.empty() ? lower : A.upper.data()) {}

  double inverse_diagonal(Index i) const { return diagonal[i] == 0 ? 0 : 1 / diagonal[i]; }

  // (L x)_i
  double gather(Index i, const double* x) const {
    double sum = 0;
    for (Index k = starts[i], end = starts[i + 1]; k < end; ++k) sum += lower[k] * x[columns[k]];
    return sum;
  }

  // y += value times column i of U
  void scatter(Index i, double value, double* y) const {
    for (Index k = starts[i], end = starts[i + 1]; k < end; ++k) y[columns[k]] += upper[k] * value;
  }
};

}  // namespace

SplitMatrix::SplitMatrix(std::shared_ptr<const Pattern> shape, bool symmetric)
    : pattern(std::move(shape)),
      diagonal(zeros(pattern->rows.size())),
      lower(zeros(pattern->columns.size())),
      upper(zeros(symmetric ? 0 : pattern->columns.size())) {}

void multiply(const SplitMatrix& A, const double* x, double* y) {
  A.pattern->rows.upward([&](Index begin, Index end) {
    vectorized([=, &A] {
      const Rows rows(A);
      for (Index i = begin, last = end; i < last; ++i) {
        const double own = x[i];
        double sum = rows.diagonal[i] * own;
        for (Index k = rows.starts[i], stop = rows.starts[i + 1]; k < stop; ++k) {
          const Index j = rows.columns[k];
          sum += rows.lower[k] * x[j];
          y[j] += rows.upper[k] * own;
        }
        y[i] = sum;
      }
    });
  });
}

void sweep_forward(const SplitMatrix& A, const double* r, double* z, double* residual) {
  A.pattern->rows.upward([&](Index begin, Index end) {
    vectorized([=, &A] {
      const Rows rows(A);
      for (Index i = begin, last = end; i < last; ++i) {
        z[i] = rows.inverse_diagonal(i) * (r[i] - rows.gather(i, z));
        residual[i] = 0;
        rows.scatter(i, -z[i], residual);
      }
    });
  });
}

void sweep_backward(const SplitMatrix& A, const double* r, double* z, double* work) {
  A.pattern->rows.downward([&](Index begin, Index end) {
    vectorized([=, &A] {
      const Rows rows(A);
      for (Index i = end - 1, first = begin; i >= first; --i) {
        z[i] = rows.inverse_diagonal(i) * (r[i] - rows.gather(i, z) - work[i]);
        rows.scatter(i, z[i], work);
      }
    });
  });
}

}  // namespace infsup::fast::detail
