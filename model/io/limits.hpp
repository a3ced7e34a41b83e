// Limits on input, far above real use. They turn a damaged file into a quick message.
#pragma once

#include <cstddef>
#include <cstdint>

namespace infsup::model::detail {

inline constexpr int min_digits = 10;  // of the reference
inline constexpr int max_digits = 10000;
inline constexpr std::size_t max_number_length = 20000;  // characters
inline constexpr int max_decimal_exponent = 9999;
inline constexpr std::uintmax_t max_file_bytes = std::uintmax_t{16} << 30U;
inline constexpr std::uintmax_t max_stream_bytes = std::uintmax_t{256} << 20U;  // from a pipe or device
inline constexpr std::size_t max_problem_bytes = std::size_t{4} << 20U;
inline constexpr std::int64_t max_initial_cells = 100'000'000;
inline constexpr std::size_t max_groups_per_entity = 256;
inline constexpr int max_expression_depth = 500;  // parentheses, calls and definitions inside each other
inline constexpr std::size_t max_expression_operations = 200'000;  // distinct ones
inline constexpr std::size_t max_problem_operations = 2'000'000;   // of all expressions of a file
inline constexpr int max_bisections = 12;
inline constexpr int max_threads = 1024;

}  // namespace infsup::model::detail
