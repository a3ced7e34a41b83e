// What programs print around a table: rules, borders, its size, and a common factor.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "model/io/table/cells.hpp"
#include "model/io/table/markup.hpp"
#include "model/io/table/printout.hpp"
#include "model/io/table/rows.hpp"
#include "model/io/text.hpp"
#include "model/io/words.hpp"

namespace infsup::model::detail {
namespace {

using Words = std::vector<std::string_view>;

// Box-drawing characters are U+2500 to U+257F.
void replace_box_drawing(std::string& text) {
  if (text.find("\xE2\x94") == std::string::npos && text.find("\xE2\x95") == std::string::npos) return;
  // Julia's data frames have one bar, behind the index, and otherwise blanks.
  const bool one_bar = contains(text, "Row │") && !contains(text, "│ Row │");
  for (const std::string_view bar : {"│", "┃", "┆", "║"}) replace_all(text, bar, one_bar ? " " : "|");
  std::string plain;
  for (std::size_t k = 0; k < text.size(); ++k) {
    const bool drawn =
        k + 2 < text.size() && text[k] == '\xE2' && is_one_of({&text[k + 1], 1}, {"\x94", "\x95"});
    plain += drawn ? '-' : text[k];
    if (drawn) k += 2;
  }
  text = std::move(plain);
}

bool is_rule(std::string_view line) {
  if (line.find_first_not_of("-=_+|:~ \t") != std::string_view::npos) return false;
  return contains(line, "---") || contains(line, "===") || contains(line, "__") ||
         (contains(line, "|") && contains(line, "-"));
}

// The number of rows in "4×4 Matrix{Float64}:", "[4 rows x 4 columns]" and their like.
std::optional<std::int64_t> stated_rows(std::string_view line, const Words& words) {
  const auto leading = [](std::string_view word) {
    return parse_integer(word.substr(0, word.find_first_not_of("0123456789")));
  };
  if (words.size() < 2) return std::nullopt;
  const bool julia = (contains(words[0], "×") || words[0].ends_with("-element")) &&
                     (contains(line, "{") || is_one_of(words[1], {"DataFrame", "table", "BitMatrix:"}));
  if (julia || (words[1] == "x" && contains(line, "Matrix of class"))) return leading(words[0]);
  if (line.starts_with('[') && contains(line, " rows x ")) return leading(words[0].substr(1));
  if (line.starts_with("# A tibble:") && words.size() > 3) return leading(words[3]);
  if (line.starts_with("shape: (")) return leading(line.substr(8));
  return std::nullopt;
}

bool tells_of_omission(std::string_view line, bool tibble) {
  if (line.starts_with('#')) return tibble && (contains(line, "more row") || contains(line, "more variable"));
  return contains(line, "max.print") || line.ends_with("rows omitted") || line.ends_with("row omitted") ||
         line.ends_with("columns omitted") || line.ends_with("column omitted");
}

// The factor in "1.0e+03 *", also behind "A =".
std::optional<std::string> common_factor(std::string_view line) {
  constexpr std::string_view octave = "Common scale factor is";
  if (line.starts_with(octave)) return std::string(trim(line.substr(octave.size())));
  if (line.starts_with('#') || line.starts_with('%')) return std::nullopt;
  for (const std::string_view times : {"*", "×"}) {
    if (!line.ends_with(times)) continue;
    line.remove_suffix(times.size());
    const std::string factor = without_markup(line.substr(line.find('=') + 1));
    return looks_numeric(factor) ? std::optional(factor) : std::nullopt;
  }
  return std::nullopt;
}

// As in "(1,2)  4", with which MATLAB, Octave and SciPy list the entries of a sparse matrix.
bool is_coordinate_entry(std::string_view line) {
  const std::size_t close = line.find(')');
  if (!line.starts_with('(') || close == std::string_view::npos) return false;
  const Words place = split(line.substr(1, close - 1), ',');
  const Words rest = split_cells(line.substr(close + 1), ' ');
  return place.size() == 2 && parse_integer(trim(place[0])) && parse_integer(trim(place[1])) &&
         (rest.size() == 1 || (rest.size() == 2 && rest[0] == "->")) && looks_numeric(rest.back());
}

// Julia and R print a dot for a zero that a sparse matrix does not store.
void replace_lone_dots(std::string& text) {
  if (contains(text, "Matrix of class")) {
    for (const std::string_view next : {" ", " ", "\n"})
      replace_all(text, fmt::format(" .{}", next), fmt::format(" 0{}", next));
    if (text.ends_with(" .")) text.back() = '0';
  }
  if (contains(text, "⋅") && !contains(text, "⋅10") && !contains(text, "⋅ 10^")) replace_all(text, "⋅", "0");
}

void remove_markdown(std::string& text) {
  if (!contains(text, "|")) return;
  std::string plain;
  for (const std::string_view line : split(text, '\n')) {
    for (const std::string_view cell : split(line, '|')) {
      const std::string bare = contains(line, "|") && is_word(trim(cell)) ? without_markup(cell) : "";
      plain.append(looks_numeric(bare) || is_ellipsis(bare) ? bare : cell) += '|';
    }
    plain.back() = '\n';
  }
  text = std::move(plain);
}

class DecorationRemover {
 public:
  explicit DecorationRemover(Printout& printout) : out_(printout) {}

  // Whether the line is decoration.
  bool takes(std::string_view line, std::size_t number) {
    const std::string_view before = std::exchange(previous_, line);
    if (line == "---" && !before.empty() && is_digit(before[0]) && split_cells(before, ' ')[0].ends_with(':'))
      out_.fail_as_elided(number);  // by R's data.table
    if (is_rule(line)) return true;
    if (line.size() > 200) return below_numbers_ = true, false;
    if (tells_of_omission(line, out_.row_count.has_value())) out_.fail_as_elided(number);
    if (is_coordinate_entry(line))
      out_.fail(number, "this lists entries by their coordinates; write the full matrix, or Matrix Market");
    if (const auto factor = common_factor(line)) return take_factor(*factor, number), true;
    const Words words = split_cells(line, ' ');
    if (const auto rows = stated_rows(line, words)) {
      if (out_.row_count) out_.fail_as_second_table(number);
      out_.row_count = *rows;
      return true;
    }
    if (line.starts_with("dtype: ") || (line.starts_with("Name: ") && contains(line, "dtype: ")))
      return out_.indexed = true;  // below a series of pandas
    below_numbers_ |= !words.empty() && looks_numeric(words[0]);
    // The ends of gnuplot's inline data.
    return (line.starts_with('$') && contains(line, "<<")) || line == "EOD";
  }

 private:
  void take_factor(const std::string& text, std::size_t number) {
    if (below_numbers_ || out_.exponent != 0) out_.fail_as_second_table(number);
    const double factor = number_with_mark(text, contains(text, ",") ? ',' : '.').value_or(Number{}).value;
    const double exponent = factor > 0 ? std::round(std::log10(factor)) : 0;
    if (!(std::abs(factor / std::pow(10, exponent) - 1) < 1e-14))
      out_.fail(number,
                fmt::format("the common factor {} is no power of ten; multiply it in", in_quotes(text)));
    out_.exponent = static_cast<int>(exponent);
  }

  Printout& out_;
  std::string_view previous_;
  bool below_numbers_ = false;
};

}  // namespace

void remove_decoration(Printout& printout) {
  std::string& text = printout.text;
  replace_box_drawing(text);
  remove_markdown(text);
  replace_lone_dots(text);
  DecorationRemover remover(printout);
  std::size_t number = 0;
  for (const std::string_view line : split(text, '\n')) {
    ++number;
    if (!trim(line).empty() && remover.takes(trim(line), number))
      std::fill_n(text.begin() + (line.data() - text.data()), line.size(), ' ');
  }
}

}  // namespace infsup::model::detail
