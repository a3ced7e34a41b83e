#include "cli/check/witness.hpp"

#include <fmt/core.h>

#include <limits>

#include "model/io/limits.hpp"
#include "model/io/text.hpp"
#include "props/framework/property.hpp"

namespace infsup::cli {
namespace {

// Draws past the end of the list take their simplest value, so it need not say so.
std::string short_list(const props::Trial& trial) {
  std::size_t count = trial.draws.size();
  while (count > 1 && trial.draws[count - 1].value == trial.draws[count - 1].simplest()) --count;
  std::string text;
  for (std::size_t i = 0; i < count; ++i)
    text += fmt::format("{}{}", i == 0 ? "" : ",", trial.draws[i].value);
  return text.empty() ? "0" : text;
}

std::string with_prefix(const std::string& prefix, std::string_view text) {
  std::string lines;
  for (const std::string_view line : model::detail::split(text, '\n')) {
    if (!line.empty()) lines += fmt::format("{}{}\n", prefix, line);
  }
  return lines;
}

}  // namespace

props::Choices parse_choices(std::string_view text, const std::string& origin) {
  props::Choices choices;
  for (const std::string_view word : model::detail::split(text, ',')) {
    const auto value = model::detail::parse_integer(model::detail::trim(word));
    if (!value || *value < std::numeric_limits<int>::min() || *value > std::numeric_limits<int>::max()) {
      throw model::InputError(
          fmt::format("{}: {} is not a 32-bit integer", origin, model::detail::in_quotes(word)));
    }
    choices.push_back(static_cast<int>(*value));
  }
  return choices;
}

std::string describe_case(const props::Trial& trial) {
  return with_prefix("  ", trial.message) + with_prefix("    ", model::detail::join(trial.notes, "\n"));
}

std::string replay_command(const props::Trial& trial) {
  std::string command = "infsup check " + trial.property->name;
  if (!trial.variant.empty()) {
    const bool is_word =
        trial.variant.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-") == std::string::npos;
    command += is_word ? " --variant " + trial.variant : " --variant \"" + trial.variant + '"';
  }
  if (reference::digits() != reference::default_digits)
    command += fmt::format(" --digits {}", reference::digits());
  return command + " --replay=" + short_list(trial);
}

model::detail::Json case_as_json(const props::Trial& trial) {
  return model::detail::Json::object({{"message", trial.message},
                                      {"values", trial.notes},
                                      {"choices", trial.choices()},
                                      {"replay", replay_command(trial)}});
}

std::string witness_text(const props::Trial& trial, const std::string& remark) {
  return fmt::format(
      "# Replay with: infsup check --replay THIS_FILE\n{}format = 1\nproperty = {}\nvariant = {}\n"
      "digits = {}\nchoices = {}\n",
      with_prefix("# ", remark + '\n' + describe_case(trial)), trial.property->name, trial.variant,
      reference::digits(), short_list(trial));
}

Witness read_witness(const std::string& file) {
  namespace text = model::detail;
  Witness witness{"", "", reference::default_digits, {}};
  const std::string content = text::read_text(file);
  int number = 0;
  for (const std::string_view line : text::split(content, '\n')) {
    const std::string place = fmt::format("{}, line {}", file, ++number);
    if (text::trim(line).empty() || line.starts_with('#')) continue;
    const std::size_t sign = line.find('=');
    if (sign == std::string_view::npos) throw model::InputError(place + ": a witness has lines key = value");
    const std::string_view key = text::trim(line.substr(0, sign));
    const std::string_view value = text::trim(line.substr(sign + 1));
    if (key == "format") {
      if (value != "1") throw model::InputError(place + ": this version reads witnesses of format 1");
    } else if (key == "property") {
      witness.property = value;
    } else if (key == "variant") {
      witness.variant = value;
    } else if (key == "choices") {
      witness.choices = parse_choices(value, place);
    } else if (key == "digits") {
      witness.digits = parse_choices(value, place)[0];
      if (witness.digits < text::min_digits || witness.digits > text::max_digits) {
        throw model::InputError(
            fmt::format("{}: digits go from {} to {}", place, text::min_digits, text::max_digits));
      }
    } else {
      throw model::InputError(
          place + ": " +
          text::unknown_word("key", key, {"format", "property", "variant", "digits", "choices"}));
    }
  }
  if (witness.property.empty() || witness.choices.empty()) {
    throw model::InputError(file + ": a witness needs the keys property and choices");
  }
  return witness;
}

}  // namespace infsup::cli
