// NumPy's .npy, versions 1 to 3: a magic string, a Python dictionary with type, order and shape, then the
// items.
#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cmath>

#include "model/io/matrix_formats.hpp"
#include "model/io/text.hpp"

namespace infsup::model {
namespace detail {
namespace {

std::uint64_t npy_bits(const char* bytes, std::size_t size, bool big_endian) {
  std::uint64_t bits = 0;
  for (std::size_t k = 0; k < size; ++k) {
    bits = bits << 8U | static_cast<unsigned char>(bytes[big_endian ? k : size - 1 - k]);
  }
  return bits;
}

double from_half_precision(std::uint64_t bits) {
  const auto exponent = static_cast<int>(bits >> 10U & 31U);
  const auto fraction = static_cast<double>(bits & 1023U);
  const double size = exponent == 31  ? HUGE_VAL
                      : exponent == 0 ? std::ldexp(fraction, -24)
                                      : std::ldexp(1024 + fraction, exponent - 25);
  return (bits >> 15U) != 0 ? -size : size;
}

struct NpyType {
  char kind = 'f';  // or i, u, b
  std::size_t size = 8;
  bool big_endian = false;

  Number read(const char* bytes) const {
    const std::uint64_t bits = npy_bits(bytes, size, big_endian);
    if (kind == 'f' && size == 8) return {std::bit_cast<double>(bits)};
    if (kind == 'f' && size == 4) return {std::bit_cast<float>(static_cast<std::uint32_t>(bits))};
    if (kind == 'f') return {from_half_precision(bits)};
    if (kind != 'i') return whole(bits);
    const std::size_t unused = 64 - 8 * size;
    return whole(static_cast<std::int64_t>(bits << unused) >> unused);
  }

  template <class Integer>
  static Number whole(Integer i) {
    const auto nearest = static_cast<double>(i);
    return {nearest, std::abs(nearest) < 0x1p53 ? std::string() : std::to_string(i)};
  }
};

// What follows "key": in the dictionary.
std::string_view npy_value(std::string_view header, const std::string& key, const std::string& origin) {
  const std::size_t colon =
      header.find(':', std::min(header.find("'" + key + "'"), header.find('"' + key + '"')));
  const std::string_view value = colon == std::string_view::npos ? "" : trim(header.substr(colon + 1));
  if (value.empty()) throw InputError(fmt::format("{}: the .npy header has no '{}'", origin, key));
  return value;
}

NpyType npy_type(std::string_view header, const std::string& origin) {
  const std::string_view value = npy_value(header, "descr", origin);
  if (value[0] == '[') throw InputError(origin + ": the array holds records, not numbers");
  const std::string_view written = value.substr(1, value.find(value[0], 1) - 1);
  const std::string_view name = written.substr(std::min(written.find_first_not_of("<>=|"), written.size()));
  for (const std::string_view known :
       {"f2", "f4", "f8", "i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8", "b1"}) {
    if (name == known) return {name[0], static_cast<std::size_t>(name[1] - '0'), written.starts_with('>')};
  }
  if (name.starts_with('c'))
    throw InputError(origin + ": the matrix is complex, and only real ones are supported");
  throw InputError(
      fmt::format("{}: the items have the type {}; save them as float16, float32, float64, integers or bool",
                  origin, in_quotes(written)));
}

// Rows and columns; a vector is one column.
std::vector<std::int64_t> npy_shape(std::string_view header, const std::string& origin) {
  const std::string_view value = npy_value(header, "shape", origin);
  const std::size_t close = value.find(')');
  if (value[0] != '(' || close == std::string_view::npos)
    throw InputError(origin + ": the shape is not a tuple");
  std::vector<std::int64_t> shape;
  for (std::string_view word : split(value.substr(1, close - 1), ',')) {
    word = trim(word);
    if (word.ends_with('L')) word.remove_suffix(1);  // from Python 2
    if (word.empty()) continue;
    const auto length = parse_integer(word);
    if (!length || *length < 0)
      throw InputError(fmt::format("{}: the shape holds {}", origin, in_quotes(word)));
    shape.push_back(*length);
  }
  if (shape.size() > 2) {
    throw InputError(
        fmt::format("{}: the array has {} dimensions, and a matrix has 2", origin, shape.size()));
  }
  shape.resize(2, 1);
  return shape;
}

// Removes the header from `bytes`.
std::string_view take_npy_header(std::string_view& bytes, const std::string& origin) {
  const std::string cut = origin + ": the file ends inside the .npy header";
  if (bytes.size() < 12) throw InputError(cut);
  const int version = static_cast<unsigned char>(bytes[6]);
  if (version < 1 || version > 3) {
    throw InputError(fmt::format("{}: .npy version {} is not one of 1, 2 and 3", origin, version));
  }
  const std::size_t start = version == 1 ? 10 : 12;
  const std::size_t length = npy_bits(&bytes[8], start - 8, false);
  if (length > bytes.size() - start) throw InputError(cut);
  const std::string_view header = bytes.substr(start, length);
  bytes.remove_prefix(start + length);
  return header;
}

}  // namespace

void parse_npy(std::string_view bytes, const std::string& origin, const MatrixSink& sink) {
  const std::string_view header = take_npy_header(bytes, origin);
  const NpyType type = npy_type(header, origin);
  const std::string_view order = npy_value(header, "fortran_order", origin);
  const bool by_columns = order.starts_with("True");
  if (!by_columns && !order.starts_with("False"))
    throw InputError(origin + ": fortran_order is neither True nor False");
  const std::vector<std::int64_t> shape = npy_shape(header, origin);
  const std::int64_t rows = shape[0], columns = shape[1];
  const double needed =
      static_cast<double>(rows) * static_cast<double>(columns) * static_cast<double>(type.size);
  if (needed != static_cast<double>(bytes.size())) {
    throw InputError(
        fmt::format("{}: a {} by {} array needs {:.0f} bytes after the header, but the file has {}", origin,
                    rows, columns, needed, bytes.size()));
  }
  sink.start(rows, columns, origin);
  // In strips of rows, so that neither order runs against the cache.
  constexpr Index strip = 32;
  for (Index top = 0; top < rows; top += strip) {
    for (Index j = 0; j < columns; ++j) {
      for (Index i = top; i < std::min<std::int64_t>(top + strip, rows); ++i) {
        Number x = type.read(&bytes[type.size * (by_columns ? j * rows + i : i * columns + j)]);
        if (!std::isfinite(x.value)) {
          throw InputError(
              fmt::format("{}: the entry in row {}, column {} is not a finite number", origin, i + 1, j + 1));
        }
        sink.add(i, j, std::move(x));
      }
    }
  }
}

}  // namespace detail

std::string to_npy(const DenseMatrix& matrix) {
  std::string header = fmt::format("{{'descr': '<f8', 'fortran_order': True, 'shape': ({}, {}), }}",
                                   matrix.rows, matrix.columns);
  header.resize(117, ' ');  // the items start at byte 128
  std::string bytes = std::string(detail::npy_magic) + std::string("\1\0\x76\0", 4) + header + '\n';
  for (const double value : matrix.values) {
    const auto bits = std::bit_cast<std::uint64_t>(value);
    for (unsigned shift = 0; shift < 64; shift += 8) bytes.push_back(static_cast<char>(bits >> shift));
  }
  return bytes;
}

}  // namespace infsup::model
