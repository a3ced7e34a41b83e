// The flags that several commands share, and how they override a problem file.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <stdexcept>
#include <utility>

#include "cli/command.hpp"
#include "cli/outcome.hpp"
#include "fast/linalg/threads.hpp"
#include "model/io/limits.hpp"
#include "model/io/text.hpp"
#include "model/run/resources.hpp"

namespace infsup::cli {
namespace {

template <class T>
Flags::Store whole_number_in(std::optional<T>& value, T least, T most = std::numeric_limits<T>::max()) {
  return [&value, least, most](const std::string& text) {
    T& number = value.emplace();
    parse_value(text, number);
    if (number < least) throw model::InputError(fmt::format("{} is below the least value, {}", text, least));
    if (number > most) throw model::InputError(fmt::format("{} is above the limit of {}", text, most));
  };
}

std::string chosen_from(const std::string& text, const std::vector<std::string>& choices) {
  std::string choice = model::detail::lower_case(text);
  if (std::ranges::find(choices, choice) != choices.end()) return choice;
  throw model::InputError(model::detail::unknown_word("value", text, choices));
}

std::uint64_t parse_memory_size(const std::string& text) {
  const std::string lower = model::detail::lower_case(text);
  const std::size_t letter = std::min(lower.find_first_of("kmgt"), lower.size());
  const std::string_view unit = std::string_view(lower).substr(letter);
  const auto number = model::detail::parse_number(model::detail::trim(lower.substr(0, letter)));
  if (!number || number->value <= 0 || (unit.size() > 1 && unit.substr(1) != "b" && unit.substr(1) != "ib")) {
    throw model::InputError(model::detail::in_quotes(text) + " is not a size such as 500M or 4G");
  }
  const auto power = static_cast<int>(1 + std::string_view("kmgt").find(unit.empty() ? 'm' : unit[0]));
  return static_cast<std::uint64_t>(std::min(std::ldexp(number->value, 10 * power), 0x1p62));
}

// The help lists flags in the order in which a command names them.
void share_one(Flags& flags, SharedFlags& s, std::string_view name) {
  namespace limits = model::detail;
  if (name == "--backend") {
    flags.custom("--backend NAME", "fast (default; double precision) or reference (arbitrary precision)",
                 [&s](const std::string& text) {
                   s.backend = chosen_from(text, {"fast", "reference"});
                 });
  } else if (name == "--digits") {
    flags.custom("--digits D", "Decimal digits of the reference (default 50)",
                 whole_number_in(s.digits, limits::min_digits, limits::max_digits));
  } else if (name == "--theta") {
    flags.custom("--theta T", "Doerfler's marking parameter, in (0, 1] (default 0.5)",
                 [&s](const auto& text) {
                   model::Number& theta = s.theta.emplace();
                   parse_value(text, theta);
                   if (theta.value <= 0 || theta.value > 1)
                     throw model::InputError(text + " is not in (0, 1]");
                 });
  } else if (name == "--uniform") {
    flags.flag("--uniform", s.uniform, "Refine every element");
  } else if (name == "--bisections") {
    flags.custom("--bisections B", "Bisections of each marked element (default: the problem's own)",
                 whole_number_in(s.bisections, 1, limits::max_bisections));
  } else if (name == "--max-dofs") {
    flags.custom("--max-dofs N", "Stop after the first level with at least N unknowns",
                 whole_number_in<std::int64_t>(s.max_dofs, 1));
  } else if (name == "--max-levels") {
    flags.custom("--max-levels L", "Solve levels 0 to L-1 at most", whole_number_in(s.max_levels, 1));
  } else if (name == "--tolerance") {
    flags.custom("--tolerance E", "Stop once the estimator is at most E", [&s](const std::string& text) {
      double& tolerance = s.tolerance.emplace();
      parse_value(text, tolerance);
      if (tolerance < 0) throw model::InputError(text + " is negative");
    });
  } else if (name == "--threads") {
    flags.custom("--threads N",
                 "Threads of the fast back end (default: as the system and OMP_NUM_THREADS allow)",
                 whole_number_in(s.threads, 1, limits::max_threads));
  } else if (name == "--solver") {
    flags.custom("--solver NAME", "automatic (default), direct or iterative", [&s](const std::string& text) {
      s.solver = chosen_from(text, {"automatic", "direct", "iterative"});
    });
  } else if (name == "--exact-solves") {
    flags.flag("--exact-solves", s.exact_solves, "Solve to rounding, not to a fraction of the estimator");
  } else if (name == "--max-memory") {
    flags.custom("--max-memory SIZE", "Such as 500M or 4G; a bare number is MiB (default: what is available)",
                 [&s](const std::string& text) { s.max_memory = parse_memory_size(text); });
  } else if (name == "--out") {
    flags.custom("--out DIR", "Write files to this folder", [&s](const std::string& text) {
      if (text.empty()) throw model::InputError("the name of the folder is empty");
      s.out = text;
    });
  } else if (name == "--json") {
    flags.flag("--json", s.json, "Print one JSON document in place of text");
  } else if (name == "--quiet") {
    flags.flag("--quiet", s.quiet, "Print no progress and no notices, only warnings");
  } else {
    throw std::logic_error(fmt::format("{} is no shared flag", name));
  }
}

}  // namespace

void Flags::share(SharedFlags& shared, std::string_view names) {
  for (const std::string_view name : model::detail::split(names, ' ')) share_one(*this, shared, name);
}

int SharedFlags::thread_count() const {
  const int wanted =
      threads ? *threads : std::min(fast::detail::default_threads(), model::detail::max_threads);
  // A thread reserves its stack, and 128 MiB in OpenBLAS.
  const std::uint64_t room =
      std::max<std::uint64_t>(model::detail::address_limit().value_or(UINT64_MAX) >> 28U, 1);
  if (std::cmp_less_equal(wanted, room)) return wanted;
  if (threads) note(fmt::format("using {} of the {} threads, to stay within ulimit -v and -d", room, wanted));
  return static_cast<int>(room);
}

void SharedFlags::notify(const std::string& message) const { note(message); }

model::Settings SharedFlags::applied_to(model::Settings settings) const {
  if (theta) settings.theta = *theta;
  if (theta || uniform) settings.uniform = uniform;
  if (bisections) settings.bisections = bisections;
  if (max_dofs) settings.max_dofs = max_dofs;
  if (max_levels) settings.max_levels = max_levels;
  if (tolerance) settings.tolerance = tolerance;
  if (solver == "automatic") settings.solver = model::Solver::automatic;
  if (solver == "direct") settings.solver = model::Solver::direct;
  if (solver == "iterative") settings.solver = model::Solver::iterative;
  if (exact_solves) settings.exact_solves = true;
  settings.threads = thread_count();
  settings.notify = note;
  return settings;
}

model::Problem SharedFlags::read_problem(const std::string& file) const {
  model::Problem problem = model::read_problem(file);
  for (const std::string& notice : problem.notices) notify(notice);
  problem.settings = applied_to(problem.settings);
  return problem;
}

}  // namespace infsup::cli
