// From the bytes of a file to UTF-8.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <memory>
#include <utility>

#include "model/io/limits.hpp"
#include "model/io/text.hpp"
#include "model/io/words.hpp"

namespace infsup::model::detail {
namespace {

// Collects code points as UTF-8, with "\n" line ends.
class TextBuilder {
 public:
  explicit TextBuilder(const std::string& origin) : origin_(origin) {}

  void add(char32_t c) {
    const bool after_return = std::exchange(after_return_, c == '\r');
    if (c == 0) fail("this is binary data, not text");
    if (c > 0x10FFFF || (c >= 0xD800 && c < 0xE000)) fail("the text is no valid Unicode");
    if ((c == '\n' && after_return) || c == 0xFEFF || c == 0x1A) return;
    if (c == '\r') c = '\n';
    const unsigned extra = c < 0x80 ? 0 : c < 0x800 ? 1 : c < 0x10000 ? 2 : 3;
    constexpr std::array<unsigned, 4> lead = {0, 0xC0, 0xE0, 0xF0};
    text += static_cast<char>(lead[extra] | (c >> (6 * extra)));
    for (unsigned i = extra; i-- > 0;) text += static_cast<char>(0x80U | ((c >> (6 * i)) & 0x3FU));
  }

  [[noreturn]] void fail(const char* cause) const {
    throw InputError(fmt::format("{}:{}: {}", origin_, 1 + std::ranges::count(text, '\n'), cause));
  }

  std::string text;

 private:
  const std::string& origin_;
  bool after_return_ = false;
};

void add_wide_text(std::string_view bytes, std::size_t width, bool big_endian, TextBuilder& builder) {
  const auto unit = [&](std::size_t at) {
    if (at + width > bytes.size()) builder.fail("the file ends within a character");
    char32_t c = 0;
    for (std::size_t k = 0; k < width; ++k) {
      c = c << 8U | static_cast<unsigned char>(bytes[at + (big_endian ? k : width - 1 - k)]);
    }
    return c;
  };
  for (std::size_t i = 0; i < bytes.size(); i += width) {
    char32_t c = unit(i);
    if (width == 2 && c >= 0xD800 && c < 0xDC00 && unit(i + 2) >> 10U == 0xDC00 >> 10U) {
      i += 2;
      c = 0x10000 + ((c - 0xD800) << 10U) + (unit(i) - 0xDC00);
    }
    builder.add(c);
  }
}

// The code point at `i`, which moves past it. A byte that starts no UTF-8 sequence is taken as Windows-1252.
char32_t next_narrow_character(std::string_view bytes, std::size_t& i) {
  const auto first = static_cast<unsigned char>(bytes[i++]);
  if (first < 0x80) return first;
  const std::size_t extra = first >= 0xF0 ? 3 : first >= 0xE0 ? 2 : 1;
  bool valid = first >= 0xC2 && first <= 0xF4 && i + extra <= bytes.size();
  char32_t c = first & (0x3FU >> extra);
  for (std::size_t k = 0; valid && k < extra; ++k) {
    const auto byte = static_cast<unsigned char>(bytes[i + k]);
    valid = byte >> 6U == 2;
    c = c << 6U | (byte & 0x3FU);
  }
  constexpr std::array<char32_t, 4> least = {0, 0x80, 0x800, 0x10000};
  if (valid && c >= least[extra] && c <= 0x10FFFF && (c < 0xD800 || c >= 0xE000)) {
    i += extra;
    return c;
  }
  constexpr std::u32string_view windows = U"€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ";
  return first < 0xA0 ? windows[first - 0x80] : first;
}

}  // namespace

std::string read_bytes(const std::filesystem::path& file) {
  const auto failure = [&](const std::string& cause) {
    return InputError(fmt::format("{}: cannot read the file: {}", file.string(), cause));
  };
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> stream(std::fopen(file.c_str(), "rb"), std::fclose);
  if (!stream) throw failure(std::strerror(errno));
  std::error_code no_size;
  const std::uintmax_t size = std::filesystem::file_size(file, no_size);
  const std::uintmax_t limit = no_size ? max_stream_bytes : max_file_bytes;
  const std::string too_long = fmt::format("it is longer than the limit of {} MiB", limit >> 20U);
  if (!no_size && size > limit) throw failure(too_long);

  std::string bytes;
  if (!no_size) bytes.reserve(size);
  std::array<char, 1U << 16U> buffer{};
  while (const std::size_t count = std::fread(buffer.data(), 1, buffer.size(), stream.get())) {
    if (bytes.size() + count > limit) throw failure(too_long);
    bytes.append(buffer.data(), count);
  }
  if (std::ferror(stream.get()) != 0) throw failure(std::strerror(errno));
  return bytes;
}

std::string decode_verbatim(std::string_view bytes, const std::string& origin) {
  using namespace std::string_view_literals;
  if (bytes.starts_with("\x1F\x8B") || bytes.starts_with("PK\x03\x04")) {
    throw InputError(origin + ": this is a compressed file or a workbook; unpack it, or export it as text");
  }
  // Without a mark, the zero bytes of the first two characters tell UTF-16.
  const auto zeros_at = [&](std::size_t k) {
    return bytes.size() >= 4 && bytes[k] == 0 && bytes[k + 2] == 0 && bytes[1 - k] != 0 && bytes[3 - k] != 0;
  };
  TextBuilder builder(origin);
  if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv)) {
    add_wide_text(bytes, 4, bytes[0] == 0, builder);
  } else if (bytes.starts_with("\xFF\xFE") || zeros_at(1)) {
    add_wide_text(bytes, 2, false, builder);
  } else if (bytes.starts_with("\xFE\xFF") || zeros_at(0)) {
    add_wide_text(bytes, 2, true, builder);
  } else if (std::ranges::all_of(bytes, [](char c) { return (c >= ' ' && c < 127) || c == '\n'; })) {
    return std::string(bytes);
  } else {
    builder.text.reserve(bytes.size());
    for (std::size_t i = 0; i < bytes.size();) builder.add(next_narrow_character(bytes, i));
  }
  return std::move(builder.text);
}

std::string plain_typography(std::string text) {
  for (const std::string_view blank : {"\u00A0", "\u202F", "\u2009"}) replace_all(text, blank, " ");
  for (const std::string_view dash : {"\u2212", "\u2013"}) replace_all(text, dash, "-");
  replace_all(text, "\u200B", "");
  return text;
}

std::string decode_text(std::string_view bytes, const std::string& origin) {
  return plain_typography(decode_verbatim(bytes, origin));
}

std::string read_text(const std::filesystem::path& file) {
  return decode_text(read_bytes(file), file.string());
}

}  // namespace infsup::model::detail
