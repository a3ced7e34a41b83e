// Pictures of smooth fields consist of runs, so deflate's fixed code with repeats of the last byte is enough.
#include "cli/report/png.hpp"

#include <algorithm>
#include <bit>

namespace infsup::cli {
namespace {

std::string big_endian(std::uint32_t n) {
  return {static_cast<char>(n >> 24), static_cast<char>(n >> 16), static_cast<char>(n >> 8),
          static_cast<char>(n)};
}

class Deflater {
 public:
  std::string compress(const std::string& bytes) {
    add_bits(0b011, 3);  // the last block, in the fixed code
    for (std::size_t i = 0; i < bytes.size();) {
      unsigned run = 0;
      while (i > 0 && run < 257 && i + run < bytes.size() && bytes[i + run] == bytes[i - 1]) ++run;
      run < 3 ? add_symbol(static_cast<std::uint8_t>(bytes[i])) : add_repeat(run);
      i += run < 3 ? 1 : run;
    }
    add_symbol(256);
    std::uint32_t a = 1, b = 0;  // Adler's checksum
    for (const char byte : bytes) {
      a = (a + static_cast<std::uint8_t>(byte)) % 65521;
      b = (b + a) % 65521;
    }
    return "\x78\x01" + stream_ + big_endian(b << 16 | a);
  }

 private:
  // The lowest bit first.
  void add_bits(unsigned value, unsigned count) {
    for (unsigned k = 0; k < count; ++k, ++bits_) {
      if (bits_ % 8 == 0) stream_ += '\0';
      stream_.back() = static_cast<char>(stream_.back() | (value >> k & 1) << bits_ % 8);
    }
  }

  void add_symbol(unsigned s) {
    const unsigned code = s < 144 ? s + 48 : s < 256 ? s + 256 : s < 280 ? s - 256 : s - 88;
    for (unsigned k = s < 144 ? 8 : s < 256 ? 9 : s < 280 ? 7 : 8; k-- > 0;) add_bits(code >> k, 1);
  }

  void add_repeat(unsigned length) {
    const unsigned excess = length - 3, extra_bits = std::max<unsigned>(std::bit_width(excess), 3) - 3;
    add_symbol(257 + 4 * extra_bits + (excess >> extra_bits));
    add_bits(excess, extra_bits);
    add_bits(0, 5);  // the distance 1
  }

  std::string stream_;
  std::size_t bits_ = 0;
};

std::string png_chunk(const char* type, const std::string& data) {
  const std::string body = type + data;
  std::uint32_t crc = ~0U;
  for (const char byte : body) {
    crc ^= static_cast<std::uint8_t>(byte);
    for (int k = 0; k < 8; ++k) crc = crc >> 1 ^ (crc & 1) * 0xedb88320;
  }
  return big_endian(data.size()) + body + big_endian(~crc);
}

std::string base64(const std::string& bytes) {
  constexpr const char* letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string text;
  for (std::size_t i = 0; i < bytes.size(); i += 3) {
    std::uint32_t group = 0;
    for (std::size_t k = i; k < i + 3; ++k)
      group = group << 8 | (k < bytes.size() ? static_cast<std::uint8_t>(bytes[k]) : 0);
    for (std::size_t k = 0; k < 4; ++k)
      text += i + k <= bytes.size() ? letters[group >> (18 - 6 * k) & 63] : '=';
  }
  return text;
}

}  // namespace

std::string png_address(int width, const std::vector<std::uint8_t>& pixels,
                        const std::vector<Colour>& palette) {
  std::string rows, colours;
  for (std::size_t i = 0; i < pixels.size(); ++i) {
    if (i % width == 0) rows += '\0';  // no filter
    rows += static_cast<char>(pixels[i]);
  }
  for (const Colour& colour : palette) colours.append(colour.begin(), colour.end());
  const std::string header =
      big_endian(width) + big_endian(pixels.size() / width) + std::string{8, 3, 0, 0, 0};
  return "data:image/png;base64," +
         base64("\x89PNG\r\n\x1a\n" + png_chunk("IHDR", header) + png_chunk("PLTE", colours) +
                png_chunk("IDAT", Deflater().compress(rows)) + png_chunk("IEND", ""));
}

}  // namespace infsup::cli
