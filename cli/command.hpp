// A command of the program: one file that registers itself.
//
//   class Rate : public Command {
//     void declare(Flags& flags) override {
//       flags.positional("HISTORY", file_, "A table of sizes and estimators");
//       flags.option("--size-column", column_, "The column of the sizes");
//       flags.share(shared, "--json --quiet");
//     }
//     int run() override { ...; return exit_success; }
//   };
//   const Registration<Rate> rate_command("rate", "The rate of an estimator history", "infsup rate
//   history.csv");
//
// run() reports bad input and numerical failure by throwing model::InputError and model::NumericalError.
// It prints text unless --json is given, and leaves its JSON document with set_document().
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "model/problem.hpp"

namespace infsup::cli {

inline constexpr int exit_success = 0;
inline constexpr int exit_check_failed = 1;
inline constexpr int exit_bad_input = 2;
inline constexpr int exit_numerical_failure = 3;

// Flags that mean the same in every command. Before run(), --digits has set the reference's precision.
struct SharedFlags {
  std::string backend = "fast";
  std::optional<int> digits;
  std::optional<model::Number> theta;
  bool uniform = false;
  std::optional<int> bisections;
  std::optional<std::int64_t> max_dofs;
  std::optional<int> max_levels;
  std::optional<double> tolerance;
  std::optional<int> threads;
  std::optional<std::string> solver;
  bool exact_solves = false;
  std::optional<std::uint64_t> max_memory;  // bytes
  std::optional<std::string> out;           // open it with model::detail::OutputFolder
  bool json = false;
  bool quiet = false;

  bool uses_reference() const { return backend == "reference"; }
  // --threads, or the cores that this process may use.
  int thread_count() const;
  // A notice; see cli/outcome.hpp.
  void notify(const std::string& message) const;
  // `settings` with the flags applied, and notices sent to notify().
  model::Settings applied_to(model::Settings settings) const;
  // Reads a problem file, shows its notices, and applies the flags to Problem::settings.
  model::Problem read_problem(const std::string& file) const;
};

// For Flags::share: all that steers Algorithm 1.
inline constexpr std::string_view loop_flags =
    "--theta --uniform --bisections --max-dofs --max-levels --tolerance --threads --solver --exact-solves "
    "--max-memory";

// Reading the value of a flag. Each throws model::InputError with the cause alone.
void parse_value(const std::string& text, std::string& value);
void parse_value(const std::string& text, int& value);
void parse_value(const std::string& text, std::int64_t& value);  // also "1e6"
void parse_value(const std::string& text, std::uint64_t& value);
void parse_value(const std::string& text, double& value);
void parse_value(const std::string& text, model::Number& value);
template <class T>
void parse_value(const std::string& text, std::optional<T>& value) {
  parse_value(text, value.emplace());
}

// What a command accepts. Variables keep their values unless the flag is given.
class Flags {
 public:
  enum class Form { positional, positionals, option, flag };
  using Store = std::function<void(const std::string&)>;
  struct Entry {
    Form form;
    std::string name;  // of an option also "--seed S", which names the value in --help
    std::string help;
    Store store;
  };

  // Exactly one word, and any number of words.
  void positional(const std::string& name, std::string& value, const std::string& help);
  void positionals(const std::string& name, std::vector<std::string>& values, const std::string& help);
  void flag(const std::string& name, bool& value, const std::string& help);
  template <class T>
  void option(const std::string& name, T& value, const std::string& help) {
    custom(name, help, [&value](const std::string& text) { parse_value(text, value); });
  }
  // An option whose `store` may throw model::InputError.
  void custom(const std::string& name, const std::string& help, Store store);
  // The shared flags named in `names`, such as "--backend --digits --out --json --quiet".
  void share(SharedFlags& shared, std::string_view names);

  const std::vector<Entry>& entries() const { return entries_; }

 private:
  std::vector<Entry> entries_;
};

class Command {
 public:
  virtual ~Command() = default;
  virtual void declare(Flags& flags) = 0;
  virtual int run() = 0;

  SharedFlags shared;
};

struct CommandEntry {
  std::string name;
  std::string summary;
  std::string example;  // one command a line
  std::unique_ptr<Command> (*make)();
};

std::vector<CommandEntry>& commands();

template <class ACommand>
struct Registration {
  Registration(const char* name, const char* summary, const char* example) {
    commands().push_back({name, summary, example, [] { return std::unique_ptr<Command>(new ACommand); }});
  }
};

// Standard output, flushed. Throws model::NumericalError if it cannot be written.
void print(std::string_view text);

}  // namespace infsup::cli
