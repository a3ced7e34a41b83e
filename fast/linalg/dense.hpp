// Dense matrices in double precision, over BLAS and LAPACK. A failure throws model::NumericalError.
#pragma once

#include <Eigen/Core>

#include "model/matrix.hpp"

namespace infsup::fast::detail {

using model::Blocks;
using model::Index;
using Dense = Eigen::MatrixXd;
using Column = Eigen::VectorXd;

// Which entries of a square matrix may differ from zero.
enum class Shape { full, unit_lower, upper };

Dense to_dense(const model::DenseMatrix& A);
model::DenseMatrix to_plain(const Dense& A);

// A B and A^T B
Dense product(const Dense& A, const Dense& B);
Dense transposed_product(const Dense& A, const Dense& B);

// X becomes T[k] X or T[k]^T X, where T is triangular and T[k] its leading part with as many rows as X.
void apply_triangle(const Dense& T, Shape shape, bool transposed, Eigen::Ref<Dense> X);

// A^-1 B
Dense solved(Dense A, Dense B);
// The least lambda >= 0 with x^T F x <= lambda x^T G x for all x. G is positive definite.
double largest_eigenvalue(Dense F, Dense G);
// Falling.
Column singular_values(Dense A);

// Throws unless `info`, the status of this LAPACK routine, is zero.
void check_lapack(int info, const char* routine);
[[noreturn]] void throw_out_of_range();

}  // namespace infsup::fast::detail
