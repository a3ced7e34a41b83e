// Text as people save and type it. Every reader of text starts here.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "model/basics.hpp"

namespace infsup::model::detail {

// The whole file. Throws InputError with the system's reason.
std::string read_bytes(const std::filesystem::path& file);

// Valid UTF-8 with "\n" line ends, from UTF-8, UTF-16 or UTF-32 with or without a byte-order mark, or else
// Windows-1252. No-break spaces become spaces and minus signs and en dashes hyphens. Binary data throws
// InputError; `origin` opens the message.
std::string decode_text(std::string_view bytes, const std::string& origin);
// The two halves of decode_text. The name of a file needs the first alone.
std::string decode_verbatim(std::string_view bytes, const std::string& origin);
std::string plain_typography(std::string text);
std::string read_text(const std::filesystem::path& file);

std::string_view trim(std::string_view text);
std::string lower_case(std::string_view text);
// Keeps empty pieces, so that piece i of split(text, '\n') is line i + 1.
std::vector<std::string_view> split(std::string_view text, char separator);
std::string join(const std::vector<std::string>& words, std::string_view separator = ", ");

// A finite decimal such as "-1.5e-3", "+.5", "2." or Fortran's "1.0D-3" and "1.0-100", and nothing else.
std::optional<Number> parse_number(std::string_view text);
std::optional<std::int64_t> parse_integer(std::string_view text);
// All digits of the number, or the shortest decimal that gives its double back.
std::string to_text(const Number& number);

// Users' text for a message: in quotes, without control characters, and shortened if long.
std::string in_quotes(std::string_view text);
// The candidate that `word` may be a slip or a short or long form of, letter case aside; empty if none is
// close.
std::string close_spelling(std::string_view word, const std::vector<std::string>& candidates);
// As in: unknown key "forse"; the nearest is "force". If none is close it lists the known words, if they are
// few.
std::string unknown_word(std::string_view what, std::string_view word, const std::vector<std::string>& known);

}  // namespace infsup::model::detail
