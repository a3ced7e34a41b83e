#include "cli/check/witness.hpp"

#include <fmt/core.h>

#include "model/io/limits.hpp"
#include "model/io/text.hpp"
#include "props/framework/property.hpp"

namespace infsup::cli {
namespace {

std::string with_prefix(const std::string& prefix, std::string_view text) {
  std::string lines;
  for (const std::string_view line : model::detail::split(text, '\n')) {
    if (!line.empty()) lines += fmt::format("{}{}\n", prefix, line);
  }
  return lines;
}

}  // namespace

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
  return command + " --replay=" + props::choices_text(trial.short_choices());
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
      reference::digits(), props::choices_text(trial.short_choices()));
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
      witness.choices = props::parse_choices(value, place);
    } else if (key == "digits") {
      witness.digits = props::parse_choices(value, place)[0];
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
