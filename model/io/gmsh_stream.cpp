#include "model/io/gmsh_stream.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cmath>

#include "model/io/text.hpp"

namespace infsup::model::detail {
namespace {

bool is_blank(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }

std::string not_a_value(std::string_view what, std::string_view word) {
  if (!word.starts_with('$')) return fmt::format("expected {}, not {}", what, in_quotes(word));
  return fmt::format("{} comes too early: the section holds less than its header says", in_quotes(word));
}

}  // namespace

void GmshStream::fail(const std::string& cause) const {
  if (binary_) throw InputError(fmt::format("{}: byte {}: {}", origin_, last_, cause));
  throw InputError(
      fmt::format("{}:{}: {}", origin_, 1 + std::ranges::count(bytes_.substr(0, last_), '\n'), cause));
}

bool GmshStream::at_end() {
  while (at_ < bytes_.size() && is_blank(bytes_[at_])) ++at_;
  return at_ == bytes_.size();
}

std::string_view GmshStream::word() {
  if (at_end()) fail("the file ends too early");
  last_ = at_;
  while (at_ < bytes_.size() && !is_blank(bytes_[at_])) ++at_;
  return bytes_.substr(last_, at_ - last_);
}

std::string_view GmshStream::rest_of_line() {
  const std::string_view line = bytes_.substr(at_, bytes_.find('\n', at_) - at_);
  at_ = std::min(at_ + line.size() + 1, bytes_.size());
  return trim(line);
}

std::int64_t GmshStream::text_integer() {
  const std::string_view text = word();
  const std::optional<std::int64_t> value = parse_integer(text);
  if (!value) fail(not_a_value("a whole number", text));
  return *value;
}

std::int64_t GmshStream::checked_count(std::int64_t count, std::string_view items) const {
  const auto left = static_cast<std::int64_t>(bytes_.size() - at_);
  if (count < 0 || count > left / 2) {
    fail(fmt::format("the header claims {} {}, but only {} bytes follow", count, items, left));
  }
  return count;
}

bool GmshStream::skip_past(std::string_view marker) {
  const std::size_t found = bytes_.find(marker, at_);
  if (found != std::string_view::npos) at_ = found + marker.size();
  return found != std::string_view::npos;
}

std::uint64_t GmshStream::binary_value(int width) {
  last_ = at_;
  if (at_ + width > bytes_.size()) fail("the file ends too early");
  std::uint64_t value = 0;
  for (int k = 0; k < width; ++k) {
    value = value << 8U | static_cast<unsigned char>(bytes_[at_ + (big_endian_ ? k : width - 1 - k)]);
  }
  at_ += width;
  return value;
}

void GmshStream::start_binary(int size_bytes) {
  binary_ = true;
  size_bytes_ = size_bytes;
  const std::uint64_t one = binary_value(4);
  big_endian_ = one == 1U << 24U;
  if (one != 1 && !big_endian_) fail("the header says binary, but the mark of the byte order is missing");
}

int GmshStream::integer() {
  if (binary_) return static_cast<std::int32_t>(binary_value(4));
  const std::int64_t value = text_integer();
  if (value != static_cast<int>(value)) fail(fmt::format("{} is too large", value));
  return static_cast<int>(value);
}

std::int64_t GmshStream::size() {
  const std::int64_t value = binary_ ? static_cast<std::int64_t>(binary_value(size_bytes_)) : text_integer();
  if (value < 0) fail(fmt::format("expected a count or a tag, not {}", value));
  return value;
}

Number GmshStream::real() {
  if (binary_) {
    const auto value = std::bit_cast<double>(binary_value(8));
    if (!std::isfinite(value)) fail("a coordinate is not finite");
    return {value};
  }
  const std::string_view text = word();
  std::optional<Number> value = parse_number(text);
  if (!value) {
    // Programs that follow the locale write decimal commas, and MSH has no other use for a comma.
    std::string pointed(text);
    std::ranges::replace(pointed, ',', '.');
    value = parse_number(pointed);
  }
  if (!value) fail(not_a_value("a finite number", text));
  return std::move(*value);
}

void GmshStream::skip_reals(std::int64_t count) {
  for (std::int64_t i = 0; i < count; ++i) {
    if (binary_) {
      binary_value(8);
    } else if (const std::string_view text = word(); text.starts_with('$')) {
      fail(not_a_value("a number", text));
    }
  }
}

}  // namespace infsup::model::detail
