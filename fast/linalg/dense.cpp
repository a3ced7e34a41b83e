#include "fast/linalg/dense.hpp"

#include <cblas.h>
#include <fmt/core.h>
#include <lapacke.h>

namespace infsup::fast::detail {
namespace {

Dense general_product(const Dense& A, bool transposed, const Dense& B) {
  if ((transposed ? A.rows() : A.cols()) != B.rows()) throw std::invalid_argument("product of unfit sizes");
  Dense C = Dense::Zero(transposed ? A.cols() : A.rows(), B.cols());
  if (C.size() == 0 || B.rows() == 0) return C;
  const CBLAS_TRANSPOSE op = transposed ? CblasTrans : CblasNoTrans;
  if (B.cols() == 1) {
    cblas_dgemv(CblasColMajor, op, A.rows(), A.cols(), 1, A.data(), A.rows(), B.data(), 1, 1, C.data(), 1);
  } else {
    cblas_dgemm(CblasColMajor, op, CblasNoTrans, C.rows(), C.cols(), B.rows(), 1, A.data(), A.rows(),
                B.data(), B.rows(), 1, C.data(), C.rows());
  }
  return C;
}

}  // namespace

Dense to_dense(const model::DenseMatrix& A) {
  return Eigen::Map<const Dense>(A.values.data(), A.rows, A.columns);
}

model::DenseMatrix to_plain(const Dense& A) {
  return {static_cast<Index>(A.rows()), static_cast<Index>(A.cols()), {A.data(), A.data() + A.size()}};
}

Dense product(const Dense& A, const Dense& B) { return general_product(A, false, B); }
Dense transposed_product(const Dense& A, const Dense& B) { return general_product(A, true, B); }

void apply_triangle(const Dense& T, Shape shape, bool transposed, Eigen::Ref<Dense> X) {
  if (X.size() == 0) return;
  const CBLAS_UPLO part = shape == Shape::upper ? CblasUpper : CblasLower;
  const CBLAS_TRANSPOSE op = transposed ? CblasTrans : CblasNoTrans;
  const CBLAS_DIAG diagonal = shape == Shape::upper ? CblasNonUnit : CblasUnit;
  if (X.cols() == 1) {
    cblas_dtrmv(CblasColMajor, part, op, diagonal, X.rows(), T.data(), T.rows(), X.data(), 1);
  } else {
    cblas_dtrmm(CblasColMajor, CblasLeft, part, op, diagonal, X.rows(), X.cols(), 1, T.data(), T.rows(),
                X.data(), X.outerStride());
  }
}

Dense solved(Dense A, Dense B) {
  if (B.size() == 0) return B;
  std::vector<lapack_int> pivots(A.rows());
  check_lapack(LAPACKE_dgesv(LAPACK_COL_MAJOR, A.rows(), B.cols(), A.data(), A.rows(), pivots.data(),
                             B.data(), A.rows()),
               "dgesv");
  return B;
}

double largest_eigenvalue(Dense F, Dense G) {
  const auto n = static_cast<Index>(F.rows());
  if (n == 0) return 0;
  Column values(n);
  check_lapack(LAPACKE_dsygv(LAPACK_COL_MAJOR, 1, 'N', 'L', n, F.data(), n, G.data(), n, values.data()),
               "dsygv");
  return std::max(0.0, values[n - 1]);
}

Column singular_values(Dense A) {
  Column sigma(std::min(A.rows(), A.cols()));
  if (sigma.size() == 0) return sigma;
  if (!A.allFinite()) throw_out_of_range();
  check_lapack(LAPACKE_dgesdd(LAPACK_COL_MAJOR, 'N', A.rows(), A.cols(), A.data(), A.rows(), sigma.data(),
                              nullptr, 1, nullptr, 1),
               "dgesdd");
  return sigma;
}

void check_lapack(int info, const char* routine) {
  if (info == 0) return;
  if (info == LAPACK_WORK_MEMORY_ERROR || info == LAPACK_TRANSPOSE_MEMORY_ERROR) throw std::bad_alloc();
  if (info < 0)
    throw model::NumericalError(fmt::format("LAPACK's {} refused its argument {}", routine, -info));
  throw model::NumericalError(fmt::format("LAPACK's {} failed with status {}", routine, info));
}

void throw_out_of_range() {
  throw model::NumericalError(
      "the matrix or its factors span more than the range of double precision; the "
      "reference back end has no such limit");
}

}  // namespace infsup::fast::detail
