#include "cli/solve/setup.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "fast/adaptive.hpp"
#include "reference/adaptive.hpp"
#include "reference/precision.hpp"

namespace infsup::cli {
namespace {

constexpr std::string_view input_file_label = "input file ";

bool reproduces(const model::Level& stored, const model::Problem& problem, const SharedFlags& flags) {
  model::Settings settings = problem.settings;
  settings.max_levels = 1;
  settings.notify = [](const std::string&) {};
  const model::Level level = flags.uses_reference()
                                 ? reference::adapt(*reference::discretize(problem, settings), settings)[0]
                                 : fast::adapt(*fast::discretize(problem, settings), settings)[0];
  double size = 0, change = std::abs(level.estimator.value - stored.estimator.value);
  for (const auto& [name, norm] : stored.norms) {
    const auto now = std::ranges::find(level.norms, name, &model::NamedNumbers::value_type::first);
    if (now != level.norms.end()) change = std::max(change, std::abs(now->second.value - norm.value));
    size = std::max(size, norm.value);
  }
  return level.dofs == stored.dofs && change <= 1e-7 * std::max(size, stored.estimator.value);
}

}  // namespace

model::detail::Setup setup_of(const model::Problem& problem, const SharedFlags& flags) {
  const model::Settings& settings = problem.settings;
  constexpr std::array solvers = {"automatic", "direct", "iterative"};
  model::detail::Setup setup = {
      {"a problem file and mesh with the checksum", model::detail::problem_fingerprint(problem)},
      {"--backend", flags.backend},
      {"--digits", flags.uses_reference() ? std::to_string(reference::digits()) : "unused"},
      {"--uniform", settings.uniform ? "on" : "off"},
      {"--theta", fmt::format("{}", settings.theta.value)},
      {"--bisections", settings.bisections ? std::to_string(*settings.bisections) : "unset"},
      {"--solver", solvers.at(static_cast<std::size_t>(settings.solver))},
      {"--exact-solves", settings.exact_solves ? "on" : "off"},
      {"mesh_size", settings.mesh_size == model::MeshSize::volume ? "volume" : "diameter"}};
  int count = 0;
  for (const auto& [key, file] : problem.files) {
    if (key == "mesh") continue;
    setup.emplace_back(fmt::format("{}{} ({}, {}) with the checksum", input_file_label, ++count, key,
                                   file.filename().string()),
                       model::detail::file_fingerprint(file));
  }
  return setup;
}

void check_same_setup(const model::detail::Checkpoint& stored, const model::detail::Setup& setup,
                      const model::Problem& problem, const SharedFlags& flags) {
  const std::string refusal = flags.out.value_or("") + ": cannot resume, since ";
  bool lacks_files = false;
  model::detail::Setup known = stored.setup;
  known.emplace_back("mesh_size", "diameter");  // what version 1.0 had, and did not write
  for (const auto& [name, value] : setup) {
    const auto entry = std::ranges::find(known, name, &model::detail::Setup::value_type::first);
    const bool is_known = entry != known.end();
    if (!is_known && name.starts_with(input_file_label)) {
      lacks_files = true;
    } else if (!is_known || entry->second != value) {
      throw model::InputError(fmt::format("{}that run had {} {}, and this one has {}", refusal, name,
                                          is_known ? entry->second : "unknown", value));
    }
  }
  // Version 1.0 kept no checksums of matrices and vectors, so its figures stand in for them.
  if (lacks_files && !stored.levels.empty() && !reproduces(stored.levels[0], problem, flags)) {
    throw model::InputError(refusal + "level 0 now gives other figures: a file that " +
                            problem.file.string() + " names has changed");
  }
}

}  // namespace infsup::cli
