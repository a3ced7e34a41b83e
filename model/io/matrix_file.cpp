#include "model/matrix_file.hpp"

#include <fmt/core.h>

#include "model/io/matrix_formats.hpp"
#include "model/io/text.hpp"

namespace infsup::model {
namespace {

void parse_any_matrix(std::string_view bytes, const std::string& origin, const detail::MatrixSink& sink) {
  if (bytes.starts_with(detail::npy_magic)) return detail::parse_npy(bytes, origin, sink);
  const std::pair<std::string_view, const char*> others[] = {
      {"PK\3\4", "a zip archive, such as .npz or .xlsx; save one array with numpy.save, or a sheet as CSV"},
      {"\x1f\x8b", "compressed with gzip; unpack it first"},
      {"MATLAB 5.0", "a MATLAB file; save the matrix with writematrix"},
      {"MATLAB 7.3", "a MATLAB file; save the matrix with writematrix"}};
  for (const auto& [magic, what] : others) {
    if (bytes.starts_with(magic)) throw InputError(fmt::format("{}: the file is {}", origin, what));
  }
  std::string text = detail::decode_text(bytes, origin);
  if (detail::is_matrix_market(text)) return detail::parse_matrix_market(text, origin, sink);
  // Without its banner, a list of coordinates would pass for a matrix with three columns.
  if (detail::lower_case(origin).ends_with(".mtx")) {
    throw InputError(origin +
                     ": the first line should be like \"%%MatrixMarket matrix coordinate real general\"");
  }
  detail::parse_text_matrix(std::move(text), origin, sink);
}

bool is_exact_zero(const Number& x) { return x.value == 0 && x.digits.empty(); }

detail::MatrixSink dense_sink(DenseMatrix& matrix, const std::string& origin, Digits digits) {
  const auto resize = [&](Index rows, Index columns) {
    const std::int64_t count = std::int64_t{rows} * columns;
    if (count > detail::max_dense_entries) {
      throw NumericalError(
          fmt::format("{}: the matrix is {} by {}, above the limit of 16384 by 16384 entries "
                      "for a dense matrix",
                      origin, rows, columns));
    }
    matrix = {rows, columns, std::vector<double>(count)};
  };
  const auto add = [&, digits](Index i, Index j, Number x) {
    const std::size_t k = static_cast<std::size_t>(j) * matrix.rows + i;
    if (digits == Digits::drop) {
      matrix.values[k] += x.value;
      return;
    }
    if (const Number earlier = matrix.at(i, j); !is_exact_zero(earlier))
      x = detail::exact_sum(earlier, x, origin);
    if (!x.digits.empty()) matrix.digits.resize(matrix.values.size());
    matrix.values[k] = x.value;
    if (!matrix.digits.empty()) matrix.digits[k] = std::move(x.digits);
  };
  return {resize, add};
}

}  // namespace

void detail::MatrixSink::start(std::int64_t rows, std::int64_t columns, const std::string& origin) const {
  if (rows < 0 || columns < 0)
    throw InputError(fmt::format("{}: the size is {} by {}", origin, rows, columns));
  if (rows > max_sparse_order || columns > max_sparse_order) {
    throw NumericalError(fmt::format("{}: the matrix is {} by {}, above the limit of {} rows and columns",
                                     origin, rows, columns, max_sparse_order));
  }
  resize(static_cast<Index>(rows), static_cast<Index>(columns));
}

DenseMatrix parse_matrix(std::string_view bytes, const std::string& origin, Digits digits) {
  DenseMatrix matrix;
  parse_any_matrix(bytes, origin, dense_sink(matrix, origin, digits));
  return matrix;
}

DenseMatrix detail::parse_square_matrix(std::string_view bytes, const std::string& origin, Digits digits,
                                        std::vector<std::string>& notices) {
  DenseMatrix matrix;
  MatrixSink sink = dense_sink(matrix, origin, digits);
  sink.notify = [&](const std::string& notice) { notices.push_back(notice); };
  sink.square = true;
  parse_any_matrix(bytes, origin, sink);
  return matrix;
}

SparseMatrix parse_sparse_matrix(std::string_view bytes, const std::string& origin, Digits digits) {
  SparseMatrix matrix;
  const auto add = [&](Index i, Index j, Number x) {
    if (digits == Digits::drop) x = {x.value};
    if (!is_exact_zero(x)) matrix.entries.push_back({i, j, std::move(x)});
  };
  parse_any_matrix(bytes, origin, {[&](Index rows, Index columns) { matrix = {rows, columns}; }, add});
  return matrix;
}

DenseMatrix read_matrix(const std::filesystem::path& file, Digits digits) {
  return parse_matrix(detail::read_bytes(file), file.string(), digits);
}

SparseMatrix read_sparse_matrix(const std::filesystem::path& file, Digits digits) {
  return parse_sparse_matrix(detail::read_bytes(file), file.string(), digits);
}

}  // namespace infsup::model
