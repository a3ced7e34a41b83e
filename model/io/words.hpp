// Small tests on text, which do not depend on the locale.
#pragma once

#include <algorithm>
#include <initializer_list>
#include <string>
#include <string_view>

namespace infsup::model::detail {

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline bool is_letter_or_digit(char c) {
  return is_digit(c) || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

inline bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

inline bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

inline void replace_all(std::string& text, std::string_view part, std::string_view replacement) {
  std::string result;
  std::size_t copied = 0;
  for (std::size_t at = 0; (at = text.find(part, copied)) != std::string::npos; copied = at + part.size())
    result.append(text, copied, at - copied).append(replacement);
  if (copied > 0) text = result.append(text, copied);
}

}  // namespace infsup::model::detail
