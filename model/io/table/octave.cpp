#include "model/io/table/octave.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "model/io/table/rows.hpp"
#include "model/io/text.hpp"
#include "model/io/words.hpp"

namespace infsup::model::detail {
namespace {

// A variable as the file lists it: lines such as "# rows: 4", and then its numbers.
struct SavedVariable {
  std::size_t line = 0;
  std::map<std::string_view, std::string_view> header{};
  std::vector<std::pair<std::size_t, std::string_view>> values{};  // with their lines
};

std::vector<SavedVariable> saved_variables(std::string_view text) {
  std::vector<SavedVariable> variables;
  std::size_t number = 0;
  for (std::string_view line : split(text, '\n')) {
    ++number;
    line = trim(line);
    if (line.starts_with('#') || line.starts_with('%')) {
      const std::size_t colon = line.find(':');
      if (colon == std::string_view::npos) continue;
      const std::string_view key = trim(line.substr(1, colon - 1));
      if (key == "name") variables.push_back({number});
      if (!variables.empty()) variables.back().header[key] = trim(line.substr(colon + 1));
    } else if (!variables.empty()) {
      for (const std::string_view cell : split_cells(line, ' '))
        variables.back().values.emplace_back(number, cell);
    }
  }
  return variables;
}

class VariableReader {
 public:
  VariableReader(SavedVariable& saved, const std::string& origin)
      : saved_(saved), origin_(origin), variable_{std::string(saved.header["name"]), saved.line} {}

  OctaveVariable read() {
    const std::string_view type = saved_.header["type"];
    if (contains(type, "complex") || contains(type, "permutation") ||
        !(type.ends_with("matrix") || type.ends_with("scalar"))) {
      fail(saved_.line, fmt::format("the type is {}; save a real matrix, as full(A)", in_quotes(type)));
    }
    const bool by_columns = saved_.header.contains("ndims");
    if (by_columns && stated("ndims") != 2) fail(saved_.line, "the array has more than two dimensions");
    if (type.ends_with("matrix")) {
      variable_.rows = by_columns ? next_index(largest) : stated("rows");
      variable_.columns = by_columns ? next_index(largest) : stated("columns");
    }
    const std::int64_t m = variable_.rows, n = variable_.columns;
    if (contains(type, "sparse")) {
      for (std::int64_t k = stated("nnz"); k > 0; --k) {
        const std::int64_t i = next_index(m), j = next_index(n);
        add(i - 1, j - 1);
      }
    } else if (contains(type, "diagonal")) {
      for (std::int64_t k = 0; k < std::min(m, n); ++k) add(k, k);
    } else {
      for (std::int64_t k = 0; k < m * n; ++k) by_columns ? add(k % m, k / m) : add(k / n, k % n);
    }
    if (next_ < saved_.values.size())
      fail(saved_.values[next_].first, "there are more entries than the header says");
    return std::move(variable_);
  }

 private:
  static constexpr std::int64_t largest = 2'000'000'000;

  [[noreturn]] void fail(std::size_t line, const std::string& cause) const {
    throw InputError(fmt::format("{}, line {}: {}: {}", origin_, line, in_quotes(variable_.name), cause));
  }

  std::int64_t stated(const char* key) {
    const std::int64_t count = parse_integer(saved_.header[key]).value_or(-1);
    if (count < 0 || count > largest) fail(saved_.line, fmt::format("the header gives no count of {}", key));
    return count;
  }

  const std::pair<std::size_t, std::string_view>& next() {
    if (next_ == saved_.values.size()) fail(saved_.line, "there are fewer entries than the header says");
    return saved_.values[next_++];
  }

  std::int64_t next_index(std::int64_t most) {
    const auto& [line, cell] = next();
    const std::int64_t index = parse_integer(cell).value_or(0);
    if (index < 1 || index > most)
      fail(line, fmt::format("{} is no index from 1 to {}", in_quotes(cell), most));
    return index;
  }

  void add(std::int64_t row, std::int64_t column) {
    const auto& [line, cell] = next();
    std::optional<Number> value = parse_number(cell);
    if (!value) fail(line, in_quotes(cell) + " is not a finite number");
    variable_.entries.push_back({row, column, std::move(*value)});
  }

  SavedVariable& saved_;
  const std::string& origin_;
  OctaveVariable variable_;
  std::size_t next_ = 0;
};

}  // namespace

std::vector<OctaveVariable> read_octave_variables(std::string_view text, const std::string& origin) {
  if (!contains(text, "name:") || !contains(text, "type:")) return {};
  std::vector<SavedVariable> saved = saved_variables(text);
  // Other files may have comments on a name and a type, but not these.
  const auto is_octaves = [](SavedVariable& variable) {
    return variable.header["type"].ends_with("matrix") &&
           (variable.header.contains("rows") || variable.header.contains("ndims"));
  };
  if (std::ranges::none_of(saved, is_octaves)) return {};
  std::vector<OctaveVariable> variables;
  variables.reserve(saved.size());
  for (SavedVariable& variable : saved) variables.push_back(VariableReader(variable, origin).read());
  return variables;
}

}  // namespace infsup::model::detail
