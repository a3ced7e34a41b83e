#include "model/io/table/cells.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "model/io/text.hpp"
#include "model/io/words.hpp"

namespace infsup::model::detail {
namespace {

// Spares most cells of a large matrix the work of parsing them.
bool is_simple_decimal(std::string_view cell) {
  std::size_t k = cell.starts_with('-') ? 1 : 0;
  const auto digits = [&] {
    const std::size_t first = k;
    while (k < cell.size() && is_digit(cell[k])) ++k;
    return k > first;
  };
  if (!digits()) return false;
  if (k < cell.size() && cell[k] == '.') ++k, digits();
  if (k + 2 < cell.size() && cell[k] == 'e' && (cell[k + 1] == '+' || cell[k + 1] == '-')) k += 2, digits();
  return k == cell.size();
}

}  // namespace

std::optional<Number> number_with_mark(std::string_view cell, char mark) {
  const char other = mark == '.' ? ',' : '.';
  const auto is_grouping = [&](char c) { return c == other || c == ' ' || c == '\''; };
  const auto first = static_cast<std::size_t>(std::ranges::find_if(cell, is_grouping) - cell.begin());
  if (mark == '.' && first == cell.size()) return parse_number(cell);
  if (cell.ends_with(',')) return std::nullopt;
  std::string plain(cell.substr(0, first));
  std::string_view rest = cell.substr(first);
  if (!rest.empty()) {
    const auto lead = parse_integer(plain);
    if (!lead || *lead == 0 || *lead > 999 || *lead < -999) return std::nullopt;
    for (; rest.size() >= 4 && rest[0] == cell[first]; rest.remove_prefix(4)) {
      if (!std::ranges::all_of(rest.substr(1, 3), is_digit)) return std::nullopt;
      plain += rest.substr(1, 3);
    }
    if (!rest.empty() && (rest[0] != mark || std::ranges::any_of(rest, is_grouping))) return std::nullopt;
    plain += rest;
  }
  std::ranges::replace(plain, mark, '.');
  return parse_number(plain);
}

bool looks_numeric(std::string_view cell) {
  return is_simple_decimal(cell) || number_with_mark(cell, '.') || number_with_mark(cell, ',');
}

bool is_gap(std::string_view cell) {
  if (cell.find_first_not_of("-*") == std::string_view::npos) return true;
  if (cell.size() > 9) return false;
  if (cell[0] == '-' || cell[0] == '+') cell.remove_prefix(1);
  return is_one_of(lower_case(cell), {"—", "nan", "inf", "infinity", "na", "<na>", "n/a", "#n/a", "null",
                                      "none", "missing", "nothing"});
}

bool is_ellipsis(std::string_view cell) { return is_one_of(cell, {"...", "..", "…", "⋮", "⋯", "⋱"}); }

bool is_summary_label(std::string_view cell) {
  const std::string name = bare_name(cell);
  return name.starts_with("total") || name.ends_with("total") ||
         is_one_of(name,
                   {"sum", "sums", "summe", "gesamt", "somme", "all", "overall", "mean", "average", "avg",
                    "mittelwert", "median", "min", "max", "std", "count", "slope", "fit", "expected"}) ||
         is_rate_name(cell);
}

std::string bare_name(std::string_view title) {
  std::string text = lower_case(title);
  replace_all(text, "η", "eta");
  replace_all(text, "ℓ", "ell");
  // As in "2:estimator", which tells gnuplot's users the column.
  const std::size_t colon = text.find(':');
  if (colon != std::string::npos && parse_integer(text.substr(0, colon))) text.erase(0, colon);
  std::string name;
  for (const char c : text) {
    if (c == '#') name += 'n';
    if (is_letter_or_digit(c) || static_cast<unsigned char>(c) > 127) name += c;
  }
  return name;
}

bool is_rate_name(std::string_view title) {
  const std::string name = bare_name(title);
  return std::ranges::any_of(std::initializer_list<std::string_view>{"rate", "eoc", "order", "ratio"},
                             [&](auto word) { return name.starts_with(word) || name.ends_with(word); });
}

std::optional<Number> times_power_of_ten(const Number& x, int exponent) {
  if (exponent == 0 || (x.value == 0 && x.digits.empty())) return x;
  const std::string text = x.digits.empty() ? fmt::format("{:.0f}", x.value) : x.digits;
  const std::size_t e = std::min(text.find('e'), text.size());
  const std::int64_t own = e < text.size() ? parse_integer(text.substr(e + 1)).value_or(0) : 0;
  return parse_number(fmt::format("{}e{}", text.substr(0, e), own + exponent));
}

}  // namespace infsup::model::detail
