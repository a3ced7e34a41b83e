// Matrices in files: Matrix Market, NumPy's .npy and delimited text, told apart by their content.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "model/matrix.hpp"

namespace infsup::model {

// The reference needs the decimals as they were written; `fast` is spared their memory.
enum class Digits { keep, drop };

// A fault in the file throws InputError, and a size above the limit NumericalError. A vector is one column.
DenseMatrix read_matrix(const std::filesystem::path& file, Digits digits = Digits::keep);
// With any symmetry expanded, and without the zeros of a dense format.
SparseMatrix read_sparse_matrix(const std::filesystem::path& file, Digits digits = Digits::keep);
// The same from memory; `origin` opens each message.
DenseMatrix parse_matrix(std::string_view bytes, const std::string& origin, Digits digits = Digits::keep);
SparseMatrix parse_sparse_matrix(std::string_view bytes, const std::string& origin,
                                 Digits digits = Digits::keep);

// With every digit.
std::string to_matrix_market(const DenseMatrix& matrix);
std::string to_matrix_market(const SparseMatrix& matrix);
// As doubles.
std::string to_npy(const DenseMatrix& matrix);

}  // namespace infsup::model
