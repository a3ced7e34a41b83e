// What every problem file has: its kind, and the table [adapt].
#include "model/problem.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>

#include "model/io/keys.hpp"
#include "model/io/limits.hpp"
#include "model/io/text.hpp"
#include "model/io/words.hpp"
#include "model/kinds/kinds.hpp"

namespace infsup::model {
namespace detail {
namespace {

Settings read_settings(const Keys& keys) {
  keys.allow(adapt_keys());
  Settings settings;
  settings.theta = keys.number("theta").value_or(settings.theta);
  if (settings.theta.value <= 0 || settings.theta.value > 1) {
    keys.fail("theta", to_text(settings.theta) + " is not in (0, 1]");
  }
  settings.uniform = keys.boolean("uniform").value_or(false);
  settings.bisections = keys.integer("bisections", 1, max_bisections);
  settings.max_dofs = keys.integer("max_dofs", 1, 1'000'000'000'000'000'000);
  settings.max_levels = keys.integer("max_levels", 1, std::numeric_limits<int>::max());
  if (const std::optional<Number> tolerance = keys.number("tolerance")) {
    if (tolerance->value < 0) keys.fail("tolerance", to_text(*tolerance) + " is negative");
    settings.tolerance = tolerance->value;
  }
  const std::string solver = keys.choice("solver", {"automatic", "direct", "iterative"});
  if (solver != "automatic") settings.solver = solver == "direct" ? Solver::direct : Solver::iterative;
  settings.exact_solves = keys.boolean("exact_solves").value_or(false);
  if (keys.choice("mesh_size", {"diameter", "volume"}) == "volume") settings.mesh_size = MeshSize::volume;
  return settings;
}

// Users know a problem by its equation, which no spelling brings close to our name for it.
void refuse_other_name_of_kind(const Keys& keys) {
  const std::vector<std::pair<std::string, std::vector<std::string>>> other_names = {
      {"transmission", {"fembem", "coupling", "nedelec", "exterior"}},
      {"parabolic", {"unsteadyheat", "transient", "timedependent", "unsteadydiffusion", "evolution"}},
      {"elliptic", {"steadyheat", "stationaryheat", "steadystateheat"}},
      {"parabolic", {"heat"}},
      {"elliptic",
       {"poisson", "laplac", "diffusion", "convection", "advection", "reaction", "helmholtz", "darcy",
        "electrostatic", "potential"}},
      {"stokes", {"flow", "fluid", "taylorhood"}},
      {"hierarchy", {"matrix", "matrices", "galerkin"}}};
  const std::string given = keys.word("kind");
  std::string letters = lower_case(given);
  std::erase_if(letters, [](char c) { return !is_letter_or_digit(c); });
  for (const auto& [kind, names] : other_names) {
    if (std::ranges::none_of(names, [&](const std::string& name) { return contains(letters, name); }))
      continue;
    keys.fail("kind", fmt::format("there is no kind {}; for such problems write kind = \"{}\"",
                                  in_quotes(given), kind));
  }
}

}  // namespace

const std::vector<std::string>& adapt_keys() {
  static const std::vector<std::string> keys = {"theta",    "uniform",      "bisections",
                                                "max_dofs", "max_levels",   "tolerance",
                                                "solver",   "exact_solves", "mesh_size"};
  return keys;
}

Problem parse_problem(std::string_view bytes, const std::filesystem::path& file) {
  if (bytes.size() > max_problem_bytes) {
    throw InputError(
        fmt::format("{}: a problem file has at most {} MiB", file.string(), max_problem_bytes >> 20U));
  }
  const Keys keys(decode_verbatim(bytes, file.string()), file);
  std::vector<std::string> names;
  for (const auto& kind : kind_readers()) names.push_back(kind.first);
  keys.require("kind");
  refuse_other_name_of_kind(keys);

  Problem problem;
  problem.file = file;
  problem.kind = keys.choice("kind", names);
  problem.data = kind_readers().at(problem.kind)(keys);
  if (const std::optional<Keys> adapt = keys.table("adapt")) problem.settings = read_settings(*adapt);
  problem.notices = keys.notices();
  problem.files = keys.files();
  return problem;
}

}  // namespace detail

Problem read_problem(const std::filesystem::path& file) {
  return detail::parse_problem(detail::read_bytes(file), file);
}

}  // namespace infsup::model
