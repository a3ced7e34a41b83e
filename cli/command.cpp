#include "cli/command.hpp"

#include <fmt/core.h>

#include <cerrno>
#include <charconv>
#include <cmath>
#include <cstdio>
#include <cstring>

#include "model/io/text.hpp"

namespace infsup::cli {

std::vector<CommandEntry>& commands() {
  static std::vector<CommandEntry> entries;
  return entries;
}

void print(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
    throw model::NumericalError(fmt::format("cannot write to standard output: {}", std::strerror(errno)));
  }
}

void parse_value(const std::string& text, std::string& value) { value = text; }

void parse_value(const std::string& text, model::Number& value) {
  const auto number = model::detail::parse_number(model::detail::trim(text));
  if (!number)
    throw model::InputError(model::detail::in_quotes(text) + " is not a number such as 0.5 or 1e-3");
  value = *number;
}

void parse_value(const std::string& text, double& value) {
  model::Number number;
  parse_value(text, number);
  value = number.value;
}

void parse_value(const std::string& text, std::int64_t& value) {
  if (const auto integer = model::detail::parse_integer(text)) {
    value = *integer;
    return;
  }
  const auto number = model::detail::parse_number(text);
  if (!number || number->value != std::floor(number->value)) {
    throw model::InputError(model::detail::in_quotes(text) + " is not a whole number");
  }
  if (std::abs(number->value) > 0x1p53) throw model::InputError(text + " is too large");
  value = static_cast<std::int64_t>(number->value);
}

void parse_value(const std::string& text, int& value) {
  std::int64_t wide = 0;
  parse_value(text, wide);
  if (wide != static_cast<int>(wide)) throw model::InputError(text + " is too large");
  value = static_cast<int>(wide);
}

void parse_value(const std::string& text, std::uint64_t& value) {
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error == std::errc() && end == text.data() + text.size()) return;
  std::int64_t wide = 0;
  parse_value(text, wide);
  if (wide < 0) throw model::InputError(text + " is negative");
  value = wide;
}

void Flags::positional(const std::string& name, std::string& value, const std::string& help) {
  entries_.push_back({Form::positional, name, help, [&value](const std::string& text) { value = text; }});
}

void Flags::positionals(const std::string& name, std::vector<std::string>& values, const std::string& help) {
  entries_.push_back(
      {Form::positionals, name, help, [&values](const std::string& text) { values.push_back(text); }});
}

void Flags::flag(const std::string& name, bool& value, const std::string& help) {
  entries_.push_back({Form::flag, name, help, [&value](const std::string&) { value = true; }});
}

void Flags::custom(const std::string& name, const std::string& help, Store store) {
  entries_.push_back({Form::option, name, help, std::move(store)});
}

}  // namespace infsup::cli
