// The readers behind model/matrix_file.hpp.
#pragma once

#include <cstdint>
#include <functional>

#include "model/matrix_file.hpp"

namespace infsup::model::detail {

inline constexpr std::int64_t max_dense_entries = std::int64_t{1} << 28U;  // 16384 by 16384
inline constexpr std::int64_t max_sparse_order = 100'000'000;

// Where a reader puts what it finds: first the size, then the entries. Entries at the same place add up.
struct MatrixSink {
  std::function<void(Index rows, Index columns)> resize;
  std::function<void(Index row, Index column, Number value)> add;
  std::function<void(const std::string& notice)> notify = [](const std::string&) {};
  bool square = false;  // whether only a square matrix will do, which tells labels from entries

  // Checks the size before it passes it on.
  void start(std::int64_t rows, std::int64_t columns, const std::string& origin) const;
};

// read_matrix where a square one is expected. What it had to choose adds to `notices`.
DenseMatrix parse_square_matrix(std::string_view bytes, const std::string& origin, Digits digits,
                                std::vector<std::string>& notices);

bool is_matrix_market(std::string_view text);
void parse_matrix_market(std::string_view text, const std::string& origin, const MatrixSink& sink);
void parse_text_matrix(std::string text, const std::string& origin, const MatrixSink& sink);

inline constexpr std::string_view npy_magic = "\x93NUMPY";
void parse_npy(std::string_view bytes, const std::string& origin, const MatrixSink& sink);

Number negated(Number x);
// Without rounding, for decimals and for integers below 10^15. Throws InputError if it overflows a double.
Number exact_sum(const Number& a, const Number& b, const std::string& origin);

}  // namespace infsup::model::detail
