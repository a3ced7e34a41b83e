// Reads the command line, runs one command, and turns its outcome into an exit status.
#include <fmt/core.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <cstdio>
#include <new>

#include "cli/command.hpp"
#include "cli/heap.hpp"
#include "cli/libraries.hpp"
#include "cli/outcome.hpp"
#include "cli/watchdog.hpp"
#include "model/io/text.hpp"
#include "reference/precision.hpp"

namespace infsup::cli {

namespace {

std::string program_help() {
  std::string help =
      "Adaptive finite elements for inf-sup stable problems, and checks of their theory.\n"
      "Usage: infsup COMMAND [OPTIONS]\n\nCommands:\n";
  for (const CommandEntry& entry : commands()) help += fmt::format("  {:<10}{}\n", entry.name, entry.summary);
  return help +
         "\n`infsup COMMAND --help` lists a command's options, and `infsup --version` gives the version.\n"
         "Exit status: 0 success, 1 a check failed, 2 bad input, 3 a numerical failure or a limit.\n\n"
         "Example:\n  infsup solve examples/step/problem.toml --out results\n";
}

std::string flag_name(const Flags::Entry& entry) { return entry.name.substr(0, entry.name.find(' ')); }

CLI::Option* add_flag_to(CLI::App& app, const Flags::Entry& entry) {
  const std::string name = flag_name(entry);
  if (entry.form == Flags::Form::flag) return app.add_flag(name, entry.help)->disable_flag_override();
  CLI::Option* option = app.add_option(name, CLI::callback_t(), entry.help);
  if (entry.form == Flags::Form::positional) return option->required();
  if (entry.form == Flags::Form::positionals) return option->expected(0, -1)->allow_extra_args()->take_all();
  return option->take_all()->type_name(name == entry.name ? "VALUE" : entry.name.substr(name.size() + 1));
}

// Stores the words in the command's variables. False if they only ask for help.
bool parse_command_line(const CommandEntry& entry, Command& command, std::vector<std::string> words) {
  Flags flags;
  command.declare(flags);
  CLI::App app(entry.summary, "infsup " + entry.name);
  std::string footer = "Example:";
  for (const auto line : model::detail::split(entry.example, '\n')) footer.append("\n  ").append(line);
  app.footer(footer);
  std::vector<CLI::Option*> options;
  std::vector<std::string> names = {"--help"};
  for (const Flags::Entry& flag : flags.entries()) {
    options.push_back(add_flag_to(app, flag));
    if (flag.name.starts_with('-')) names.push_back(flag_name(flag));
  }

  try {
    std::ranges::reverse(words);
    app.parse(words);
  } catch (const CLI::CallForHelp&) {
    print(app.help());
    return false;
  } catch (const CLI::ParseError& error) {
    std::string cause = error.what();
    for (const std::string& word : app.remaining()) {
      if (!word.starts_with('-') || word == "--") continue;
      cause = model::detail::unknown_word("option", word.substr(0, word.find('=')), names);
      break;
    }
    throw model::InputError(fmt::format("{} (see `infsup {} --help`)", cause, entry.name));
  }

  for (std::size_t i = 0; i < options.size(); ++i) {
    if (options[i]->count() == 0) continue;
    try {
      for (const std::string& text : options[i]->results()) flags.entries()[i].store(text);
    } catch (const model::InputError& error) {
      throw model::InputError(flag_name(flags.entries()[i]) + ": " + error.what());
    }
  }
  return true;
}

int run_program(std::vector<std::string> words) {
  std::ranges::sort(commands(), {}, &CommandEntry::name);
  if (words.empty()) {
    std::fputs(program_help().c_str(), stderr);
    return exit_bad_input;
  }
  if (words[0] == "help" && words.size() > 1) words = {words[1], "--help"};
  const std::string name = words[0];
  if (name == "--help" || name == "-h" || name == "help" || name == "--version") {
    print(name == "--version" ? "infsup " INFSUP_VERSION "\n" : program_help());
    return exit_success;
  }
  const auto entry = std::ranges::find(commands(), name, &CommandEntry::name);
  if (entry == commands().end()) {
    std::vector<std::string> names = {"--help", "--version"};
    for (const CommandEntry& known : commands()) names.push_back(known.name);
    throw model::InputError(model::detail::unknown_word("command", name, names));
  }

  const std::unique_ptr<Command> command = entry->make();
  if (!parse_command_line(*entry, *command, {words.begin() + 1, words.end()})) return exit_success;
  choose_output(command->shared.json, command->shared.quiet);
  reference::set_digits(command->shared.digits.value_or(reference::default_digits));
  start_watchdog(command->shared.max_memory);
  const int status = command->run();
  print_document(status == exit_success ? "" : "a check or a comparison failed");
  print("");
  return status;
}

}  // namespace
}  // namespace infsup::cli

int main(int argc, char** argv) {
  namespace cli = infsup::cli;
  // Known before the flags are parsed, since that may fail too.
  cli::choose_output(std::find(argv, argv + argc, std::string_view("--json")) != argv + argc, false);
  cli::restrain_libraries();
  cli::prepare_heap();
  try {
    const int status = cli::run_program({argv + 1, argv + argc});
    cli::allow_exit();
    return status;
  } catch (const infsup::model::InputError& error) {
    cli::end_program(error.what(), cli::exit_bad_input);
  } catch (const std::bad_alloc&) {
    cli::end_program("out of memory", cli::exit_numerical_failure);
  } catch (const std::exception& error) {
    cli::end_program(error.what(), cli::exit_numerical_failure);
  }
}
