// Matrix Market: a banner, comments, a line of sizes, and one entry a line.
#include <fmt/core.h>

#include <algorithm>

#include "model/io/matrix_formats.hpp"
#include "model/io/text.hpp"

namespace infsup::model {
namespace detail {
namespace {

class MarketReader {
 public:
  MarketReader(std::string_view text, const std::string& origin, const MatrixSink& sink)
      : rest_(text), origin_(origin), sink_(sink) {}

  void read() {
    read_banner();
    if (!next_record()) fail("the file ends before the line of sizes");
    expect_words(coordinates_ ? 3 : 2, coordinates_ ? "rows, columns and entries" : "rows and columns");
    rows_ = integer(0, "the number of rows");
    columns_ = integer(1, "the number of columns");
    if (mirror_ != 0 && rows_ != columns_) {
      fail(fmt::format("a matrix with a symmetry must be square, not {} by {}", rows_, columns_));
    }
    // In floating point, since the sizes of a damaged file may overflow.
    const auto n = static_cast<double>(rows_);
    const double stored = mirror_ == 0 ? n * static_cast<double>(columns_) : n * (n + mirror_) / 2;
    const double count = coordinates_ ? static_cast<double>(integer(2, "the number of entries")) : stored;
    if (count > static_cast<double>(rest_.size())) {
      fail(fmt::format("{:.0f} entries are announced, but only {} bytes follow", count, rest_.size()));
    }
    announced_ = static_cast<std::int64_t>(count);
    sink_.start(rows_, columns_, origin_);
    coordinates_ ? read_coordinates() : read_array();
    if (next_record()) fail(fmt::format("there are more than the {} entries announced", announced_));
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError(fmt::format("{}, line {}: {}", origin_, line_, cause));
  }

  // Splits the next line that is not blank into words_.
  bool next_line() {
    for (words_.clear(); words_.empty() && !rest_.empty(); ++line_) {
      const std::size_t end = std::min(rest_.find('\n'), rest_.size());
      for (std::size_t k = 0; k < end; ++k) {
        const std::size_t first = k;
        while (k < end && rest_[k] != ' ' && rest_[k] != '\t') ++k;
        if (k > first) words_.push_back(rest_.substr(first, k - first));
      }
      rest_.remove_prefix(std::min(end + 1, rest_.size()));
    }
    return !words_.empty();
  }

  bool next_record() {
    while (next_line()) {
      words_.erase(std::ranges::find_if(words_, [](std::string_view word) { return word[0] == '%'; }),
                   words_.end());
      if (!words_.empty()) return true;
    }
    return false;
  }

  void next_entry(std::size_t words, const char* what) {
    if (!next_record()) fail(fmt::format("the file ends after {} of {} entries", found_, announced_));
    expect_words(words, what);
    ++found_;
  }

  void expect_words(std::size_t count, const char* what) const {
    if (words_.size() != count)
      fail(fmt::format("expected {}, but the line has {} fields", what, words_.size()));
  }

  std::string keyword(std::size_t k, const char* what, const std::vector<std::string>& known) const {
    if (k >= words_.size()) fail(fmt::format("the banner lacks the {} ({})", what, join(known)));
    std::string word = lower_case(words_[k]);
    if (std::ranges::find(known, word) == known.end()) fail(unknown_word(what, words_[k], known));
    return word;
  }

  void read_banner() {
    next_line();
    keyword(1, "object", {"matrix"});
    coordinates_ = keyword(2, "format", {"coordinate", "array"}) == "coordinate";
    const std::string field =
        keyword(3, "field", {"real", "double", "integer", "unsigned-integer", "pattern", "complex"});
    if (field == "complex") fail("the matrix is complex, and only real ones are supported");
    pattern_ = field == "pattern";
    if (pattern_ && !coordinates_) fail("a pattern needs the coordinate format");
    const std::string symmetry =
        keyword(4, "symmetry", {"general", "symmetric", "skew-symmetric", "hermitian"});
    mirror_ = symmetry == "general" ? 0 : symmetry == "skew-symmetric" ? -1 : 1;
  }

  // MATLAB and NumPy users write indices as 1.0000e+00.
  std::int64_t integer(std::size_t k, const char* what) const {
    if (const auto value = parse_integer(words_[k]); value && *value >= 0) return *value;
    const auto x = parse_number(words_[k]);
    if (x && x->value >= 0 && x->value < 1e15) {
      const auto value = static_cast<std::int64_t>(x->value);
      if (static_cast<double>(value) == x->value) return value;
    }
    fail(fmt::format("{} is {}, which is not a whole number from 0 to 10^18", what, in_quotes(words_[k])));
  }

  Index index(std::size_t k, const char* what, std::int64_t size) const {
    const std::int64_t i = integer(k, what);
    if (i < 1 || i > size) fail(fmt::format("{} is {}, but indices run from 1 to {}", what, i, size));
    return static_cast<Index>(i - 1);
  }

  void store(Index i, Index j) const {
    auto x = pattern_ ? Number{1} : parse_number(words_.back());
    if (!x) {
      const bool comma = words_.back().find(',') != std::string_view::npos;
      fail(fmt::format("{} is not a finite number{}", in_quotes(words_.back()),
                       comma ? "; Matrix Market needs a decimal point" : ""));
    }
    if (i == j && mirror_ < 0 && x->value != 0) fail("a skew-symmetric matrix has a zero diagonal");
    if (i != j && mirror_ != 0) sink_.add(j, i, mirror_ < 0 ? negated(*x) : *x);
    sink_.add(i, j, std::move(*x));
  }

  void read_array() {
    for (Index j = 0; j < columns_ && found_ < announced_; ++j) {
      for (Index i = mirror_ == 0 ? 0 : mirror_ > 0 ? j : j + 1; i < rows_; ++i) {
        next_entry(1, "one value");
        store(i, j);
      }
    }
  }

  // The format stores the lower triangle. The upper one serves as well, but a pair from both is ambiguous.
  void read_coordinates() {
    std::vector<std::pair<Index, Index>> lower, upper;
    while (found_ < announced_) {
      next_entry(pattern_ ? 2 : 3, pattern_ ? "a row and a column" : "a row, a column and a value");
      const Index i = index(0, "the row", rows_), j = index(1, "the column", columns_);
      store(i, j);
      if (mirror_ != 0 && i != j) (i > j ? lower : upper).emplace_back(std::max(i, j), std::min(i, j));
    }
    if (!upper.empty()) std::ranges::sort(lower);
    for (const auto& place : upper) {
      if (!std::ranges::binary_search(lower, place)) continue;
      throw InputError(
          fmt::format("{0}: the banner declares a symmetry, but both ({1}, {2}) and ({2}, {1}) are "
                      "listed; keep one triangle, or write \"general\"",
                      origin_, place.first + 1, place.second + 1));
    }
  }

  std::string_view rest_;
  const std::string& origin_;
  const MatrixSink& sink_;
  std::vector<std::string_view> words_;
  std::size_t line_ = 0;
  bool coordinates_ = false, pattern_ = false;
  int mirror_ = 0;  // entry (j, i) is this times entry (i, j)
  std::int64_t rows_ = 0, columns_ = 0, announced_ = 0, found_ = 0;
};

}  // namespace

bool is_matrix_market(std::string_view text) {
  const std::string start = lower_case(trim(text).substr(0, 14));
  return start.starts_with("%%matrixmarket") || start.starts_with("%matrixmarket");
}

void parse_matrix_market(std::string_view text, const std::string& origin, const MatrixSink& sink) {
  MarketReader(text, origin, sink).read();
}

}  // namespace detail

std::string to_matrix_market(const DenseMatrix& matrix) {
  std::string text =
      fmt::format("%%MatrixMarket matrix array real general\n{} {}\n", matrix.rows, matrix.columns);
  for (Index j = 0; j < matrix.columns; ++j) {
    for (Index i = 0; i < matrix.rows; ++i) text.append(detail::to_text(matrix.at(i, j))).push_back('\n');
  }
  return text;
}

std::string to_matrix_market(const SparseMatrix& matrix) {
  std::string text = fmt::format("%%MatrixMarket matrix coordinate real general\n{} {} {}\n", matrix.rows,
                                 matrix.columns, matrix.entries.size());
  for (const auto& [i, j, value] : matrix.entries)
    text += fmt::format("{} {} {}\n", i + 1, j + 1, detail::to_text(value));
  return text;
}

}  // namespace infsup::model
