#include "fast/solver/sparse.hpp"

#include "fast/solver/vectors.hpp"

namespace infsup::fast::detail {
namespace {

// Plain pointers, which the compiler keeps in registers across the stores of a kernel.
template <int W>
struct Rows {
  const Index* starts;
  const Index* columns;
  const double* diagonal;
  const double* lower;
  const double* upper;

  explicit Rows(const SparseMatrix& A)
      : starts(A.pattern->starts.data()),
        columns(A.pattern->columns.data()),
        diagonal(A.diagonal.data()),
        lower(A.lower.data()),
        upper(A.upper.empty() ? lower : A.upper.data()) {}

  double inverse_diagonal(Index i) const { return diagonal[i] == 0 ? 0 : 1 / diagonal[i]; }

  // (L x)_i
  Lanes<W> gather(Index i, const Lanes<W>* x) const {
    Lanes<W> sum{};
    for (Index k = starts[i], end = starts[i + 1]; k < end; ++k) sum += lower[k] * x[columns[k]];
    return sum;
  }

  // y += value times column i of U
  void scatter(Index i, Lanes<W> value, Lanes<W>* y) const {
    for (Index k = starts[i], end = starts[i + 1]; k < end; ++k) y[columns[k]] += upper[k] * value;
  }
};

}  // namespace

SparseMatrix::SparseMatrix(std::shared_ptr<const Pattern> shape, bool symmetric)
    : pattern(std::move(shape)),
      diagonal(zeros(pattern->rows.size())),
      lower(zeros(pattern->columns.size())),
      upper(zeros(symmetric ? 0 : pattern->columns.size())) {}

template <int W>
void multiply(const SparseMatrix& A, const double* x, double* y) {
  A.pattern->rows.upward([&](Index begin, Index end) {
    vectorized([&] {
      const Rows<W> rows(A);
      const Lanes<W>* in = as_lanes<W>(x);
      Lanes<W>* out = as_lanes<W>(y);
      for (Index i = begin, last = end; i < last; ++i) {
        const Lanes<W> own = in[i];
        Lanes<W> sum = rows.diagonal[i] * own;
        for (Index k = rows.starts[i], stop = rows.starts[i + 1]; k < stop; ++k) {
          const Index j = rows.columns[k];
          sum += rows.lower[k] * in[j];
          out[j] += rows.upper[k] * own;
        }
        out[i] = sum;
      }
    });
  });
}

template <int W>
void sweep_forward(const SparseMatrix& A, const double* r, double* z, double* residual) {
  A.pattern->rows.upward([&](Index begin, Index end) {
    vectorized([&] {
      const Rows<W> rows(A);
      const Lanes<W>* load = as_lanes<W>(r);
      Lanes<W>*x = as_lanes<W>(z), *rest = as_lanes<W>(residual);
      for (Index i = begin, last = end; i < last; ++i) {
        x[i] = rows.inverse_diagonal(i) * (load[i] - rows.gather(i, x));
        rest[i] = Lanes<W>{};
        rows.scatter(i, -x[i], rest);
      }
    });
  });
}

template <int W>
void sweep_backward(const SparseMatrix& A, const double* r, double* z, double* work) {
  A.pattern->rows.downward([&](Index begin, Index end) {
    vectorized([&] {
      const Rows<W> rows(A);
      const Lanes<W>* load = as_lanes<W>(r);
      Lanes<W>*x = as_lanes<W>(z), *Ux = as_lanes<W>(work);
      for (Index i = end - 1, first = begin; i >= first; --i) {
        x[i] = rows.inverse_diagonal(i) * (load[i] - rows.gather(i, x) - Ux[i]);
        rows.scatter(i, x[i], Ux);
      }
    });
  });
}

template void multiply<1>(const SparseMatrix&, const double*, double*);
template void multiply<2>(const SparseMatrix&, const double*, double*);
template void multiply<4>(const SparseMatrix&, const double*, double*);
template void sweep_forward<1>(const SparseMatrix&, const double*, double*, double*);
template void sweep_forward<2>(const SparseMatrix&, const double*, double*, double*);
template void sweep_forward<4>(const SparseMatrix&, const double*, double*, double*);
template void sweep_backward<1>(const SparseMatrix&, const double*, double*, double*);
template void sweep_backward<2>(const SparseMatrix&, const double*, double*, double*);
template void sweep_backward<4>(const SparseMatrix&, const double*, double*, double*);

}  // namespace infsup::fast::detail
