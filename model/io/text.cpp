#include "model/io/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <limits>
#include <numeric>

#include "model/io/limits.hpp"

namespace infsup::model::detail {
namespace {

// Insertions, deletions, substitutions and swaps of neighbours.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> before(b.size() + 1), last(b.size() + 1), row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    before.swap(last);
    last.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] = std::min({last[j] + 1, row[j - 1] + 1, last[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        row[j] = std::min(row[j], before[j - 2] + 1);
      }
    }
  }
  return row.back();
}

std::string_view take_digits(std::string_view& text) {
  std::size_t count = 0;
  while (count < text.size() && text[count] >= '0' && text[count] <= '9') ++count;
  const std::string_view digits = text.substr(0, count);
  text.remove_prefix(count);
  return digits;
}

bool take_one_of(std::string_view& text, std::string_view characters) {
  if (text.empty() || characters.find(text[0]) == std::string_view::npos) return false;
  text.remove_prefix(1);
  return true;
}

}  // namespace

std::string_view trim(std::string_view text) {
  constexpr std::string_view blanks = " \t\r\n\f\v";
  const std::size_t first = text.find_first_not_of(blanks);
  if (first == std::string_view::npos) return {};
  return text.substr(first, text.find_last_not_of(blanks) - first + 1);
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return lower;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> pieces;
  for (;;) {
    const std::size_t end = text.find(separator);
    pieces.push_back(text.substr(0, end));
    if (end == std::string_view::npos) return pieces;
    text.remove_prefix(end + 1);
  }
}

std::string join(const std::vector<std::string>& words, std::string_view separator) {
  std::string text;
  for (std::size_t i = 0; i < words.size(); ++i) text.append(i == 0 ? "" : separator).append(words[i]);
  return text;
}

std::optional<std::int64_t> parse_integer(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  std::int64_t value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return value;
}

std::optional<Number> parse_number(std::string_view text) {
  if (text.size() > max_number_length) return std::nullopt;
  const bool negative = text.starts_with('-');
  take_one_of(text, "+-");
  std::string_view whole = take_digits(text);
  const bool point = take_one_of(text, ".");
  std::string_view fraction = take_digits(text);
  if (whole.empty() && fraction.empty()) return std::nullopt;

  std::int64_t exponent = 0;
  if (!text.empty()) {
    // Fortran drops the letter before an exponent of three digits.
    const bool bare = point && text.size() == 4 && (text[0] == '+' || text[0] == '-');
    const auto written = bare || take_one_of(text, "eEdDqQ") ? parse_integer(text) : std::nullopt;
    if (!written || *written > max_decimal_exponent || *written < -max_decimal_exponent) return std::nullopt;
    exponent = *written;
  }

  // The plain form is a JSON number too.
  while (whole.starts_with('0')) whole.remove_prefix(1);
  while (fraction.ends_with('0')) fraction.remove_suffix(1);
  Number number;
  std::string& digits = number.digits;
  digits.append(negative ? "-" : "").append(whole.empty() ? "0" : whole);
  if (!fraction.empty()) digits.append(".").append(fraction);
  if (exponent != 0) digits.append("e").append(std::to_string(exponent));
  if (std::from_chars(digits.data(), digits.data() + digits.size(), number.value).ec != std::errc()) {
    const auto zeros = static_cast<std::int64_t>(whole.empty() ? fraction.find_first_not_of('0') : 0);
    if (exponent + std::ssize(whole) - zeros > 0) return std::nullopt;  // too large, not too small
  }
  if (fraction.empty() && exponent == 0 && whole.size() <= 15) digits.clear();
  return number;
}

std::string to_text(const Number& number) {
  return number.digits.empty() ? fmt::format("{}", number.value) : number.digits;
}

std::string in_quotes(std::string_view text) {
  std::size_t length = std::min<std::size_t>(text.size(), 60);
  while (length > 0 && length < text.size() && static_cast<unsigned char>(text[length]) >> 6U == 2) --length;
  std::string shown(text.substr(0, length));
  std::ranges::replace_if(
      shown, [](unsigned char c) { return c < ' ' || c == 127; }, '?');
  return fmt::format("\"{}{}\"", shown, length < text.size() ? "..." : "");
}

std::string close_spelling(std::string_view word, const std::vector<std::string>& candidates) {
  constexpr std::size_t compared = 64;
  const std::string typed = lower_case(word.substr(0, compared));
  std::string nearest;
  std::size_t least = std::numeric_limits<std::size_t>::max();
  for (const std::string& candidate : candidates) {
    const std::string known = lower_case(std::string_view(candidate).substr(0, compared));
    const std::size_t edits = edit_distance(typed, known), longer = std::max(typed.size(), known.size());
    // Two edits turn one short word into another, as "traction" into "reaction" with its first letter.
    const std::size_t slips = longer < 3 ? 0 : longer < 6 || typed[0] != known[0] ? 1 : longer < 12 ? 2 : 3;
    const bool prefix =
        (known.starts_with(typed) || typed.starts_with(known)) && std::min(typed.size(), known.size()) >= 3;
    if (edits > slips && !prefix) continue;
    // An abbreviation, or a longer form, counts as little more than one edit.
    const std::size_t distance = prefix ? std::min<std::size_t>(2 * edits, 3) : 2 * edits;
    if (distance < least) {
      least = distance;
      nearest = candidate;
    }
  }
  return nearest;
}

std::string unknown_word(std::string_view what, std::string_view word,
                         const std::vector<std::string>& known) {
  constexpr std::size_t most_listed = 24;
  const std::string message = fmt::format("unknown {} {}", what, in_quotes(word));
  const std::string nearest = close_spelling(word, known);
  if (!nearest.empty()) return message + "; the nearest is " + in_quotes(nearest);
  return known.empty() || known.size() > most_listed ? message : message + "; expected one of " + join(known);
}

}  // namespace infsup::model::detail
