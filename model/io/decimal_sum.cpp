// Sums of decimals, for the repeated entries that a finite-element assembly leaves in a file.
#include <fmt/core.h>

#include <algorithm>

#include "model/io/matrix_formats.hpp"
#include "model/io/text.hpp"

namespace infsup::model::detail {
namespace {

// +-mantissa 10^exponent
struct ScaledInteger {
  bool negative = false;
  std::string mantissa;
  std::int64_t exponent = 0;

  explicit ScaledInteger(const Number& x) : mantissa(to_text(x)) {
    negative = mantissa.starts_with('-');
    if (const std::size_t e = mantissa.find('e'); e != std::string::npos) {
      exponent = parse_integer(std::string_view(mantissa).substr(e + 1)).value_or(0);
      mantissa.resize(e);
    }
    if (const std::size_t point = mantissa.find('.'); point != std::string::npos) {
      mantissa.erase(point, 1);
      exponent -= static_cast<std::int64_t>(mantissa.size() - point);
    }
    std::erase(mantissa, '-');
  }
};

}  // namespace

Number negated(Number x) {
  x.value = -x.value;
  if (!x.digits.empty()) x.digits = x.digits.starts_with('-') ? x.digits.substr(1) : "-" + x.digits;
  return x;
}

Number exact_sum(const Number& a, const Number& b, const std::string& origin) {
  ScaledInteger x(a), y(b);
  const std::int64_t exponent = std::min(x.exponent, y.exponent);
  for (ScaledInteger* z : {&x, &y}) z->mantissa.append(z->exponent - exponent, '0');
  const std::size_t length = std::max(x.mantissa.size(), y.mantissa.size()) + 1;
  for (ScaledInteger* z : {&x, &y}) z->mantissa.insert(0, length - z->mantissa.size(), '0');
  if (x.mantissa < y.mantissa) std::swap(x, y);
  const int sign = x.negative == y.negative ? 1 : -1;
  int carry = 0;
  for (std::size_t k = length; k-- > 0;) {
    const int digit = (x.mantissa[k] - '0') + sign * (y.mantissa[k] - '0') + carry;
    carry = digit < 0 ? -1 : digit / 10;
    x.mantissa[k] = static_cast<char>('0' + digit - 10 * carry);
  }
  const auto sum = parse_number(fmt::format("{}{}e{}", x.negative ? "-" : "", x.mantissa, exponent));
  if (!sum) throw InputError(origin + ": repeated entries add up to a number outside the range of doubles");
  return *sum;
}

}  // namespace infsup::model::detail
